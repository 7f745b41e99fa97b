// lcdc_spi_master, as `lcdcheck run` drives it.
// Settings: clock cycle pulse rest setup hold access select reset wake
`default_nettype none

module lcdc_spi_master_run
`include "lcdc_run.svh"

  int low_cycles, high_cycles, read_cycles, select_cycles, reset_cycles, wake_cycles;

  always_ff @(posedge configure) begin
    automatic int high_time = serial_high(hz, cycle_ns, rest_ns, hold_ns);
    high_cycles   <= high_time;
    low_cycles    <= serial_low(hz, high_time, cycle_ns, pulse_ns, setup_ns);
    read_cycles   <= cycles(hz, access_ns);
    select_cycles <= cycles(hz, select_ns);
    reset_cycles  <= cycles(hz, reset_ns);
    wake_cycles   <= cycles(hz, wake_ns);
  end

  wire lcd_cs_n, lcd_sck, lcd_dc, lcd_mosi, lcd_mosi_oe;

  assign high = 32'({lcd_cs_n, 1'b0, lcd_dc, 1'b0, lcd_sck, lcd_mosi, 7'b0});
  assign floating = lcd_mosi_oe ? 0 : 'h80;
  assign done = core.done;
  assign sampling = core.shifter.sampling;
  assign irq = 1'b0;

  lcdc_spi_core #(
      .COUNT_BITS(32),
      .WAIT_BITS (32)
  ) core (
      .three_wire(bus == BusSpi3),
      .lcd_miso  (lcd_db_in[0]),
      .*
  );

endmodule

`default_nettype wire
