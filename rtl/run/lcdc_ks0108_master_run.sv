// lcdc_ks0108_master, as `lcdcheck run` drives it.
// Settings: clock cycle pulse rest setup hold data-setup access release short reset wake
`default_nettype none

module lcdc_ks0108_master_run
`include "lcdc_run.svh"

  int reset_cycles, wake_cycles, short_cycles;

  always_ff @(posedge configure) begin
    reset_cycles <= cycles(hz, reset_ns);
    wake_cycles  <= cycles(hz, wake_ns);
    short_cycles <= cycles(hz, short_ns);
  end

  wire lcd_e, lcd_rs, lcd_rw, lcd_db_oe;
  wire [2:0] lcd_cs;
  wire [7:0] lcd_db_out;

  assign high = 32'(lcd_cs) << PinSpare | 32'({lcd_rw, lcd_rs, 1'b0, lcd_e, lcd_db_out});
  assign floating = lcd_db_oe ? 0 : 'hFF;
  assign done = core.bytes.done;
  assign sampling = core.bytes.strobe_6800.sampling;
  assign irq = 1'b0;

  lcdc_ks0108_core #(
      .COUNT_BITS(32),
      .WAIT_BITS (32)
  ) core (
      .codes({selects[3][PinSpare+:3], selects[2][PinSpare+:3], selects[1][PinSpare+:3], selects[0][PinSpare+:3]}),
      .*
  );

endmodule

`default_nettype wire
