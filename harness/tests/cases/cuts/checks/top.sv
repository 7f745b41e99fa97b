module top (input clk_1khz, output lcd_e, lcd_rs, output [7:0] lcd_db);
  reg [3:0] n = 0;
  always @(posedge clk_1khz) n <= n + 1;
  always @(posedge clk_1khz) assert (n != 9);
  writer #("Text") core (clk_1khz, 1'b1, lcd_e, lcd_rs, lcd_db);
endmodule
