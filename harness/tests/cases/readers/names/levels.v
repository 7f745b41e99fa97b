module top (input clk_1khz, output lcd_enable, lcd_data_high_cmd_low, lcd_read_high_write_low, output [7:0] lcd_data);
  writer core (clk_1khz, 1'b1, lcd_enable, lcd_data_high_cmd_low, lcd_data);
  assign lcd_read_high_write_low = 0;
endmodule
