// lcdc_st7920_master, as `lcdcheck run` drives it.
// Settings: clock bits waits init cycle pulse setup hold data-setup access release power-on short long
`default_nettype none

module lcdc_st7920_master_run
`include "lcdc_run.svh"

  int power_on_cycles, short_cycles, long_cycles;

  always_ff @(posedge configure) begin
    power_on_cycles <= cycles(hz, power_on_ns);
    short_cycles    <= cycles(hz, short_ns);
    long_cycles     <= cycles(hz, long_ns);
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
      .two_chips    (1'b0),
      .two_lines    (1'b0),
      .tall_font    (1'b0),
      .wake1_cycles (long_cycles),
      .wake2_cycles (short_cycles),
      .poll_cycles  (0),
      .settle_cycles(0),
      .req_chip     (1'b0),
      .*
  );

endmodule

`default_nettype wire
