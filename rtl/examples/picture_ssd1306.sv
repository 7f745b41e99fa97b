// A frame, diamonds and a block in the top left corner, on an SSD1306 over I2C.
//
//   lcdcheck sim rtl/examples/picture_ssd1306.sv
`default_nettype none

module picture_ssd1306 (
    input wire clk_12mhz,
    inout wire oled_scl,
    inout wire oled_sda
);

  // Upright, horizontal addressing, charge pump on. Display ON follows the picture.
  localparam int Commands = 6, Bytes = 1024;
  localparam logic [8*Commands-1:0] Setup = 48'hA1_C8_20_00_8D_14;

  function automatic logic dot(input logic [6:0] x, input logic [6:0] y);
    logic [6:0] distance;
    distance = (x < 64 ? 7'd63 - x : x - 7'd64) + (y < 32 ? 7'd31 - y : y - 7'd32);
    dot = x == 0 || x == 127 || y == 0 || y == 63 || (x < 8 && y < 8) || distance % 16 < 2;
  endfunction

  logic rst = 1'b1;
  logic [10:0] sent = 0;
  wire [10:0] place = sent - 11'(Commands);
  wire drawing = place < 11'(Bytes);
  wire valid = sent <= 11'(Commands + Bytes);
  wire [7:0] dots;  // bit 0 is the page's top row
  wire ready;

  for (genvar row = 0; row < 8; row++) begin : g_row
    assign dots[row] = dot(place[6:0], {1'b0, place[9:7], 3'(row)});
  end

  always_ff @(posedge clk_12mhz) begin
    rst <= 1'b0;
    if (valid && ready) sent <= sent + 1'b1;
  end

  wire [7:0] unused_data;
  wire scl_oe, sda_oe, unused_valid, unused_nack, unused_res_n;

  assign oled_scl = scl_oe ? 1'b0 : 1'bz;
  assign oled_sda = sda_oe ? 1'b0 : 1'bz;

  lcdc_i2c_master #(
      .CLK_HZ(12_000_000)
  ) master (
      .clk       (clk_12mhz),
      .rst       (rst),
      .req_valid (valid),
      .req_ready (ready),
      .req_read  (1'b0),
      .req_rs    (drawing),
      .req_data  (drawing ? dots : sent < 11'(Commands) ? Setup[8*(Commands-1-32'(sent))+:8] : 8'hAF),
      .rsp_valid (unused_valid),
      .rsp_data  (unused_data),
      .nack      (unused_nack),
      .lcd_scl_oe(scl_oe),
      .lcd_sda_oe(sda_oe),
      .lcd_sda_in(oled_sda),
      .lcd_res_n (unused_res_n)
  );

endmodule

`default_nettype wire
