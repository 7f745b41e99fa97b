module top (input clk_1khz, output lcd_e, lcd_rs, output [7:0] lcd_db);
  // (* ram_init_file = "ones.mif" *)
  reg [7:0] empty [0:0];
  /* (* ram_init_file = "ones.mif" *) */ reg [7:0] blank [0:0];
  (* ram_init_file = "ones.mif" *) reg [7:0] full [0:0];
  always @(posedge clk_1khz) {empty[0], blank[0]} <= {empty[0], blank[0]};
  writer #("Text") core (clk_1khz, {empty[0], blank[0], full[0]} == 1, lcd_e, lcd_rs, lcd_db);
endmodule
