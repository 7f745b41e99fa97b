module top (input clk_1khz, output lcd_e, lcd_rs, output [7:0] lcd_db);
  SB_I2C bus (.SBDATO(lcd_db), .SCLO(lcd_e), .SDAO(lcd_rs));
endmodule
