// lcdc_i2c_master, as `lcdcheck run` drives it.
// Settings: clock cycle pulse rest hold data-setup release reset wake
`default_nettype none

module lcdc_i2c_master_run
`include "lcdc_run.svh"

  int after_fall, before_rise, high_cycles, free_cycles, reset_cycles, wake_cycles;

  always_ff @(posedge configure) begin
    automatic int high_time = serial_high(hz, 0, rest_ns, 0);
    automatic int hold = serial_high(hz, 0, 0, hold_ns);
    high_cycles  <= high_time;
    after_fall   <= hold;
    before_rise  <= larger(serial_low(hz, high_time, cycle_ns, pulse_ns, 0) - hold, cycles(hz, data_setup_ns));
    free_cycles  <= cycles(hz, release_ns);
    reset_cycles <= cycles(hz, reset_ns);
    wake_cycles  <= cycles(hz, wake_ns);
  end

  wire lcd_scl_oe, lcd_sda_oe, ready;

  // `run` takes a ready master to be at rest, so inside a transfer it is ready only for a waiting request.
  logic waiting = 1'b0;
  wire offered = core.idle || waiting;

  always_ff @(posedge clk) waiting <= req_valid;

  assign req_ready = ready && offered;
  assign high = 0;
  assign floating = 32'({!lcd_sda_oe, !lcd_scl_oe, 6'b0});
  assign done = core.done;
  assign sampling = core.sampling;

  lcdc_i2c_core #(
      .COUNT_BITS(32),
      .WAIT_BITS (32)
  ) core (
      .address     (7'(selects[0])),
      .hold_cycles (after_fall),
      .setup_cycles(before_rise),
      .req_valid   (req_valid && offered),
      .req_ready   (ready),
      .nack        (irq),
      .lcd_sda_in  (lcd_db_in[0]),
      .*
  );

endmodule

`default_nettype wire
