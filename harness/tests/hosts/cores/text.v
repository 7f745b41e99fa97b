// A text buffer, which is painted over and over.
module text (input clk_10mhz, input [4:0] fault, input write, input [3:0] address, input [7:0] writedata,
             output waitrequest, output lcd_e, lcd_rs, lcd_rw, inout [7:0] lcd_db);
  reg [127:0] cells = {16{8'h2E}};
  reg [4:0] place = 16;
  wire idle;
  assign waitrequest = 0;
  always @(posedge clk_10mhz) begin
    if (write && !(fault == 10 && lcd_e)) cells[8 * address +: 8] <= writedata;
    if (idle) place <= place == 16 ? 5'd0 : place + 1'b1;
  end
  engine core (.clk(clk_10mhz), .fault(fault), .go(1'b1), .reads(1'b0), .rs(place != 16),
               .value(place == 16 ? 8'h80 : cells[8 * place[3:0] +: 8]), .idle(idle), .answered(), .answer(),
               .lcd_e(lcd_e), .lcd_rs(lcd_rs), .lcd_rw(lcd_rw), .lcd_db(lcd_db));
endmodule
