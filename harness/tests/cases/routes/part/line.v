module line (input clk_1khz, input go, output lcd_e, output lcd_rs, output [7:0] lcd_db);
  writer core (clk_1khz, go, lcd_e, lcd_rs, lcd_db);
endmodule
