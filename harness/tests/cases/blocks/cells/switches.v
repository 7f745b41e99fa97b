// `slow` is high while t is 4 to 7, 12 to 15, and so on. S rises as t becomes 18, with the 18th pulse of clk. That
// one is finished; then `slow` must end a pulse, at 24, and those at 28, 36, 44, 52 and 60 pass.
module switches (input clk, input [5:0] t, output wrong);
  reg slow = 0, s = 0;
  always @(posedge clk) {slow, s} <= {t[2:0] >= 3 && t[2:0] < 7, t >= 17};
  wire [2:0] o;
  BUFGMUX plain (.O(o[0]), .I0(clk), .I1(slow), .S(s));
  BUFGMUX_1 resting_high (.O(o[1]), .I0(!clk), .I1(!slow), .S(s));
  // It sees S during the pulse, and so does the same.
  BUFGMUX_CTRL control (.O(o[2]), .I0(clk), .I1(slow), .S(s));
  reg [7:0] a = 0, b = 0, c = 0;
  always @(posedge o[0]) a <= a + 1;
  always @(negedge o[1]) b <= b + 1;
  always @(posedge o[2]) c <= c + 1;
  assign wrong = {a, b, c} != {3{8'd23}};
endmodule
