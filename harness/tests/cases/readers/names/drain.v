module top (input clk_1khz, inout lcd_res, lcd_cs, output lcd_wr, lcd_dc, output [7:0] lcd_db);
  reg [7:0] count = 0;
  always @(posedge clk_1khz) count <= count + (count < 255);
  assign lcd_res = count < 2 ? 1'b0 : 1'bz;
  assign lcd_cs = count > 200 && count < 210 ? 1'b0 : 1'bz;
  assign {lcd_wr, lcd_dc, lcd_db} = {count != 205, 1'b0, 8'h11};
endmodule
