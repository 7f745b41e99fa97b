module top (input clk_1khz, output lcd_e, lcd_rs, output [7:0] lcd_db);
  reg [31:0] rom [0:0];
  initial $readmemh("C:/work/a.hx", rom);
  localparam [31:0] Title = "a.hx";
  writer #(Title) core (clk_1khz, rom[0] == 7, lcd_e, lcd_rs, lcd_db);
endmodule
