// A write takes one request on ports of no known bus. The start-up and the waits are left to the host.
module strobe #(parameter CLK_HZ = 50_000_000, FAULT = 0, HALVES = 0) (
    input clk_50mhz, rst, input go, input [8:0] word, output reg lcd_e = 0, output reg lcd_rs = 0, output reg [7:0] lcd_db = 0);
  // Rounded down, which is too short wherever a cycle does not divide the time.
  localparam WIDTH = CLK_HZ / 1_000_000 * 140 / 1000, PERIOD = CLK_HZ / 1_000_000 * 2;
  reg [8:0] count = 0;
  reg high = 0;
  always @(posedge clk_50mhz) begin
    if (count != 0 || go) count <= count == PERIOD ? 9'd0 : count + 1'b1;
    if (count == 0 && go) {lcd_rs, lcd_db} <= word;
    high <= count >= 2 && count < 2 + WIDTH && !(FAULT == 1 && count == 1 + WIDTH && word == 9'h1A5 && !go);
    if (FAULT == 2 && count == 4 && word == 9'h15A) lcd_rs <= !lcd_rs;
    if (rst) count <= 0;
  end
  if (HALVES) always @(negedge clk_50mhz) lcd_e <= high && !(FAULT == 3 && !go && word == 9'h0C3 && count > 4);
  else always @* lcd_e = high && FAULT != 4;
endmodule
