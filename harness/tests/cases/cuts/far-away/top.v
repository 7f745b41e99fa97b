module top (input clk_1khz, output lamp, output lcd_e, lcd_rs, output [7:0] lcd_db);
  reg ring = 0;
  always @* ring = !ring;
  wire loop = !loop;
  reg [7:0] m [0:0];
  initial begin $readmemh("gone.hex", m); end
  assign lamp = ring ^ loop ^ m[0][0];
  writer #("Text") core (clk_1khz, 1'b1, lcd_e, lcd_rs, lcd_db);
endmodule
