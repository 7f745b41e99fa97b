// Prints the cycles between the edges of the KS0108 master's pins, and of the serial ST7920 master's.
module boards_bench;

  logic clk = 0, rst = 1;
  int cycle = 0, taken = 0, last = 0, last_serial = 0;
  wire ready, e, res_n, oe, cs, sclk;

  // Two status reads, then two writes.
  lcdc_ks0108_master #(
      .CLK_HZ(1_000_000_000), .T_CYCLE_NS(25), .T_PULSE_NS(9), .T_REST_NS(0), .T_SETUP_NS(5), .T_HOLD_NS(3),
      .T_DATA_SETUP_NS(0), .T_ACCESS_NS(0), .T_RELEASE_NS(0), .T_RESET_NS(30), .T_WAKE_NS(20), .T_SHORT_NS(40)
  ) ks0108 (
      .clk, .rst, .req_valid(taken < 4), .req_ready(ready), .req_read(taken < 2), .req_rs(1'b0), .req_chip(2'd0),
      .req_both(1'b0), .req_data(8'h3F), .rsp_valid(), .rsp_data(), .lcd_cs(), .lcd_e(e), .lcd_rs(), .lcd_rw(),
      .lcd_res_n(res_n), .lcd_db_out(), .lcd_db_oe(oe), .lcd_db_in(8'h00)
  );

  lcdc_st7920_serial_master #(
      .CLK_HZ(1_000_000_000), .T_PULSE_NS(4), .T_REST_NS(3), .T_POWER_ON_NS(50), .T_SHORT_NS(60), .T_LONG_NS(90)
  ) st7920 (
      .clk, .rst, .req_valid(1'b0), .req_ready(), .req_rs(1'b0), .req_data(8'h00), .lcd_cs(cs), .lcd_sclk(sclk),
      .lcd_sid()
  );

  always @(posedge clk) begin
    rst <= 0;
    if (ready && taken < 4) taken <= taken + 1;
  end

  always @(e, posedge res_n, negedge oe) begin
    if (cycle > 0 && $test$plusargs("ks0108")) $write("%0d ", cycle - last);
    last = cycle;
  end

  always @(sclk, posedge cs) begin
    if (cycle > 0 && $test$plusargs("st7920")) $write("%0d ", cycle - last_serial);
    last_serial = cycle;
  end

  initial begin
    for (cycle = 0; cycle < 1500; cycle++) begin
      #1 clk = 1;
      #1 clk = 0;
    end
  end

endmodule
