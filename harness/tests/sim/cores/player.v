// Sends its steps, nine bits each with D/C on top, on a parallel bus and on SPI. Right for 1 kHz.
module player #(
    parameter integer COUNT = 1,
    parameter [9*COUNT-1:0] STEPS = 0
) (
    input  wire       clk,
    output wire       strobe,
    output wire       is_data,
    output wire [7:0] value,
    output wire       sck,
    output wire       mosi,
    output wire       cs_n
);

  localparam integer Wait = 4;  // steps of 64 cycles

  integer count = 0;
  wire signed [31:0] step = count / 64 - Wait;
  wire sending = step >= 0 && step < COUNT;
  always @(posedge clk) if (step < COUNT) count <= count + 1;

  assign {is_data, value} = sending ? STEPS[9*(COUNT-1-step)+:9] : 9'd0;
  assign strobe = sending && count[5:0] == 6'd8;
  assign cs_n = !sending || count[5:0] > 6'd40;
  assign sck = sending && !count[5] && count[1];
  assign mosi = value[~count[4:2]];

endmodule
