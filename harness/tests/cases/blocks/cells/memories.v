// As in Xilinx's blk_mem_gen: a reset gives the last stage its value, and needs that stage's enable unless its
// priority is SR. The words are 10, 11, 12, 13, and then the fill value.
module memories (input clk, input [5:0] t, output reg wrong = 0);
  wire [7:0] plain, late, eager;
  wire [2:0] address = t[2:0];
  latched one (.clka(clk), .ena(t != 9), .rsta(t == 2 || t == 9), .addra(address), .douta(plain));
  registered two (
      .clka(clk), .rsta(t == 9 || t == 11), .regcea(t != 9), .addra(address), .douta(late),
      .clkb(clk), .rstb(t == 9), .regceb(t != 9), .addrb(address), .doutb(eager));
  always @(posedge clk)
    case (t)
      2: if ({plain, late} !== 16'h11_10) wrong <= 1;
      3: if ({plain, eager} !== 16'h5A_10) wrong <= 1;
      6: if (plain !== 8'hEE) wrong <= 1;
      10: if ({plain, late, eager} !== 24'h10_00_B0) wrong <= 1;
      12: if ({late, eager} !== 16'hA0_11) wrong <= 1;
      13: if (late !== 8'h13) wrong <= 1;
    endcase
endmodule
