// The ports make this ODDR Gowin's. It delays E by three cycles and a half, so the data waits too.
module top (input clk_1khz, output lcd_e, output reg lcd_rs = 0, output reg [7:0] lcd_db = 0);
  wire e, rs;
  wire [7:0] db;
  writer core (.clk(clk_1khz), .run(1'b1), .lcd_e(e), .lcd_rs(rs), .lcd_db(db));
  ODDR pad (.Q0(lcd_e), .Q1(), .CLK(clk_1khz), .D0(1'b0), .D1(e), .TX(1'b0));
  reg [8:0] word = 0;
  always @(posedge clk_1khz) {lcd_rs, lcd_db, word} <= {word, rs, db};
endmodule
