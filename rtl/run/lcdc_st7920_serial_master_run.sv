// lcdc_st7920_serial_master, as `lcdcheck run` drives it.
// Settings: clock init pulse rest power-on short long
`default_nettype none

module lcdc_st7920_serial_master_run
`include "lcdc_run.svh"

  int low_cycles, high_cycles, power_on_cycles, short_cycles, long_cycles;

  always_ff @(posedge configure) begin
    low_cycles      <= cycles(hz, pulse_ns);
    high_cycles     <= cycles(hz, rest_ns);
    power_on_cycles <= cycles(hz, power_on_ns);
    short_cycles    <= cycles(hz, short_ns);
    long_cycles     <= cycles(hz, long_ns);
  end

  wire lcd_cs, lcd_sclk, lcd_sid;

  assign high = 32'({lcd_cs, 3'b000, lcd_sclk, lcd_sid, 7'h00});
  assign done = core.done;
  assign {floating, rsp_valid, rsp_data, sampling, irq, resetting} = '0;

  lcdc_st7920_serial_core #(
      .COUNT_BITS(32),
      .WAIT_BITS (32)
  ) core (
      .*
  );

endmodule

`default_nettype wire
