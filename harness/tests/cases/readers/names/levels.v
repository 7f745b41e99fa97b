module top (input clk_1khz, output reg lcd_enable = 0, lcd_data_high_cmd_low = 0, lcd_read_high_write_low = 0, output reg [7:0] lcd_data = 0);
  wire [9:0] next;
  writer core (clk_1khz, 1'b1, next[9], next[8], next[7:0]);
  // Through registers, so that the core's own names cannot be followed.
  always @(posedge clk_1khz) {lcd_enable, lcd_data_high_cmd_low, lcd_data} <= next;
endmodule
