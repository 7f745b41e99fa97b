module top (input clk_1khz, output lcd_e, output lcd_rs, output [7:0] lcd_db);
  wire [7:0] db;
  writer core (clk_1khz, 1'b1, lcd_e, lcd_rs, db);
  reg [7:0] first, second;
  always @(db) if (db == 0) first = 8'hzz; else first = db;
  always @(first) second = first;
  assign lcd_db = second;
endmodule
