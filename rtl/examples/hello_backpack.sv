// Two rows of text on a 16x2 module, behind a PCF8574 backpack on I2C.
//
//   lcdcheck sim rtl/examples/hello_backpack.sv
`default_nettype none

module hello_backpack (
    input wire clk_1mhz,
    inout wire lcd_scl,
    inout wire lcd_sda
);

  localparam int Length = 22;
  localparam logic [8*Length-1:0] Text = "Hello, world!\nover I2C";
  localparam logic [7:0] SecondRow = 8'hC0;  // Set DDRAM Address 40h

  logic rst = 1'b1;
  logic [4:0] left = 5'(Length);  // characters still to send
  wire [7:0] character = Text[8*(left-5'd1)+:8];
  wire ready, scl_oe, sda_oe, unused_nack;

  always_ff @(posedge clk_1mhz) begin
    rst <= 1'b0;
    if (ready && left != 0) left <= left - 1'b1;
  end

  assign lcd_scl = scl_oe ? 1'b0 : 1'bz;
  assign lcd_sda = sda_oe ? 1'b0 : 1'bz;

  lcdc_pcf8574_master #(
      .CLK_HZ(1_000_000)
  ) master (
      .clk       (clk_1mhz),
      .rst       (rst),
      .req_valid (left != 0),
      .req_ready (ready),
      .req_rs    (character != "\n"),
      .req_data  (character == "\n" ? SecondRow : character),
      .nack      (unused_nack),
      .lcd_scl_oe(scl_oe),
      .lcd_sda_oe(sda_oe),
      .lcd_sda_in(lcd_sda)
  );

endmodule

`default_nettype wire
