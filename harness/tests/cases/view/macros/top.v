module top (input clk_1khz, output lcd_e, lcd_rs, output [7:0] lcd_db);
  `ifdef SYNTHESIS
  localparam [31:0] Says = "FPGA";
  `else
  localparam [31:0] Says = "Sim!";
  `endif
  `ifdef VERILATOR
  wire run = Says != "FPGA";
  `elsif __ICARUS__
  wire run = Says != "FPGA";
  `else
  wire run = 1;
  `endif
  writer #(Says) core (clk_1khz, run, lcd_e, lcd_rs, lcd_db);
endmodule
