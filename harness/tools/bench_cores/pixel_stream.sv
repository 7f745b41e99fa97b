// Streams bytes over SPI without a pause, with SCK at half the clock: eight commands, then pixels for ever.
module pixel_stream (
    input  wire  clk_12mhz,
    input  wire  rst_n,
    output logic oled_sck,
    output logic oled_mosi,
    output logic oled_dc
);

  localparam logic [63:0] Start = 64'h8D_14_20_00_A1_C8_E3_AF;

  logic [ 2:0] position;
  logic [15:0] count;
  logic [ 3:0] commands;
  wire  [ 7:0] value = commands[3] ? count[7:0] ^ count[15:8] : Start[{~commands[2:0], 3'b0}+:8];

  always_ff @(posedge clk_12mhz) begin
    if (!rst_n) begin
      {position, count, commands, oled_mosi, oled_dc} <= '0;
      oled_sck <= 1'b1;
    end else begin
      oled_sck <= !oled_sck;
      if (oled_sck) begin
        oled_mosi <= value[~position];
        oled_dc   <= commands[3];
        position  <= position + 1'b1;
        if (position == 7) begin
          count <= count + 1'b1;
          if (!commands[3]) commands <= commands + 1'b1;
        end
      end
    end
  end

endmodule
