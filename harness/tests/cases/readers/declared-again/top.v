module top (input clk_1khz, output lcd_e, lcd_rs, output [7:0] lcd_db,);
  wire clk_1khz, e;
  wire lcd_e = e;
  wire [7:0] db;
  reg [7:0] spare, lcd_db = 0;
  always @* lcd_db = db;
  writer core (clk_1khz, 1'b1, e, lcd_rs, db);
endmodule
