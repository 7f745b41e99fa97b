module top (input clk, slow_clk, output lamp, output lcd_e, lcd_rs, output [7:0] lcd_db);
  reg t = 0;
  always @(posedge clk) t <= !t;
  assign lamp = t;
  writer #("Text") core (slow_clk, 1'b1, lcd_e, lcd_rs, lcd_db);
endmodule
