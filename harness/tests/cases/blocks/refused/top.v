// E comes from the block that a macro chooses.
module top (input clk_1khz, output lcd_e, lcd_rs, output [7:0] lcd_db);
  wire e;
  writer core (.clk(clk_1khz), .run(1'b1), .lcd_e(e), .lcd_rs(lcd_rs), .lcd_db(lcd_db));
`ifdef ODDR2
  ODDR2 #(.DDR_ALIGNMENT("C1")) pad (.Q(lcd_e), .C0(clk_1khz), .C1(!clk_1khz), .D0(e), .D1(e));
`elsif ALTDDIO
  altddio_out #(.oe_reg("REGISTERED")) pad (.outclock(clk_1khz), .datain_h(e), .datain_l(e), .dataout(lcd_e));
`elsif PLLA
  PLLA #(.CLK0_OUT_SEL(1)) pll (.CLKIN(clk_1khz), .CLKOUT0(lcd_e));
`else
  memory rom (.clka(clk_1khz), .rsta(e), .douta(lcd_e));
`endif
endmodule
