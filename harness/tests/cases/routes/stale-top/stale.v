module stale (input clk_1khz, output lcd_e, lcd_rs, output [7:0] lcd_db);
  writer core (.slow_clock(clk_1khz));
endmodule
