// The strobe is timed, and all else comes straight from the bus, or goes straight to it.
module wires (input clk_10mhz, input cyc_i, stb_i, input [1:0] adr_i, input [7:0] dat_i, output [7:0] dat_o,
              output ack_o, output lcd_e, lcd_rs, lcd_rw, inout [7:0] lcd_db);
  reg [3:0] count = 0;
  always @(posedge clk_10mhz) if (cyc_i && stb_i) count <= count + 1'b1;
  assign {ack_o, lcd_e, lcd_rs, lcd_rw} = {count == 15, count >= 8, adr_i};
  assign lcd_db = lcd_rw ? 8'bz : dat_i;
  assign dat_o = lcd_db;
endmodule
