// Our character master, writing without a pause over a four-bit inout bus.
module busy_master #(
    parameter int POLL = 0
) (
    input  wire       clk_50mhz,
    input  wire       rst_n,
    output wire       lcd_e,
    output wire       lcd_rs,
    output wire       lcd_rw,
    inout  wire [7:4] lcd_db
);

  logic [4:0] column = '0;
  wire ready, db_oe, unused_valid;
  wire [7:4] db_out;
  wire [7:0] unused_data;

  always_ff @(posedge clk_50mhz) if (ready) column <= column == 16 ? '0 : column + 1'b1;

  assign lcd_db = db_oe ? db_out : 'z;

  lcdc_char_master #(
      .CLK_HZ  (50_000_000),
      .BUS_BITS(4),
      .POLL    (POLL)
  ) master (
      .clk       (clk_50mhz),
      .rst       (!rst_n),
      .req_valid (1'b1),
      .req_ready (ready),
      .req_read  (1'b0),
      .req_rs    (column != 0),
      .req_chip  (1'b0),
      .req_both  (1'b0),
      .req_data  (column == 0 ? 8'h80 : 8'h40 + 8'(column)),
      .rsp_valid (unused_valid),
      .rsp_data  (unused_data),
      .lcd_e,
      .lcd_rs,
      .lcd_rw,
      .lcd_db_out(db_out),
      .lcd_db_oe (db_oe),
      .lcd_db_in (lcd_db)
  );

endmodule
