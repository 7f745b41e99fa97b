module ahb (input clk_10mhz, input [4:0] fault, input HSEL, HWRITE, HREADY, input [1:0] HTRANS, input [2:0] HSIZE,
            input [31:0] HADDR, HWDATA, output [31:0] HRDATA, output HREADYOUT,
            output lcd_e, lcd_rs, lcd_rw, inout [7:0] lcd_db);
  reg due = 0, reading = 0, writes = 0, rs = 0;
  wire idle, answered;
  wire [7:0] answer;
  assign HREADYOUT = !due || (writes ? idle : answered);
  assign HRDATA = {24'd0, answer};
  always @(posedge clk_10mhz) begin
    reading <= !answered && (reading || due && idle && !writes);
    if (HREADY) {due, writes, rs} <= {HSEL && (HTRANS[1] || fault == 10) && HADDR[7:3] == 0, HWRITE, HADDR[2]};
    else if (fault == 11 && HSEL && HTRANS[1]) rs <= HADDR[2];
  end
  engine core (.clk(clk_10mhz), .fault(fault), .go(due && !reading), .reads(!writes), .rs(rs), .value(HWDATA[7:0]),
               .idle(idle), .answered(answered), .answer(answer), .lcd_e(lcd_e), .lcd_rs(lcd_rs), .lcd_rw(lcd_rw), .lcd_db(lcd_db));
endmodule
