module pipelined (input clk_10mhz, input [4:0] fault, input i_wb_cyc, i_wb_stb, i_wb_we, i_wb_addr,
                  input [7:0] i_wb_data, output [7:0] o_wb_data, output o_wb_stall, output reg o_wb_ack = 0,
                  output lcd_e, lcd_rs, lcd_rw, inout [7:0] lcd_db);
  reg was_idle = 0;
  wire idle, answered;
  wire go = i_wb_cyc && i_wb_stb && fault != 11;
  assign o_wb_stall = !(idle || fault == 10 && was_idle) || fault == 11;
  always @(posedge clk_10mhz) {was_idle, o_wb_ack} <= {idle, answered || go && !o_wb_stall && i_wb_we};
  engine core (.clk(clk_10mhz), .fault(fault), .go(go), .reads(!i_wb_we), .rs(i_wb_addr), .value(i_wb_data),
               .idle(idle), .answered(answered), .answer(o_wb_data), .lcd_e(lcd_e), .lcd_rs(lcd_rs), .lcd_rw(lcd_rw), .lcd_db(lcd_db));
endmodule
