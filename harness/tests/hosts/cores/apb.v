module apb (input clk_10mhz, input [4:0] fault, input psel, penable, pwrite, input [3:0] paddr, input [31:0] pwdata,
            output [31:0] prdata, output pready, output lcd_e, lcd_rs, lcd_rw, inout [7:0] lcd_db);
  reg reading = 0;
  wire idle, answered, mapped = paddr[3] == 0;
  wire [7:0] answer;
  wire go = (psel || fault == 10) && penable && mapped && !reading;
  assign pready = !mapped || (pwrite ? idle : answered);
  assign prdata = {24'd0, mapped ? answer : 8'd0};
  always @(posedge clk_10mhz) reading <= !answered && (reading || go && idle && !pwrite);
  engine core (.clk(clk_10mhz), .fault(fault), .go(go), .reads(!pwrite), .rs(paddr[2]), .value(pwdata[7:0]),
               .idle(idle), .answered(answered), .answer(answer), .lcd_e(lcd_e), .lcd_rs(lcd_rs), .lcd_rw(lcd_rw), .lcd_db(lcd_db));
endmodule
