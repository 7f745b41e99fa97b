// Shows "Text", unless a bench finds something wrong in the first 60 cycles: that flips its bit of each letter.
module top (input clk_1khz, output led, lcd_e, lcd_rs, output [7:0] lcd_db);
  wire clk = clk_1khz;
  reg [5:0] t = 0;
  always @(posedge clk) t <= t + (t < 60);
  wire [4:0] wrong;
  wire [7:0] db;
  ddr ddr (clk, t, wrong[0]);
  switches switches (clk, t, wrong[1]);
  gates gates (clk, t, wrong[2]);
  lpm lpm (clk, t, wrong[3]);
  memories memories (clk, t, wrong[4]);
  mystery unknown (.done(led));  // it is left out only if the wires of all models can be followed
  writer core (.clk(clk), .run(1'b1), .lcd_e(lcd_e), .lcd_rs(lcd_rs), .lcd_db(db));
  assign lcd_db = db ^ (lcd_rs ? wrong : 0);
endmodule
