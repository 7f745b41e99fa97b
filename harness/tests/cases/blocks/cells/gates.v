// Bn inverts the first n inputs.
module gates (input clk, input [5:0] t, output reg wrong = 0);
  wire [6:0] o;
  wire [4:0] i = t[4:0];
  AND2 g0 (.O(o[0]), .I0(i[0]), .I1(i[1]));
  AND3B1 g1 (.O(o[1]), .I0(i[0]), .I1(i[1]), .I2(i[2]));
  NAND5B5 g2 (.O(o[2]), .I0(i[0]), .I1(i[1]), .I2(i[2]), .I3(i[3]), .I4(i[4]));
  OR2B1 g3 (.O(o[3]), .I0(i[0]), .I1(i[1]));
  NOR4B2 g4 (.O(o[4]), .I0(i[0]), .I1(i[1]), .I2(i[2]), .I3(i[3]));
  XOR3 g5 (.O(o[5]), .I0(i[0]), .I1(i[1]), .I2(i[2]));
  XNOR2 g6 (.O(o[6]), .I0(i[0]), .I1(i[1]));
  wire [6:0] right = {i[0] == i[1], ^i[2:0], i[3:0] == 4'b0011, i[1:0] != 2'b01, i != 0, i[2:0] == 3'b110, &i[1:0]};
  always @(posedge clk) if (o !== right) wrong <= 1;
endmodule
