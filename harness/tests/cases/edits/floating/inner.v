module top (input clk_1khz, output lcd_e, output lcd_rs, output [7:0] lcd_db);
  wire [7:0] db;
  writer core (clk_1khz, 1'b1, lcd_e, lcd_rs, db);
  reg [7:0] spare, held = 0;
  always @* begin
    held = db == `SKIPPED ? {8{1'bz}} : db;
  end
  assign lcd_db = held;
endmodule
