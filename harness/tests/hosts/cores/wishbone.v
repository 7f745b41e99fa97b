module wishbone (input clk_10mhz, input [4:0] fault, input cyc_i, stb_i, we_i, adr_i, input [7:0] dat_i,
                 output [7:0] dat_o, output reg ack_o = 0, output lcd_e, lcd_rs, lcd_rw, inout [7:0] lcd_db);
  reg reading = 0;
  wire idle, answered;
  wire go = cyc_i && (stb_i || fault == 10 && we_i) && !ack_o && !reading;
  always @(posedge clk_10mhz) begin
    reading <= !answered && (reading || go && idle && !we_i);
    ack_o <= answered || go && idle && we_i;
  end
  engine core (.clk(clk_10mhz), .fault(fault), .go(go), .reads(!we_i), .rs(adr_i), .value(dat_i), .idle(idle),
               .answered(answered), .answer(dat_o), .lcd_e(lcd_e), .lcd_rs(lcd_rs), .lcd_rw(lcd_rw), .lcd_db(lcd_db));
endmodule
