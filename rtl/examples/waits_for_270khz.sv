// Waits copied from WH1602D's instruction table, which assumes a 270 kHz oscillator. This passes,
// and loses characters on a module whose oscillator runs at the slow end of its range.
//
//   lcdcheck sim rtl/examples/waits_for_270khz.sv --corners
`default_nettype none

module waits_for_270khz (
    input  wire       clk_12mhz,
    output wire       lcd_e,
    output wire       lcd_rs,
    output wire       lcd_rw,
    output wire [7:0] lcd_db
);

  logic rst = 1'b1;
  logic [7:0] letter = "A";
  wire more = letter <= "P";
  wire ready, unused_valid, unused_oe;
  wire [7:0] unused_data;

  always_ff @(posedge clk_12mhz) begin
    rst <= 1'b0;
    if (more && ready) letter <= letter + 1'b1;
  end

  lcdc_char_master #(
      .CLK_HZ    (12_000_000),
      .T_SHORT_NS(43_000),
      .T_LONG_NS (1_530_000)
  ) master (
      .clk       (clk_12mhz),
      .req_valid (more),
      .req_ready (ready),
      .req_read  (1'b0),
      .req_rs    (1'b1),
      .req_chip  (1'b0),
      .req_both  (1'b0),
      .req_data  (letter),
      .rsp_valid (unused_valid),
      .rsp_data  (unused_data),
      .lcd_db_out(lcd_db),
      .lcd_db_oe (unused_oe),
      .lcd_db_in (8'h00),
      .*
  );

endmodule

`default_nettype wire
