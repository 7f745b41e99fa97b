module top (input clk, output lcd_rs, output [7:0] lcd_db);
  reg [3:0] n = 0;
  wire [8:0] word = n < 8 ? 9'h038 : n == 8 ? 9'h00C : n == 9 ? 9'h001 : n == 10 ? 9'h141 : 9'h080;
  always @(posedge clk) if (n < 15) n <= n + 1;
  assign {lcd_rs, lcd_db} = word;
endmodule
