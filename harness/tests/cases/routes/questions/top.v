module top (input clk$a, output lcd_e, oddly, output [7:0] lcd_db);
  writer core (clk$a, 1'b1, lcd_e, oddly, lcd_db);
endmodule
