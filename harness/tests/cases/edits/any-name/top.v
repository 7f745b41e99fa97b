`include "one.vh"
module top (input clk_1khz, output lcd_e, lcd_rs, output [7:0] lcd_db);
  reg [7:0] m [0:0];
  initial $readmemh("C:/work/word.mem", m);
  wire unused = `ONE;
  writer #("Text") core (clk_1khz, m[0] == 7, lcd_e, lcd_rs, lcd_db);
endmodule
