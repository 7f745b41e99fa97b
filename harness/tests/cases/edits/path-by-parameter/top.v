module top (input clk_1khz, output lcd_e, lcd_rs, output [7:0] lcd_db);
  wire [7:0] word;
  rom #(.NAME("/home/me/word.mem")) rom (word);
  writer #("Text") core (clk_1khz, word == 7, lcd_e, lcd_rs, lcd_db);
endmodule
module rom #(parameter NAME = "") (output [7:0] q);
  reg [7:0] m [0:0];
  initial $readmemh(NAME, m);
  assign q = m[0];
endmodule
