module top (input clk_1khz, output lcd_e, output lcd_rs, output reg [7:0] lcd_db = 8'bz);
  wire [7:0] db;
  writer core (clk_1khz, 1'b1, lcd_e, lcd_rs, db);
  reg spare;
  always @(negedge clk_1khz)
    if (db == 8'h01) {spare, lcd_db} <= {1'b0, db};
    else if (db == `SKIPPED) lcd_db <= 8'hzz;
    else lcd_db <= db;
endmodule
