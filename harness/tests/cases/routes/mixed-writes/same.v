module same (input clk_1khz, output lcd_e, lcd_rs, output [7:0] lcd_db);
  reg go = 0;
  always @(posedge clk_1khz) if (go) go <= 1; else go = 1;
  writer #("Text") core (clk_1khz, go, lcd_e, lcd_rs, lcd_db);
endmodule
