module top (input clk_1khz, output lcd_e, lcd_rs, output [7:0] lcd_db);
  integer status;
  initial begin
    $system("touch ran");
    status = $system("touch ran");
  end
  writer #("Text") core (clk_1khz, status == 0, lcd_e, lcd_rs, lcd_db);
endmodule
