// lcdc_st7920_master, or on the serial bus lcdc_st7920_serial_master, as `lcdcheck run` drives them.
// Settings: clock bits waits init cycle pulse rest setup hold data-setup access release power-on short long
`default_nettype none

module lcdc_st7920_master_run
`include "lcdc_run.svh"

  int power_on_cycles, short_cycles, long_cycles, low_cycles, high_cycles;

  always_ff @(posedge configure) begin
    power_on_cycles <= cycles(hz, power_on_ns);
    short_cycles    <= cycles(hz, short_ns);
    long_cycles     <= cycles(hz, long_ns);
    low_cycles      <= cycles(hz, pulse_ns);
    high_cycles     <= cycles(hz, rest_ns);
  end

  wire serial = bus != Bus6800;
  wire lcd_rs, lcd_rw, lcd_db_oe, lcd_cs, lcd_sclk, lcd_sid, parallel_ready, serial_ready;
  wire [1:0] lcd_e;
  wire [7:0] lcd_db_out;

  assign high = serial ? 32'({lcd_cs, 3'b000, lcd_sclk, lcd_sid, 7'h00}) : 32'({lcd_rw, lcd_rs, lcd_e, lcd_db_out});
  assign floating = serial || lcd_db_oe ? 0 : 'hFF;
  assign req_ready = serial ? serial_ready : parallel_ready;
  assign done = serial ? serial_core.done : core.done && core.answering;
  assign sampling = core.strobe.sampling;
  assign {irq, resetting} = '0;

  lcdc_char_core #(
      .COUNT_BITS(32),
      .WAIT_BITS (32)
  ) core (
      .rst          (rst || serial),
      .two_chips    (1'b0),
      .two_lines    (1'b0),
      .tall_font    (1'b0),
      .wake1_cycles (long_cycles),
      .wake2_cycles (short_cycles),
      .poll_cycles  (0),
      .settle_cycles(0),
      .req_ready    (parallel_ready),
      .req_chip     (1'b0),
      .*
  );

  lcdc_st7920_serial_core #(
      .COUNT_BITS(32),
      .WAIT_BITS (32)
  ) serial_core (
      .rst      (rst || !serial),
      .req_ready(serial_ready),
      .*
  );

endmodule

`default_nettype wire
