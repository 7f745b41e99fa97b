module top (input clk_1khz, output reg disp_ce = 0, disp_rs = 0, output reg [7:0] data = 0);
  wire [9:0] next;
  writer core (clk_1khz, 1'b1, next[9], next[8], next[7:0]);
  // Through registers, so that the core's own names cannot be followed.
  always @(posedge clk_1khz) {disp_ce, disp_rs, data} <= next;
endmodule
