// Each byte from a serial line at 100 kBaud goes to the glass.
module serial (input clk_10mhz, input rx, output lcd_e, lcd_rs, lcd_rw, inout [7:0] lcd_db);
  reg [9:0] count = 0;
  reg [7:0] value = 0;
  always @(posedge clk_10mhz) begin
    if (count != 0 || !rx) count <= count == 950 ? 10'd0 : count + 1'b1;
    if (count % 100 == 50 && count < 900) value <= {rx, value[7:1]};
  end
  engine core (.clk(clk_10mhz), .fault(5'd0), .go(count == 950), .reads(1'b0), .rs(1'b1), .value(value), .idle(),
               .answered(), .answer(), .lcd_e(lcd_e), .lcd_rs(lcd_rs), .lcd_rw(lcd_rw), .lcd_db(lcd_db));
endmodule
