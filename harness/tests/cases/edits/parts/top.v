module top (input clk_1khz, output lcd_e, output lcd_rs, output [7:0] lcd_db);
  localparam FOLDER = "D:/signs/data/", NAME = "mask.hex";
  reg [7:0] mask[0:0];
  initial $readmemh({FOLDER, NAME}, mask);
  wire [7:0] db;
  writer core (clk_1khz, 1'b1, lcd_e, lcd_rs, db);
  assign lcd_db = lcd_rs ? db & mask[0] : db;
endmodule
