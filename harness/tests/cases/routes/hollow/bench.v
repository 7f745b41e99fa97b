module bench (output lcd_e, output lcd_rs, output [7:0] lcd_db);
`ifdef TARGET
  wire clk_1khz;
  ticker source (clk_1khz);
  writer core (clk_1khz, 1'b1, lcd_e, lcd_rs, lcd_db);
`endif
endmodule
module ticker (output tick);
  assign tick = 0;
endmodule
