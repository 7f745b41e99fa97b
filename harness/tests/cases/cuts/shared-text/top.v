module top (input clk_1khz, output lamp, output lcd_e, lcd_rs, output [7:0] lcd_db);
  wire run;
  wire one = 1'b1, same = one, again = same;
  stage far (clk_1khz, 1'b0, lamp), near (clk_1khz, again, run);
  writer #("Text") core (clk_1khz, run, lcd_e, lcd_rs, lcd_db);
endmodule
module stage (input clk, d, output q);
  reg held = 0;
  always @(posedge clk) held <= d;
  wire copy = held;
  assign q = copy;
endmodule
