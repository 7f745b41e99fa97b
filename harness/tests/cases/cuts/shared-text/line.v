module line (input clk_1khz, output lamp, output lcd_e, lcd_rs, output [7:0] lcd_db);
  reg far = 0, near = 0;
  always @(posedge clk_1khz) far <= 1; always @(posedge clk_1khz) near <= 1;
  assign lamp = far;
  writer #("Text") core (clk_1khz, near, lcd_e, lcd_rs, lcd_db);
endmodule
