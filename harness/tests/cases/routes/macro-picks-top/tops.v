`ifdef SECOND
module two (input clk_1khz, output lcd_e, lcd_rs, output [7:0] lcd_db);
  writer #("Two!") core (clk_1khz, 1'b1, lcd_e, lcd_rs, lcd_db);
endmodule
`else
module one (input clk_1khz, output lcd_e, lcd_rs, output [7:0] lcd_db);
  writer #("One!") core (clk_1khz, 1'b1, lcd_e, lcd_rs, lcd_db);
endmodule
`endif
