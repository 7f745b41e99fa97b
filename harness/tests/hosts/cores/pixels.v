// An AXI-Stream of 16-bit pixels for an ST7789, which the core starts itself.
module pixels (input clk_10mhz, input [4:0] fault, input s_axis_tvalid, input [15:0] s_axis_tdata,
               output s_axis_tready, output reg lcd_cs_n = 1, lcd_sck = 0, lcd_dc = 0, output lcd_mosi);
  reg [2:0] step = 0;
  reg [20:0] count = 1_300_000;
  reg [15:0] shift = 0;
  reg [4:0] bits = 0;
  wire free = count == 0 && bits == 0;
  assign s_axis_tready = free && step == 5;
  assign lcd_mosi = shift[15];
  always @(posedge clk_10mhz)
    if (bits != 0) begin
      lcd_sck <= !lcd_sck;
      if (lcd_sck) {bits, shift} <= {bits - 1'b1, fault == 10 && bits == 9 ? {s_axis_tdata[7:0], 8'd0} : shift << 1};
    end else if (count != 0) count <= count - 1'b1;
    else if (step != 5) begin
      {lcd_cs_n, lcd_dc, bits, step, count} <= {1'b0, step == 2, 5'd8, step + 1'b1, step == 0 ? 21'd1_300_000 : 21'd1};
      shift <= {step == 0 ? 8'h11 : step == 1 ? 8'h3A : step == 2 ? 8'h55 : step == 3 ? 8'h29 : 8'h2C, 8'd0};
    end else if (s_axis_tvalid) {lcd_dc, bits, shift} <= {1'b1, 5'd16, s_axis_tdata};
endmodule
