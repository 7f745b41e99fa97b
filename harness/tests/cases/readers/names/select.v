module top (input clk_1khz, output disp_ce, disp_rs, output [7:0] data);
  writer core (clk_1khz, 1'b1, disp_ce, disp_rs, data);
endmodule
