module sensor (input clk, output scl, inout sda);
  assign scl = clk;
endmodule
