// Bus master for character modules of the HD44780 family. After `rst` it initialises the chip from
// any state, then takes one byte per request.
//
// The defaults suit every chip of the family at 5 V and 3.3 V, down to a 190 kHz oscillator.
`default_nettype none

module lcdc_char_master #(
    parameter int CLK_HZ          = 50_000_000,
    parameter int BUS_BITS        = 8,           // 4 (DB7..4) or 8
    parameter int CHIPS           = 1,           // E lines: 2 on a 40x4 module
    parameter int POLL            = 0,           // 1: read the busy flag; 0: timed waits
    parameter int INIT            = 1,           // 0: leave initialisation to the host
    parameter int LINES           = 2,           // 1 or 2; a four-row panel has 2
    parameter int FONT_ROWS       = 8,           // 8, or 10 with one line

    parameter int T_CYCLE_NS      = 1200,        // E rise to E rise
    parameter int T_PULSE_NS      = 480,         // E high
    parameter int T_REST_NS       = 450,         // E low
    parameter int T_SETUP_NS      = 60,          // RS and R/W to E rise
    parameter int T_HOLD_NS       = 20,          // E fall to a change of RS, R/W or data
    parameter int T_DATA_SETUP_NS = 195,         // write data to E fall
    parameter int T_ACCESS_NS     = 360,         // E rise to read data
    parameter int T_RELEASE_NS    = 100,         // E fall to a free bus; assumed, no sheet gives it

    parameter int T_POWER_ON_NS   = 50_000_000,  // rst to the first write
    parameter int T_WAKE1_NS      = 4_100_000,   // after the first write; at least T_LONG_NS is used
    parameter int T_WAKE2_NS      = 100_000,     // after the second; at least T_SHORT_NS is used
    parameter int T_SHORT_NS      = 100_000,     // after an instruction or data
    parameter int T_LONG_NS       = 4_100_000,   // after Clear Display and Return Home
    parameter int T_POLL_NS       = 80_000,      // before the first read of the busy flag
    parameter int T_SETTLE_NS     = 8_000        // after each: the address counter lags the flag
) (
    input  wire                clk,
    input  wire                rst,         // synchronous; needed once after configuration

    input  wire                req_valid,   // a request is taken at an edge with valid and ready
    output wire                req_ready,   // the module is ready; does not depend on req_valid
    input  wire                req_read,
    input  wire                req_rs,      // 0: instruction or status; 1: data
    input  wire                req_chip,    // which of two chips
    input  wire                req_both,    // write to both
    input  wire [         7:0] req_data,
    output wire                rsp_valid,   // for one cycle per read
    output wire [         7:0] rsp_data,

    output wire [   CHIPS-1:0] lcd_e,
    output wire                lcd_rs,
    output wire                lcd_rw,
    output wire [BUS_BITS-1:0] lcd_db_out,
    output wire                lcd_db_oe,   // drive lcd_db_out onto the pins
    input  wire [BUS_BITS-1:0] lcd_db_in
);

  // No such modules exist: this stops every tool, with the reason in its message.
  if (CLK_HZ < 1) begin : g_bad_clock
    lcdc_CLK_HZ_must_be_positive stop ();
  end
  if (BUS_BITS != 4 && BUS_BITS != 8) begin : g_bad_bits
    lcdc_BUS_BITS_must_be_4_or_8 stop ();
  end
  if (CHIPS != 1 && CHIPS != 2) begin : g_bad_chips
    lcdc_CHIPS_must_be_1_or_2 stop ();
  end
  if ((POLL | INIT) >> 1 != 0) begin : g_bad_switch
    lcdc_POLL_and_INIT_must_be_0_or_1 stop ();
  end
  if (LINES != 1 && LINES != 2) begin : g_bad_lines
    lcdc_LINES_must_be_1_or_2 stop ();
  end
  if (FONT_ROWS != 8 && (FONT_ROWS != 10 || LINES != 1)) begin : g_bad_font
    lcdc_FONT_ROWS_must_be_8_or_10_with_one_line stop ();
  end
  if ((T_CYCLE_NS | T_PULSE_NS | T_REST_NS | T_SETUP_NS | T_HOLD_NS | T_DATA_SETUP_NS | T_ACCESS_NS |
       T_RELEASE_NS | T_POWER_ON_NS | T_WAKE1_NS | T_WAKE2_NS | T_SHORT_NS | T_LONG_NS | T_POLL_NS |
       T_SETTLE_NS) < 0) begin : g_bad_time
    lcdc_times_must_not_be_negative stop ();
  end

  localparam int Setup = lcdc_bus_pkg::cycles(CLK_HZ, T_SETUP_NS);
  localparam int Hold = lcdc_bus_pkg::cycles(CLK_HZ, T_HOLD_NS);
  localparam int Width = lcdc_bus_pkg::width(CLK_HZ, Setup, T_PULSE_NS, T_DATA_SETUP_NS, T_ACCESS_NS);
  localparam int Period = lcdc_bus_pkg::period(CLK_HZ, Setup, Width, Hold, T_CYCLE_NS, T_REST_NS, T_RELEASE_NS);

  localparam int PowerOn = lcdc_bus_pkg::cycles(CLK_HZ, T_POWER_ON_NS);
  localparam int Wake1 = lcdc_bus_pkg::longer(CLK_HZ, T_WAKE1_NS, T_LONG_NS);
  localparam int Wake2 = lcdc_bus_pkg::longer(CLK_HZ, T_WAKE2_NS, T_SHORT_NS);
  localparam int Short = lcdc_bus_pkg::cycles(CLK_HZ, T_SHORT_NS);
  localparam int Long = lcdc_bus_pkg::cycles(CLK_HZ, T_LONG_NS);
  localparam int Poll = lcdc_bus_pkg::cycles(CLK_HZ, T_POLL_NS);
  localparam int Settle = lcdc_bus_pkg::cycles(CLK_HZ, T_SETTLE_NS);

  localparam int CountBits = $clog2(Period + 1);
  localparam int WaitBits = $clog2((PowerOn | Wake1 | Wake2 | Poll | Settle | 2) + 1);

  wire [1:0] e;
  wire [7:0] db_out;
  wire unused = &{e, db_out};

  assign lcd_e      = e[CHIPS-1:0];
  assign lcd_db_out = db_out[7-:BUS_BITS];

  lcdc_char_core #(
      .COUNT_BITS(CountBits),
      .WAIT_BITS (WaitBits)
  ) core (
      .four_bit       (BUS_BITS == 4),
      .two_chips      (CHIPS == 2),
      .poll           (POLL == 1),
      .init           (INIT == 1),
      .two_lines      (LINES == 2),
      .tall_font      (FONT_ROWS == 10),
      .setup_cycles   (CountBits'(Setup)),
      .width_cycles   (CountBits'(Width)),
      .hold_cycles    (CountBits'(Hold)),
      .period_cycles  (CountBits'(Period)),
      .power_on_cycles(WaitBits'(PowerOn)),
      .wake1_cycles   (WaitBits'(Wake1)),
      .wake2_cycles   (WaitBits'(Wake2)),
      .short_cycles   (WaitBits'(Short)),
      .long_cycles    (WaitBits'(Long)),
      .poll_cycles    (WaitBits'(Poll)),
      .settle_cycles  (WaitBits'(Settle)),
      .lcd_e          (e),
      .lcd_db_out     (db_out),
      .lcd_db_in      (8'(lcd_db_in) << (8 - BUS_BITS)),
      .*
  );

endmodule

`default_nettype wire
