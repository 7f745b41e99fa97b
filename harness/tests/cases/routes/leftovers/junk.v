module tb; reg clk = 0; always #5 clk = !clk; top dut (.clk_1khz(clk)); endmodule
module blink (input clk, output led); assign led = clk; endmodule
module old (input clk, output led); assign led = gone[1]; endmodule
