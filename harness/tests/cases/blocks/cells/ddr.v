// As the vendors' models have it: a pair that is taken at one rise shows at once, but two cycles later in
// ODDRX1F and ODDRC. With OPPOSITE_EDGE or NONE, the second is taken only at the fall.
module ddr (input clk, input [5:0] t, output wrong);
  localparam [63:0] FIRST = 64'h0000_9A5F_F00F_F000, SECOND = 64'h0000_6CF3_0FFF_0F00;
  wire a = FIRST[t], b = SECOND[t];
  wire [9:0] q, bad;
  wire inverse;
  ODDR #(.DDR_CLK_EDGE("SAME_EDGE")) same (.Q(q[0]), .C(clk), .CE(1'b1), .D1(a), .D2(b), .R(1'b0), .S(1'b0));
  ODDR opposite (.Q(q[1]), .C(clk), .D1(a), .D2(b));
  ODDR2 #(.DDR_ALIGNMENT("C0"), .SRTYPE("ASYNC")) aligned (.Q(q[2]), .C0(clk), .C1(!clk), .D0(a), .D1(b));
  ODDR2 none (.Q(q[3]), .C0(clk), .C1(!clk), .D0(a), .D1(b));
  ODDRE1 #(.IS_D1_INVERTED(1'b1)) ultra (.Q(q[4]), .C(clk), .D1(!a), .D2(b), .SR(1'b0));
  altddio_out #(.width(2), .oe_reg("UNREGISTERED")) intel (
      .outclock(clk), .datain_h({!a, a}), .datain_l({!b, b}), .dataout({inverse, q[5]}), .oe(1'b1), .oe_out());
  ODDRXE machxo2 (.Q(q[6]), .SCLK(clk), .D0(a), .D1(b), .RST(1'b0));
  ODDRX1F ecp5 (.Q(q[7]), .SCLK(clk), .D0(a), .D1(b), .RST(1'b0));
  ODDRC gowin (.Q0(q[8]), .Q1(), .CLK(clk), .D0(a), .D1(b), .TX(1'b0), .CLEAR(1'b0));
  // R wins over S, and both over CE.
  ODDR forced (.Q(q[9]), .C(clk), .CE(1'b0), .D1(1'b0), .D2(1'b0), .R(t >= 20), .S(t >= 10));
  for (genvar n = 0; n < 9; n = n + 1) begin : each
    wire [5:0] taken = t - (n >= 7 ? 6'd3 : 6'd1);
    halves watch (clk, q[n], FIRST[taken], SECOND[n == 1 || n == 3 ? t : taken], bad[n]);
  end
  halves watch (clk, q[9], t > 10 && t <= 20, t >= 10 && t < 20, bad[9]);
  assign wrong = bad != 0 || inverse == q[5];
endmodule

// Whether q is ever other than `high` and `low` in the halves of a cycle, or has more rises than these explain.
module halves (input clk, q, high, low, output wrong);
  reg [7:0] rises = 0, at_rise = 0, at_fall = 0;
  reg was_high = 0, was_low = 0, bad_high = 0, bad_low = 0, started = 0;
  always @(posedge q) rises <= rises + 1;
  always @(negedge clk) if (started) {was_high, at_rise, bad_high} <= {q, at_rise + (q && !was_low), bad_high || q !== high};
  always @(posedge clk) {was_low, at_fall, bad_low, started} <= {q, at_fall + (q && !was_high), bad_low || q !== low, 1'b1};
  assign wrong = bad_high || bad_low || rises != at_rise + at_fall || rises == 0;
endmodule
