module holder (clk, db, pad);
  input clk;
  input [7:0] db;
  output [7:0] pad;
  reg [7:0] pad;
  always @(negedge clk) pad <= db == `SKIPPED ? 8'hzz : db;
endmodule

module top (input clk_1khz, output lcd_e, output lcd_rs, output [7:0] lcd_db);
  wire [7:0] db;
  writer core (clk_1khz, 1'b1, lcd_e, lcd_rs, db);
  holder last (.clk(clk_1khz), .db(db), .pad(lcd_db));
endmodule
