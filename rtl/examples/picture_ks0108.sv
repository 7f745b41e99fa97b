// A frame, rings and a block in the top left corner, across both chips of a 128x64 KS0108 board.
//
//   lcdcheck sim rtl/examples/picture_ks0108.sv --module ks0108
`default_nettype none

module picture_ks0108 (
    input  wire       clk_12mhz,
    output wire       lcd_e,
    output wire       lcd_cs1,
    output wire       lcd_cs2,
    output wire       lcd_rs,
    output wire       lcd_rw,
    output wire       lcd_res_n,
    inout  wire [7:0] lcd_db
);

  function automatic logic dot(input logic [6:0] x, input logic [5:0] y);
    logic [12:0] across, down;
    across = {7'b0, x[5:0] ^ {6{!x[6]}}};
    down = {8'b0, y[4:0] ^ {5{!y[5]}}};
    dot = x == 0 || &x || y == 0 || &y || (x < 8 && y < 8) || (across * across + down * down) % 512 < 128;
  endfunction

  // Each chip's column wraps after its 64 bytes, so a page needs no new column.
  localparam logic [2:0] StartLine = 0, SetColumn = 1, SetPage = 2, Draw = 3, DisplayOn = 4, Done = 5;

  logic rst = 1'b1;
  logic [2:0] state = StartLine, page = 0;
  logic [6:0] x = 0;
  wire [7:0] dots, db_out, unused_data;
  wire ready, db_oe, unused_valid;

  for (genvar row = 0; row < 8; row++) begin : g_row
    assign dots[row] = dot(x, {page, 3'(row)});
  end

  always_ff @(posedge clk_12mhz) begin
    rst <= 1'b0;
    if (ready && state == Draw) begin
      {page, x} <= {page, x} + 1'b1;
      if (&x) state <= &page ? DisplayOn : SetPage;
    end else if (ready && state != Done) begin
      state <= state + 1'b1;
    end
  end

  assign lcd_db = db_oe ? db_out : 'z;

  lcdc_ks0108_master #(
      .CLK_HZ(12_000_000)
  ) master (
      .clk       (clk_12mhz),
      .req_valid (state != Done),
      .req_ready (ready),
      .req_read  (1'b0),
      .req_rs    (state == Draw),
      .req_chip  ({1'b0, x[6]}),
      .req_both  (state != Draw),
      .req_data  (state == StartLine ? 8'hC0 : state == SetColumn ? 8'h40 : state == SetPage ? {5'b10111, page} :
                  state == Draw ? dots : 8'h3F),
      .rsp_valid (unused_valid),
      .rsp_data  (unused_data),
      .lcd_cs    ({lcd_cs2, lcd_cs1}),
      .lcd_db_out(db_out),
      .lcd_db_oe (db_oe),
      .lcd_db_in (lcd_db),
      .*
  );

endmodule

`default_nettype wire
