module top (input clk_1khz, output lcd_e, lcd_rs, output [7:0] lcd_db);
  wire [7:0] digit [0:1];
  lost block (.q(digit[1]));
  writer #("Text") core (clk_1khz, digit[1][0], lcd_e, lcd_rs, lcd_db);
endmodule
