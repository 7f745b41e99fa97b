module top (input clk_1khz, output lcd_e, lcd_rs, output [7:0] lcd_db);
  wire [15:0] q;
  altsyncram #(.operation_mode("ROM"), .width_a(16), .widthad_a(2), .init_file("half.hex"))
    rom (.clock0(clk_1khz), .address_a(2'd2), .q_a(q));
  writer #("Text") core (clk_1khz, q == 16'h0506, lcd_e, lcd_rs, lcd_db);
endmodule
