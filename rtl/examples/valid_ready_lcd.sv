// A character display behind a valid/ready port. It does nothing until a host sends bytes, so a script
// plays the host:
//
//   lcdcheck sim rtl/examples/valid_ready_lcd.sv --script rtl/examples/valid_ready_lcd.vec
`default_nettype none

module valid_ready_lcd (
    input  wire       clk_10mhz,
    input  wire       rst,

    input  wire       in_valid,
    output wire       in_ready,
    input  wire       in_command,  // 1: in_byte is an instruction; 0: a character
    input  wire [7:0] in_byte,

    output wire       lcd_e,
    output wire       lcd_rs,
    output wire       lcd_rw,
    output wire [7:0] lcd_db
);

  wire unused_valid, unused_oe;
  wire [7:0] unused_data;

  lcdc_char_master #(
      .CLK_HZ(10_000_000)
  ) master (
      .clk       (clk_10mhz),
      .rst,
      .req_valid (in_valid),
      .req_ready (in_ready),
      .req_read  (1'b0),
      .req_rs    (!in_command),
      .req_chip  (1'b0),
      .req_both  (1'b0),
      .req_data  (in_byte),
      .rsp_valid (unused_valid),
      .rsp_data  (unused_data),
      .lcd_e,
      .lcd_rs,
      .lcd_rw,
      .lcd_db_out(lcd_db),
      .lcd_db_oe (unused_oe),
      .lcd_db_in (8'h00)
  );

endmodule

`default_nettype wire
