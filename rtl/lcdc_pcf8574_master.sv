// I2C master for a character module behind a PCF8574 backpack. After `rst` it initialises the chip from any
// state, then takes one byte per request. It writes each nibble with E low, high and low, and never reads.
//
// The defaults suit the usual backpack at 100 kHz, and every chip of the HD44780 family.
`default_nettype none

module lcdc_pcf8574_master #(
    parameter int CLK_HZ          = 50_000_000,
    parameter int ADDRESS         = 'h27,        // of seven bits; 3Fh for a PCF8574A
    parameter int RS_PIN          = 0,           // of the port, from P0 to P7
    parameter int E_PIN           = 2,
    parameter int DB4_PIN         = 4,           // 4 or 0; DB5 to DB7 follow
    parameter int HIGH_PINS       = 'h08,        // a mask of those that stay high: the backlight. R/W stays low
    parameter int INIT            = 1,           // 0: leave initialisation to the host
    parameter int LINES           = 2,           // 1 or 2; a four-row panel has 2

    parameter int T_CYCLE_NS      = 10_000,      // these as in lcdc_i2c_master
    parameter int T_PULSE_NS      = 4700,
    parameter int T_REST_NS       = 4000,
    parameter int T_HOLD_NS       = 300,
    parameter int T_DATA_SETUP_NS = 250,
    parameter int T_RELEASE_NS    = 4700,

    parameter int T_POWER_ON_NS   = 50_000_000,  // these as in lcdc_char_master
    parameter int T_WAKE1_NS      = 4_100_000,
    parameter int T_WAKE2_NS      = 100_000,
    parameter int T_SHORT_NS      = 100_000,
    parameter int T_LONG_NS       = 4_100_000
) (
    input  wire       clk,
    input  wire       rst,         // synchronous; needed once after configuration

    input  wire       req_valid,   // a request is taken at an edge with valid and ready
    output wire       req_ready,   // the module is ready; does not depend on req_valid
    input  wire       req_rs,      // 0: instruction; 1: data
    input  wire [7:0] req_data,
    output wire       nack,        // a byte since rst was not acknowledged

    output wire       lcd_scl_oe,  // pull the line low
    output wire       lcd_sda_oe,
    input  wire       lcd_sda_in
);

  localparam int Rs = 1 << RS_PIN, E = 1 << E_PIN, Db = 15 << DB4_PIN;

  // No such modules exist: this stops every tool, with the reason in its message.
  if (CLK_HZ < 1) begin : g_bad_clock
    lcdc_CLK_HZ_must_be_positive stop ();
  end
  if (ADDRESS < 'h08 || ADDRESS > 'h77) begin : g_bad_address
    lcdc_ADDRESS_must_have_seven_bits stop ();
  end
  if ((RS_PIN | E_PIN) >> 3 != 0 || (DB4_PIN | 4) != 4 || HIGH_PINS >> 8 != 0 ||
      Rs + E + Db + HIGH_PINS != (Rs | E | Db | HIGH_PINS) || Rs + E + Db + HIGH_PINS == 255) begin : g_bad_pins
    lcdc_PINS_must_differ_and_leave_one_for_RW stop ();
  end
  if (INIT >> 1 != 0) begin : g_bad_switch
    lcdc_INIT_must_be_0_or_1 stop ();
  end
  if (LINES != 1 && LINES != 2) begin : g_bad_lines
    lcdc_LINES_must_be_1_or_2 stop ();
  end
  if ((T_CYCLE_NS | T_PULSE_NS | T_REST_NS | T_HOLD_NS | T_DATA_SETUP_NS | T_RELEASE_NS | T_POWER_ON_NS |
       T_WAKE1_NS | T_WAKE2_NS | T_SHORT_NS | T_LONG_NS) < 0) begin : g_bad_time
    lcdc_times_must_not_be_negative stop ();
  end

  localparam int High = lcdc_bus_pkg::serial_high(CLK_HZ, 0, T_REST_NS, 0);
  localparam int Hold = lcdc_bus_pkg::serial_high(CLK_HZ, 0, 0, T_HOLD_NS);
  localparam int Low = lcdc_bus_pkg::serial_low(CLK_HZ, High, T_CYCLE_NS, T_PULSE_NS, 0);
  localparam int Setup = lcdc_bus_pkg::larger(Low - Hold, lcdc_bus_pkg::cycles(CLK_HZ, T_DATA_SETUP_NS));
  localparam int Free = lcdc_bus_pkg::cycles(CLK_HZ, T_RELEASE_NS);
  localparam int Step = lcdc_bus_pkg::i2c_transfer(Hold, Setup, High, Free);

  localparam int PowerOn = lcdc_bus_pkg::larger(2 * Step, lcdc_bus_pkg::cycles(CLK_HZ, T_POWER_ON_NS));
  localparam int Wake1 = lcdc_bus_pkg::longer(CLK_HZ, T_WAKE1_NS, T_LONG_NS);
  localparam int Wake2 = lcdc_bus_pkg::longer(CLK_HZ, T_WAKE2_NS, T_SHORT_NS);
  localparam int Short = lcdc_bus_pkg::cycles(CLK_HZ, T_SHORT_NS);
  localparam int Long = lcdc_bus_pkg::cycles(CLK_HZ, T_LONG_NS);

  localparam int CountBits = $clog2((High | Hold | Setup | Free | 2) + 1);
  localparam int WaitBits = $clog2((PowerOn | Wake1 | Wake2 | 3 * Step) + 1);

  lcdc_pcf8574_core #(
      .COUNT_BITS(CountBits),
      .WAIT_BITS (WaitBits)
  ) core (
      .address        (7'(ADDRESS)),
      .rs_mask        (8'(Rs)),
      .e_mask         (8'(E)),
      .high_mask      (8'(HIGH_PINS)),
      .db_on_top      (DB4_PIN == 4),
      .init           (INIT == 1),
      .two_lines      (LINES == 2),
      .hold_cycles    (CountBits'(Hold)),
      .setup_cycles   (CountBits'(Setup)),
      .high_cycles    (CountBits'(High)),
      .free_cycles    (CountBits'(Free)),
      .step_cycles    (WaitBits'(Step)),
      .power_on_cycles(WaitBits'(PowerOn)),
      .wake1_cycles   (WaitBits'(Wake1)),
      .wake2_cycles   (WaitBits'(Wake2)),
      .short_cycles   (WaitBits'(Short)),
      .long_cycles    (WaitBits'(Long)),
      .*
  );

endmodule

`default_nettype wire
