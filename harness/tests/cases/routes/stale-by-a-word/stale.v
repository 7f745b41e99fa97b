// The port that is gone is still a word in writer.v.
module stale (input clk_1khz, output lcd_e, lcd_rs, output [7:0] lcd_db);
  writer core (.count(clk_1khz));
endmodule
