// lcdc_char_master, as `lcdcheck run` drives it.
// Settings: clock bits waits init lines cycle pulse rest setup hold data-setup access release
// Settings: power-on wake1 wake2 short long poll settle
`default_nettype none

module lcdc_char_master_run
`include "lcdc_run.svh"

  int power_on_cycles, wake1_cycles, wake2_cycles, short_cycles, long_cycles, poll_cycles, settle_cycles;

  always_ff @(posedge configure) begin
    power_on_cycles <= cycles(hz, power_on_ns);
    wake1_cycles    <= longer(hz, wake1_ns, long_ns);
    wake2_cycles    <= longer(hz, wake2_ns, short_ns);
    short_cycles    <= cycles(hz, short_ns);
    long_cycles     <= cycles(hz, long_ns);
    poll_cycles     <= cycles(hz, poll_ns);
    settle_cycles   <= cycles(hz, settle_ns);
  end

  wire lcd_rs, lcd_rw, lcd_db_oe;
  wire [1:0] lcd_e;
  wire [7:0] lcd_db_out;

  assign high = 32'({lcd_rw, lcd_rs, lcd_e, lcd_db_out});
  assign floating = lcd_db_oe ? 0 : 'hFF;
  assign done = core.done && core.answering;
  assign sampling = core.strobe.sampling;
  assign {irq, resetting} = '0;

  lcdc_char_core #(
      .COUNT_BITS(32),
      .WAIT_BITS (32)
  ) core (
      .two_chips(chips == 2),
      .req_chip (req_chip[0]),
      .*
  );

endmodule

`default_nettype wire
