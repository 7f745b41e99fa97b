module tt_um_sign (input [7:0] ui_in, uio_in, output [7:0] uo_out, uio_out, uio_oe, input ena, clk, rst_n);
  wire [7:0] a;
  wire b, c;
  plain core (clk, ena && rst_n, b, c, a);
  assign uo_out = {6'd0, b, c} & {8{ena}};
  assign uio_out = a & {8{ena}};
  assign uio_oe = 8'hFF;
endmodule
module plain (input t, g, output p, q, output [7:0] r);
  writer inner (t, g, p, q, r);
endmodule
