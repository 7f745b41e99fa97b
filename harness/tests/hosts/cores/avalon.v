module avalon (input clk_10mhz, input [4:0] fault, input chipselect, read, write, address, input [7:0] writedata,
               output [7:0] readdata, output waitrequest, output lcd_e, lcd_rs, lcd_rw, inout [7:0] lcd_db);
  reg reading = 0, was_idle = 0;
  wire idle, answered;
  wire go = chipselect && (read || write) && !reading;
  assign waitrequest = read ? !answered : !(idle || fault == 10 && was_idle);
  always @(posedge clk_10mhz) {was_idle, reading} <= {idle, !answered && (reading || go && idle && read)};
  engine core (.clk(clk_10mhz), .fault(fault), .go(go), .reads(read), .rs(address), .value(writedata), .idle(idle),
               .answered(answered), .answer(readdata), .lcd_e(lcd_e), .lcd_rs(lcd_rs), .lcd_rw(lcd_rw), .lcd_db(lcd_db));
endmodule
