// lcdc_sed1520_master, as `lcdcheck run` drives it.
// Settings: clock cycle pulse setup hold data-setup access release reset wake
`default_nettype none

module lcdc_sed1520_master_run
`include "lcdc_run.svh"

  int reset_cycles, wake_cycles;

  always_ff @(posedge configure) begin
    reset_cycles <= cycles(hz, reset_ns);
    wake_cycles  <= cycles(hz, wake_ns);
  end

  wire lcd_rs, lcd_rw, lcd_wr_n, lcd_rd_n, lcd_db_oe, rested;
  wire [1:0] lcd_e, lcd_cs_n;
  wire [7:0] lcd_db_out;

  assign high = 32'({lcd_rd_n, lcd_wr_n, lcd_cs_n[0], lcd_rw, lcd_rs, lcd_e, lcd_db_out});
  assign floating = lcd_db_oe ? 0 : 'hFF;
  assign done = core.done;
  assign sampling = core.strobe_6800.sampling || core.strobe_8080.sampling;
  assign irq = 1'b0;

  lcdc_graphic_core #(
      .COUNT_BITS(32),
      .WAIT_BITS (32)
  ) core (
      .bus_8080   (bus == Bus8080),
      .two_chips  (chips == 2),
      .wait_cycles(0),
      .stall      (1'b0),
      .req_chip   (req_chip[0]),
      .*
  );

endmodule

`default_nettype wire
