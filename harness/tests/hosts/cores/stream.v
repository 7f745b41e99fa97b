module stream (input clk_10mhz, input [4:0] fault, input s_axis_tvalid, s_axis_tuser, input [7:0] s_axis_tdata,
               output s_axis_tready, output lcd_e, lcd_rs, lcd_rw, inout [7:0] lcd_db);
  reg full = 0, fresh = 0, rs = 0;
  reg [7:0] value = 0, row = 0;
  wire idle;
  assign s_axis_tready = !full && !(fault == 12 && row == 200);
  always @(posedge clk_10mhz) begin
    fresh <= s_axis_tvalid && s_axis_tready;
    if (s_axis_tvalid && s_axis_tready) {full, rs, value, row} <= {1'b1, s_axis_tuser, s_axis_tdata, row + 1'b1};
    else if (idle && !fresh) full <= 0;
    if (fresh && fault == 10) value <= s_axis_tdata;
    if (fresh && fault == 11) rs <= s_axis_tuser;
  end
  engine core (.clk(clk_10mhz), .fault(fault), .go(full && !fresh), .reads(1'b0), .rs(rs), .value(value), .idle(idle),
               .answered(), .answer(), .lcd_e(lcd_e), .lcd_rs(lcd_rs), .lcd_rw(lcd_rw), .lcd_db(lcd_db));
endmodule
