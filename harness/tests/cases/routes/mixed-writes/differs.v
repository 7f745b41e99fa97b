module differs (input clk_1khz, output lcd_e, lcd_rs, output [7:0] lcd_db);
  reg a = 0, go = 0;
  always @(posedge clk_1khz) begin a <= 1; a = 0; end
  always @(negedge clk_1khz) go <= a;
  writer #("Text") core (clk_1khz, go, lcd_e, lcd_rs, lcd_db);
endmodule
