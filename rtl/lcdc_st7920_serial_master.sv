// Bus master for an ST7920 on its serial bus, which cannot read. After `rst` it initialises the chip, then
// sends a frame per request. Tie PSB low, and XRESET high or to the board's reset.
//
// The defaults suit both supplies, down to a 470 kHz oscillator.
`default_nettype none

module lcdc_st7920_serial_master #(
    parameter int CLK_HZ        = 50_000_000,
    parameter int INIT          = 1,           // 0: leave initialisation to the host

    parameter int T_PULSE_NS    = 300,         // SCLK low, and the set-up of SID
    parameter int T_REST_NS     = 300,         // SCLK high, and the hold of SID and CS

    parameter int T_POWER_ON_NS = 50_000_000,  // rst to the first frame
    parameter int T_SHORT_NS    = 100_000,     // after an instruction or data
    parameter int T_LONG_NS     = 10_000_000   // after Display Clear
) (
    input  wire       clk,
    input  wire       rst,        // synchronous; needed once after configuration

    input  wire       req_valid,  // a request is taken at an edge with valid and ready
    output wire       req_ready,  // the module is ready; does not depend on req_valid
    input  wire       req_rs,     // 0: instruction; 1: data
    input  wire [7:0] req_data,

    output wire       lcd_cs,     // the board's RS; active high
    output wire       lcd_sclk,   // its E
    output wire       lcd_sid     // its R/W
);

  // No such modules exist: this stops every tool, with the reason in its message.
  if (CLK_HZ < 1) begin : g_bad_clock
    lcdc_CLK_HZ_must_be_positive stop ();
  end
  if (INIT != 0 && INIT != 1) begin : g_bad_switch
    lcdc_INIT_must_be_0_or_1 stop ();
  end
  if ((T_PULSE_NS | T_REST_NS | T_POWER_ON_NS | T_SHORT_NS | T_LONG_NS) < 0) begin : g_bad_time
    lcdc_times_must_not_be_negative stop ();
  end

  localparam int Low = lcdc_bus_pkg::cycles(CLK_HZ, T_PULSE_NS);
  localparam int High = lcdc_bus_pkg::cycles(CLK_HZ, T_REST_NS);
  localparam int PowerOn = lcdc_bus_pkg::cycles(CLK_HZ, T_POWER_ON_NS);
  localparam int Short = lcdc_bus_pkg::cycles(CLK_HZ, T_SHORT_NS);
  localparam int Long = lcdc_bus_pkg::cycles(CLK_HZ, T_LONG_NS);

  localparam int CountBits = $clog2((Low | High | 2) + 1);
  localparam int WaitBits = $clog2((PowerOn | Short | Long | 2) + 1);

  lcdc_st7920_serial_core #(
      .COUNT_BITS(CountBits),
      .WAIT_BITS (WaitBits)
  ) core (
      .init           (INIT == 1),
      .low_cycles     (CountBits'(Low)),
      .high_cycles    (CountBits'(High)),
      .power_on_cycles(WaitBits'(PowerOn)),
      .short_cycles   (WaitBits'(Short)),
      .long_cycles    (WaitBits'(Long)),
      .*
  );

endmodule

`default_nettype wire
