// lcdc_pcf8574_master, as `lcdcheck run` drives it.
// Settings: clock init lines cycle pulse rest hold data-setup release power-on wake1 wake2 short long
`default_nettype none

module lcdc_pcf8574_master_run
`include "lcdc_run.svh"

  int after_fall, before_rise, high_cycles, free_cycles, step_cycles;
  int power_on_cycles, wake1_cycles, wake2_cycles, short_cycles, long_cycles;

  always_ff @(posedge configure) begin
    automatic int high_time = serial_high(hz, 0, rest_ns, 0);
    automatic int hold = serial_high(hz, 0, 0, hold_ns);
    automatic int setup = larger(serial_low(hz, high_time, cycle_ns, pulse_ns, 0) - hold, cycles(hz, data_setup_ns));
    automatic int step = i2c_transfer(hold, setup, high_time, cycles(hz, release_ns));
    high_cycles     <= high_time;
    after_fall      <= hold;
    before_rise     <= setup;
    free_cycles     <= cycles(hz, release_ns);
    step_cycles     <= step;
    power_on_cycles <= larger(2 * step, cycles(hz, power_on_ns));
    wake1_cycles    <= longer(hz, wake1_ns, long_ns);
    wake2_cycles    <= longer(hz, wake2_ns, short_ns);
    short_cycles    <= cycles(hz, short_ns);
    long_cycles     <= cycles(hz, long_ns);
  end

  wire lcd_scl_oe, lcd_sda_oe;

  // The host's last strobe has closed, and its transfer is on the way.
  logic closing = 1'b0;
  always_ff @(posedge clk) closing <= !rst && (closing ? !done : core.display.done && core.display.answering);

  assign high = 0;
  assign floating = 32'({!lcd_sda_oe, !lcd_scl_oe, 6'b0});
  assign done = closing && core.i2c.done;
  assign sampling = core.i2c.sampling;
  assign {rsp_valid, rsp_data, resetting} = '0;

  lcdc_pcf8574_core #(
      .COUNT_BITS(32),
      .WAIT_BITS (32)
  ) core (
      .address     (7'(selects[0])),
      .rs_mask     (selects[1][7:0]),
      .e_mask      (selects[1][15:8]),
      .high_mask   (selects[1][23:16]),
      .db_on_top   (selects[1][31:24] == 4),
      .hold_cycles (after_fall),
      .setup_cycles(before_rise),
      .nack        (irq),
      .lcd_sda_in  (lcd_db_in[0]),
      .*
  );

endmodule

`default_nettype wire
