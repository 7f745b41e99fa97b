module top (input clk_1khz, output lcd_e, lcd_rs, output [7:0] lcd_db);
  wire [7:0] written;
  reg [7:0] spare [0:5];
  reg [2:0] place = 0;
  integer index;
  initial for (index = 0; index <= 5; index = index + 1) spare[index] = 0;
  always @(posedge clk_1khz) place <= lcd_rs ? 5 : 0;
  writer core (clk_1khz, 1'b1, lcd_e, lcd_rs, written);
  assign lcd_db = written ^ spare[place];
endmodule
