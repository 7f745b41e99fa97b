// A frame, diamonds and a block in the top left corner, on both halves of a WG12232A.
//
//   lcdcheck sim rtl/examples/picture_wg12232a.sv --module wg12232a
`default_nettype none

module picture_wg12232a (
    input  wire       clk_12mhz,
    output wire       lcd_cs1,
    output wire       lcd_cs2,
    output wire       lcd_a0,
    output wire       lcd_rw,
    output wire       lcd_res,
    inout  wire [7:0] lcd_db
);

  localparam logic [6:0] Half = 61, Right = 121, Bottom = 31;

  function automatic logic dot(input logic [6:0] x, input logic [6:0] y);
    logic [6:0] distance;
    distance = (x < Half ? Half - 1'b1 - x : x - Half) + (y < 16 ? 7'd15 - y : y - 7'd16);
    dot = x == 0 || x == Right || y == 0 || y == Bottom || (x < 8 && y < 8) || distance % 8 < 2;
  endfunction

  localparam logic [2:0] SetPage = 0, SetColumn = 1, Draw = 2, DisplayOn = 3, Done = 4;

  logic rst = 1'b1;
  logic [2:0] state = SetPage;
  logic [1:0] page = 0;
  logic [6:0] column = 0;
  logic [7:0] data;
  wire [7:0] dots;  // bit 0 is the page's top row
  wire ready;

  for (genvar row = 0; row < 8; row++) begin : g_row
    assign dots[row] = dot(column, {2'b00, page, 3'(row)});
  end

  always_comb begin
    case (state)
      SetPage:   data = {6'b101110, page};
      SetColumn: data = 8'h00;
      Draw:      data = dots;
      default:   data = 8'hAF;
    endcase
  end

  always_ff @(posedge clk_12mhz) begin
    rst <= 1'b0;
    if (ready && state == Draw) begin
      column <= column == Right ? 0 : column + 1'b1;
      if (column == Right) begin
        page  <= page + 1'b1;
        state <= page == 3 ? DisplayOn : SetPage;
      end
    end else if (ready && state != Done) begin
      state <= state + 1'b1;
    end
  end

  wire [7:0] db_out, unused_data;
  wire [1:0] unused_cs_n;
  wire db_oe, unused_valid, unused_wr_n, unused_rd_n;

  assign lcd_db = db_oe ? db_out : 'z;

  lcdc_sed1520_master #(
      .CLK_HZ(12_000_000)
  ) master (
      .clk       (clk_12mhz),
      .req_valid (state != Done),
      .req_ready (ready),
      .req_read  (1'b0),
      .req_rs    (state == Draw),
      .req_chip  (column >= Half),
      .req_both  (state != Draw),
      .req_data  (data),
      .rsp_valid (unused_valid),
      .rsp_data  (unused_data),
      .lcd_e     ({lcd_cs2, lcd_cs1}),
      .lcd_cs_n  (unused_cs_n),
      .lcd_wr_n  (unused_wr_n),
      .lcd_rd_n  (unused_rd_n),
      .lcd_db_out(db_out),
      .lcd_db_oe (db_oe),
      .lcd_db_in (lcd_db),
      .*
  );

endmodule

`default_nettype wire
