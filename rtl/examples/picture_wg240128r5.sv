// A frame, a chequered band and stripes that lean right, on a WG240128R5 in graphic mode.
//
//   lcdcheck sim rtl/examples/picture_wg240128r5.sv --module wg240128r5
`default_nettype none

module picture_wg240128r5 (
    input  wire       clk_12mhz,
    output wire       lcd_cs_n,
    output wire       lcd_wr_n,
    output wire       lcd_rd_n,
    output wire       lcd_cd,
    output wire       lcd_res_n,
    input  wire       lcd_busy,
    input  wire       lcd_int,
    inout  wire [7:0] lcd_db
);

  // Register addresses, each followed by its value.
  localparam int SetupBytes = 28;
  localparam logic [8*SetupBytes-1:0] Setup = {
    16'h00_C5,  // graphic mode, display on
    16'h08_F3,  // 8 MHz, BUSY active high
    16'h10_28,  // the cursor advances on writes
    16'h90_0F,  // 70 frames a second
    64'h20_1D_30_7F_40_00_50_00,  // active window: 30 bytes by 128 rows
    64'h28_1D_38_7F_48_00_58_00,  // display window: the same
    32'h60_00_70_00  // cursor at the top left
  };

  function automatic logic dot(input logic [7:0] x, input logic [7:0] y);
    if (x == 0 || x == 239 || y == 0 || y == 127) dot = 1'b1;
    else if (y < 32) dot = x[3] ^ y[3];
    else dot = 4'(x + y) < 4;
  endfunction

  logic rst = 1'b1;
  logic [4:0] setup_left = 5'(SetupBytes);
  logic [4:0] column = 0;  // in bytes
  logic [7:0] row = 0;
  wire [7:0] dots;  // bit 7 is leftmost
  wire drawing = setup_left == 0, more = row < 128;
  wire ready;

  for (genvar index = 0; index < 8; index++) begin : g_dot
    assign dots[7-index] = dot({column, 3'(index)}, row);
  end

  always_ff @(posedge clk_12mhz) begin
    rst <= 1'b0;
    if (ready && !drawing) setup_left <= setup_left - 1'b1;
    if (ready && drawing && more) begin
      column <= column == 29 ? 0 : column + 1'b1;
      if (column == 29) row <= row + 1'b1;
    end
  end

  wire [7:0] db_out, unused_data;
  wire db_oe, unused_valid, unused_irq, unused_e, unused_rw;

  assign lcd_db = db_oe ? db_out : 'z;

  lcdc_ra8820_master #(
      .CLK_HZ(12_000_000)
  ) master (
      .clk       (clk_12mhz),
      .req_valid (more),
      .req_ready (ready),
      .req_read  (1'b0),
      .req_rs    (drawing),
      .req_chip  (1'b0),
      .req_both  (1'b0),
      .req_data  (drawing ? dots : Setup[8*(setup_left-5'd1)+:8]),
      .rsp_valid (unused_valid),
      .rsp_data  (unused_data),
      .irq       (unused_irq),
      .lcd_e     (unused_e),
      .lcd_rw    (unused_rw),
      .lcd_db_out(db_out),
      .lcd_db_oe (db_oe),
      .lcd_db_in (lcd_db),
      .*
  );

endmodule

`default_nettype wire
