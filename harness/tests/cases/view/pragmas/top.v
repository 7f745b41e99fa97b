module top (input clk_1khz, output lcd_e, lcd_rs, output [7:0] lcd_db);
  localparam [31:0] Says = "A"
  /* synopsys translate_off */ + 1 /* synopsys translate_on */
  // synthesis translate off
  + 2
  // synthesis translate on
  `include "more.vh"
  + "AAA" * 256;
  writer #(Says) core (clk_1khz, 1'b1, lcd_e, lcd_rs, lcd_db);
endmodule
