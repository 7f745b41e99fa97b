// Reads a colour controller's power mode over SPI, and takes each bit so many cycles after SCL has fallen.
module spi_reader (
    input  wire       clk_100mhz,
    input  wire [3:0] sample_after,
    input  wire       tft_miso,
    output reg        tft_sck = 0,
    output reg        tft_mosi = 0,
    output reg        tft_cs = 1,
    output wire       tft_dc,
    output reg  [7:0] mode = 0
);
  localparam [7:0] ReadPowerMode = 8'h0A;

  reg [9:0] count = 0;  // the clock, and the cycle in it
  assign tft_dc = 0;

  always @(posedge clk_100mhz)
    if (!count[9]) begin
      count <= count + 1;
      {tft_cs, tft_sck} <= {1'b0, count[4]};
      tft_mosi <= !count[8] && ReadPowerMode[~count[7:5]];
      if (count[8] && count[4:0] == {1'b0, sample_after}) mode <= {mode[6:0], tft_miso};
    end else begin
      tft_sck <= 0;
      if (count[3:0] == 15) tft_cs <= 1;
      else count <= count + 1;
    end
endmodule
