// lpm_pipeline is a delay of so many enabled cycles.
module lpm (input clk, input [5:0] t, output reg wrong = 0);
  wire [3:0] picked, left, right, kept;
  wire [5:0] quotient;
  wire [2:0] remain;
  wire less, at_least, out;
  lpm_mux #(.lpm_width(4), .lpm_size(4), .lpm_widths(2), .lpm_pipeline(2)) pick (
      .clock(clk), .clken(t != 9), .aclr(t == 20), .data(16'hDCBA), .sel(t[1:0]), .result(picked));
  lpm_divide #(.lpm_widthn(6), .lpm_widthd(3), .lpm_pipeline(3)) divide (
      .clock(clk), .numer(t), .denom(3'd5), .quotient(quotient), .remain(remain));
  lpm_compare #(.lpm_width(4), .lpm_representation("SIGNED")) compare (
      .dataa(t[3:0]), .datab(4'd2), .alb(less), .ageb(at_least));
  lpm_shiftreg #(.lpm_width(4)) up (.clock(clk), .load(t == 4), .data(4'b0100), .shiftin(1'b1), .q(left), .shiftout(out));
  lpm_shiftreg #(.lpm_width(4), .lpm_direction("RIGHT")) down (
      .clock(clk), .load(t == 4), .data(4'b0100), .shiftin(1'b1), .q(right));
  lpm_ff #(.lpm_width(4)) keep (.clock(clk), .enable(t == 7 || t == 30), .sclr(t >= 20), .data(t[3:0]), .q(kept));
  always @(posedge clk)
    case (t)
      1: if ({less, at_least} !== 2'b10) wrong <= 1;
      2: if ({less, at_least, picked} !== 6'b01_1010) wrong <= 1;
      6: if ({left, right, out} !== 9'b1001_1010_1) wrong <= 1;
      10: if ({less, picked} !== 5'h1D) wrong <= 1;
      22: if ({picked, quotient, remain, kept} !== {4'h0, 6'd3, 3'd4, 4'd7}) wrong <= 1;
      31: if (kept !== 0) wrong <= 1;
    endcase
endmodule
