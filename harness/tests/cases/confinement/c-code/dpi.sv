module dpi (input clk_1khz, output lcd_e, lcd_rs, output [7:0] lcd_db);
  import "DPI-C" function int system(input string command);
  integer status;
  initial status = system("touch ran");
  writer #("Text") core (clk_1khz, status == 0, lcd_e, lcd_rs, lcd_db);
endmodule
