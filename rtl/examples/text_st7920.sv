// Narrow and wide text inside a frame of graphics, on an ST7920's serial bus.
//
//   lcdcheck sim rtl/examples/text_st7920.sv --module st7920
`default_nettype none

module text_st7920 (
    input  wire clk_12mhz,
    output wire lcd_cs,
    output wire lcd_sclk,
    output wire lcd_sid
);

  // Rows 2 and 3, and then the way into the extended set. The wide characters are GB2312.
  localparam int Count = 27;
  localparam logic [8*Count-1:0] Script = {8'h91, "Hello, FPGA!", 8'h89, "  ", 64'hC4E3_BAC3_CAC0_BDE7, "  ", 8'h34};
  localparam logic [1:0] Text = 0, Draw = 1, GraphicsOn = 2, Done = 3;

  logic rst = 1'b1;
  logic [1:0] state = Text;
  logic [4:0] index = 0, y = 0;
  logic [5:0] step = 0;  // of a line: Y, X, and 32 bytes, of which the last 16 are the lower half's
  wire ready;

  wire [4:0] place = step[4:0] - 5'd2;
  wire [7:0] dots = y == {5{place[4]}} ? 8'hFF : {place[3:0] == 0, 6'b0, &place[3:0]};
  wire [7:0] drawn = step == 0 ? {3'b100, y} : step == 1 ? 8'h80 : dots;
  wire [7:0] scripted = Script[8*(Count-1-32'(index))+:8];

  always_ff @(posedge clk_12mhz) begin
    rst <= 1'b0;
    if (ready && state == Text) begin
      if (index == 5'(Count - 1)) state <= Draw;
      else index <= index + 1'b1;
    end else if (ready && state == Draw) begin
      step <= step == 33 ? 0 : step + 1'b1;
      if (step == 33) y <= y + 1'b1;
      if (step == 33 && &y) state <= GraphicsOn;
    end else if (ready) begin
      state <= Done;
    end
  end

  lcdc_st7920_serial_master #(
      .CLK_HZ(12_000_000)
  ) master (
      .clk      (clk_12mhz),
      .req_valid(state != Done),
      .req_ready(ready),
      .req_rs   (state == Text ? index != 0 && index != 13 && index < 26 : state == Draw && step > 1),
      .req_data (state == Text ? scripted : state == Draw ? drawn : 8'h36),
      .*
  );

endmodule

`default_nettype wire
