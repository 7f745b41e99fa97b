// Bus master for a board with two or three KS0108. After `rst` it pulses RSTB, then takes one byte per
// request.
//
// The default wait suits a clock down to 150 kHz.
`default_nettype none

module lcdc_ks0108_master #(
    parameter int CLK_HZ          = 50_000_000,
    parameter int CHIPS           = 2,          // 2 or 3
    parameter int ACTIVE_LOW      = 0,          // 1: a low select chooses its chip
    parameter int CODED           = 0,          // 1: lcd_cs[1:0] is the chip's number

    parameter int T_CYCLE_NS      = 1000,       // E fall to E fall
    parameter int T_PULSE_NS      = 450,        // E high
    parameter int T_REST_NS       = 450,        // E low
    parameter int T_SETUP_NS      = 140,        // RS, R/W and the selects to E rise
    parameter int T_HOLD_NS       = 10,         // E fall to a change of those or the data
    parameter int T_DATA_SETUP_NS = 200,        // write data to E fall
    parameter int T_ACCESS_NS     = 320,        // E rise to read data
    parameter int T_RELEASE_NS    = 100,        // E fall to a free bus; assumed, no sheet gives it

    parameter int T_RESET_NS      = 1_000_000,  // how long RSTB outlasts rst
    parameter int T_WAKE_NS       = 1_000_000,  // its rise to the first access; assumed
    parameter int T_SHORT_NS      = 20_000      // after any access but a status read
) (
    input  wire             clk,
    input  wire             rst,        // synchronous; needed once after configuration

    input  wire             req_valid,  // a request is taken at an edge with valid and ready
    output wire             req_ready,  // does not depend on req_valid
    input  wire             req_read,
    input  wire             req_rs,     // 0: instruction or status; 1: display data
    input  wire [      1:0] req_chip,   // from the left, below CHIPS
    input  wire             req_both,   // write to every chip; ignored with CODED
    input  wire [      7:0] req_data,
    output wire             rsp_valid,  // for one cycle per read
    output wire [      7:0] rsp_data,

    output wire [CHIPS-1:0] lcd_cs,     // bit 0 is CS1
    output wire             lcd_e,
    output wire             lcd_rs,
    output wire             lcd_rw,
    output wire             lcd_res_n,
    output wire [      7:0] lcd_db_out,
    output wire             lcd_db_oe,  // drive lcd_db_out onto the pins
    input  wire [      7:0] lcd_db_in
);

  // No such modules exist: this stops every tool, with the reason in its message.
  if (CLK_HZ < 1) begin : g_bad_clock
    lcdc_CLK_HZ_must_be_positive stop ();
  end
  if (CHIPS != 2 && CHIPS != 3) begin : g_bad_chips
    lcdc_CHIPS_must_be_2_or_3 stop ();
  end
  if ((ACTIVE_LOW | CODED) >> 1 != 0 || ACTIVE_LOW + CODED > 1) begin : g_bad_switch
    lcdc_ACTIVE_LOW_or_CODED_must_be_0_and_the_other_0_or_1 stop ();
  end
  if ((T_CYCLE_NS | T_PULSE_NS | T_REST_NS | T_SETUP_NS | T_HOLD_NS | T_DATA_SETUP_NS | T_ACCESS_NS |
       T_RELEASE_NS | T_RESET_NS | T_WAKE_NS | T_SHORT_NS) < 0) begin : g_bad_time
    lcdc_times_must_not_be_negative stop ();
  end

  localparam int Setup = lcdc_bus_pkg::cycles(CLK_HZ, T_SETUP_NS);
  localparam int Hold = lcdc_bus_pkg::cycles(CLK_HZ, T_HOLD_NS);
  localparam int Width = lcdc_bus_pkg::width(CLK_HZ, Setup, T_PULSE_NS, T_DATA_SETUP_NS, T_ACCESS_NS);
  localparam int Period = lcdc_bus_pkg::period(CLK_HZ, Setup, Width, Hold, T_CYCLE_NS, T_REST_NS, T_RELEASE_NS);
  localparam int Reset = lcdc_bus_pkg::cycles(CLK_HZ, T_RESET_NS);
  localparam int Wake = lcdc_bus_pkg::cycles(CLK_HZ, T_WAKE_NS);
  localparam int Short = lcdc_bus_pkg::cycles(CLK_HZ, T_SHORT_NS);

  localparam int CountBits = $clog2(Period + 1);
  localparam int WaitBits = $clog2((Reset | Wake | Short | 2) + 1);

  wire resetting;
  wire [2:0] cs;
  wire unused = &cs;

  assign lcd_cs    = cs[CHIPS-1:0];
  assign lcd_res_n = !resetting;

  lcdc_ks0108_core #(
      .COUNT_BITS(CountBits),
      .WAIT_BITS (WaitBits)
  ) core (
      .codes        (CODED == 1 ? 12'o3210 : ACTIVE_LOW == 1 ? 12'o0356 : 12'o7421),
      .setup_cycles (CountBits'(Setup)),
      .width_cycles (CountBits'(Width)),
      .hold_cycles  (CountBits'(Hold)),
      .period_cycles(CountBits'(Period)),
      .reset_cycles (WaitBits'(Reset)),
      .wake_cycles  (WaitBits'(Wake)),
      .short_cycles (WaitBits'(Short)),
      .req_both     (req_both && CODED == 0),
      .lcd_cs       (cs),
      .*
  );

endmodule

`default_nettype wire
