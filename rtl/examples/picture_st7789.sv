// Eight colour bars above a ramp of grey, on an ST7789 of 240x240 over SPI.
//
//   lcdcheck sim rtl/examples/picture_st7789.sv
`default_nettype none

module picture_st7789 (
    input  wire clk_12mhz,
    output wire tft_cs_n,
    output wire tft_sck,
    output wire tft_dc,
    output wire tft_mosi,
    output wire tft_res_n
);

  // Each byte after its D/C: SLPOUT, 16 bits a pixel, INVON, the window, and RAMWR. DISPON follows the picture.
  localparam logic [4:0] Draw = 15, DisplayOn = 16, Done = 17;
  localparam logic [9*15-1:0] Setup = {
    9'h011, 9'h03A, 9'h155, 9'h021,
    9'h02A, 9'h100, 9'h100, 9'h100, 9'h1EF,
    9'h02B, 9'h100, 9'h100, 9'h100, 9'h1EF, 9'h02C
  };
  localparam logic [15:0] AfterWaking = 60_100;  // 5 ms from the end of SLPOUT

  logic rst = 1'b1, low_byte = 1'b0;
  logic [4:0] step = 0;
  logic [7:0] x = 0, y = 0;
  logic [15:0] pause = 0;
  wire ready;

  wire [2:0] bar = 3'(x / 8'd30);
  wire [15:0] pixel = y < 160 ? {{5{!bar[1]}}, {6{!bar[2]}}, {5{!bar[0]}}} : {x[7:3], x[7:2], x[7:3]};
  wire [8:0] word = step < Draw ? Setup[9*(14-32'(step))+:9] :
                    step == DisplayOn ? 9'h029 : {1'b1, low_byte ? pixel[7:0] : pixel[15:8]};
  wire valid = pause == 0 && step != Done;

  always_ff @(posedge clk_12mhz) begin
    rst <= 1'b0;
    if (pause != 0) pause <= pause - 1'b1;
    if (valid && ready) begin
      if (step == 0) pause <= AfterWaking;
      if (step == Draw) low_byte <= !low_byte;
      if (low_byte) x <= x == 239 ? 0 : x + 1'b1;
      if (low_byte && x == 239) y <= y + 1'b1;
      if (step != Draw || (low_byte && x == 239 && y == 239)) step <= step + 1'b1;
    end
  end

  wire [7:0] unused_data;
  wire unused_valid, unused_oe;

  lcdc_spi_master #(
      .CLK_HZ    (12_000_000),
      .T_CYCLE_NS(66),
      .T_PULSE_NS(15),
      .T_REST_NS (15),
      .T_SETUP_NS(10),
      .T_HOLD_NS (10)
  ) master (
      .clk        (clk_12mhz),
      .rst        (rst),
      .req_valid  (valid),
      .req_ready  (ready),
      .req_read   (1'b0),
      .req_rs     (word[8]),
      .req_data   (word[7:0]),
      .rsp_valid  (unused_valid),
      .rsp_data   (unused_data),
      .lcd_cs_n   (tft_cs_n),
      .lcd_sck    (tft_sck),
      .lcd_dc     (tft_dc),
      .lcd_mosi   (tft_mosi),
      .lcd_mosi_oe(unused_oe),
      .lcd_miso   (1'b0),
      .lcd_res_n  (tft_res_n)
  );

endmodule

`default_nettype wire
