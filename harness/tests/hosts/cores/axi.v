// Address 0 is the instruction, and 4 the data. 8 and Ch are no registers.
module axi (input clk_10mhz, input [4:0] fault,
            input s_awvalid, output s_awready, input [3:0] s_awaddr, input s_wvalid, output s_wready,
            input [31:0] s_wdata, input [3:0] s_wstrb, output reg s_bvalid = 0, input s_bready, output [1:0] s_bresp,
            input s_arvalid, output s_arready, input [3:0] s_araddr, output reg s_rvalid = 0, input s_rready,
            output reg [31:0] s_rdata = 0, output [1:0] s_rresp, output lcd_e, lcd_rs, lcd_rw, inout [7:0] lcd_db);
  reg has_address = 0, has_data = 0, asked = 0, reading = 0, read_rs = 0;
  reg [3:0] address = 0;
  reg [7:0] value = 0;
  wire idle, answered;
  wire [7:0] answer;
  wire writes = (has_address || fault == 10 && !s_awvalid) && has_data && !s_bvalid && !asked;
  assign {s_awready, s_wready, s_arready} = {!has_address, !has_data, !asked && !reading && !s_rvalid};
  assign {s_bresp, s_rresp} = 0;
  always @(posedge clk_10mhz) begin
    if (s_awvalid && s_awready) {has_address, address} <= {1'b1, s_awaddr};
    if (s_wvalid && s_wready) {has_data, value} <= {1'b1, s_wdata[7:0]};
    if (fault == 11 && has_data && !has_address) value <= s_wdata[7:0];
    if (s_bready || fault == 12) s_bvalid <= 0;
    if (writes && (idle || address[3])) {has_address, has_data, s_bvalid} <= 3'b001;
    if (s_rready) s_rvalid <= 0;
    if (s_rvalid && fault == 13) s_rdata <= 0;
    if (s_arvalid && s_arready) begin
      {asked, s_rvalid, read_rs, s_rdata} <= {!s_araddr[3], s_araddr[3], s_araddr[2], 32'd0};
      if (fault == 14) address <= s_araddr;
    end
    if (asked && idle) {asked, reading} <= 2'b01;
    if (answered) {reading, s_rvalid, s_rdata} <= {2'b01, 24'd0, answer};
  end
  engine core (.clk(clk_10mhz), .fault(fault), .go(asked || writes && !address[3]), .reads(asked),
               .rs(asked ? read_rs : address[2]), .value(value), .idle(idle), .answered(answered), .answer(answer),
               .lcd_e(lcd_e), .lcd_rs(lcd_rs), .lcd_rw(lcd_rw), .lcd_db(lcd_db));
endmodule
