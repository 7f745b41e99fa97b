module top (input clk_1khz, output lcd_e, lcd_rs, output [7:0] lcd_db);
  initial begin
    $display("a\033[2Jb");
    $fdisplay(32'h8000_0002, "c\033[2Jd");
  end
  writer #("Text") core (clk_1khz, 1'b1, lcd_e, lcd_rs, lcd_db);
endmodule
