// Bus master for one or two SED1520, as on WG12232A. After `rst` it gives RES the edge that resets
// the chips and selects the bus family, then takes one byte per request.
//
// The defaults suit both bus families at 5 V and 3.3 V.
`default_nettype none

module lcdc_sed1520_master #(
    parameter int CLK_HZ          = 50_000_000,
    parameter int BUS             = 6800,        // 6800 or 8080
    parameter int CHIPS           = 2,           // 1 or 2

    parameter int T_CYCLE_NS      = 2000,        // strobe to strobe
    parameter int T_PULSE_NS      = 400,         // strobe open
    parameter int T_SETUP_NS      = 40,          // A0, R/W and /CS to its opening
    parameter int T_HOLD_NS       = 20,          // its closing to a change of those or the data
    parameter int T_DATA_SETUP_NS = 160,         // write data to its closing
    parameter int T_ACCESS_NS     = 180,         // its opening to read data
    parameter int T_RELEASE_NS    = 120,         // its closing to a free bus

    parameter int T_RESET_NS      = 1_000_000,   // rst to the edge of RES
    parameter int T_WAKE_NS       = 1_000_000    // that edge to the first access
) (
    input  wire             clk,
    input  wire             rst,        // synchronous; needed once after configuration

    input  wire             req_valid,  // a request is taken at an edge with valid and ready
    output wire             req_ready,  // does not depend on req_valid
    input  wire             req_read,
    input  wire             req_rs,     // A0. 0: command or status; 1: display data
    input  wire             req_chip,   // which of two chips
    input  wire             req_both,   // write to both
    input  wire [      7:0] req_data,
    output wire             rsp_valid,  // for one cycle per read
    output wire [      7:0] rsp_data,

    output wire [CHIPS-1:0] lcd_e,      // 6800 bus; CS1 and CS2 of WG12232A
    output wire             lcd_rw,
    output wire [CHIPS-1:0] lcd_cs_n,   // 8080 bus; low on a 6800 bus
    output wire             lcd_wr_n,
    output wire             lcd_rd_n,
    output wire             lcd_a0,
    output wire             lcd_res,
    output wire [      7:0] lcd_db_out,
    output wire             lcd_db_oe,  // drive lcd_db_out onto the pins
    input  wire [      7:0] lcd_db_in
);

  // No such modules exist: this stops every tool, with the reason in its message.
  if (CLK_HZ < 1) begin : g_bad_clock
    lcdc_CLK_HZ_must_be_positive stop ();
  end
  if (BUS != 6800 && BUS != 8080) begin : g_bad_bus
    lcdc_BUS_must_be_6800_or_8080 stop ();
  end
  if (CHIPS != 1 && CHIPS != 2) begin : g_bad_chips
    lcdc_CHIPS_must_be_1_or_2 stop ();
  end
  if ((T_CYCLE_NS | T_PULSE_NS | T_SETUP_NS | T_HOLD_NS | T_DATA_SETUP_NS | T_ACCESS_NS | T_RELEASE_NS |
       T_RESET_NS | T_WAKE_NS) < 0) begin : g_bad_time
    lcdc_times_must_not_be_negative stop ();
  end

  localparam int Setup = lcdc_bus_pkg::cycles(CLK_HZ, T_SETUP_NS);
  localparam int Hold = lcdc_bus_pkg::cycles(CLK_HZ, T_HOLD_NS);
  localparam int Width = lcdc_bus_pkg::width(CLK_HZ, Setup, T_PULSE_NS, T_DATA_SETUP_NS, T_ACCESS_NS);
  localparam int Period = lcdc_bus_pkg::period(CLK_HZ, Setup, Width, Hold, T_CYCLE_NS, 0, T_RELEASE_NS);
  localparam int Reset = lcdc_bus_pkg::cycles(CLK_HZ, T_RESET_NS);
  localparam int Wake = lcdc_bus_pkg::cycles(CLK_HZ, T_WAKE_NS);

  localparam int CountBits = $clog2(Period + 1);
  localparam int WaitBits = $clog2((Reset | Wake | 2) + 1);

  wire resetting, rested;
  wire [1:0] e, cs_n;
  wire unused = &{e, cs_n, rested};

  assign lcd_e    = e[CHIPS-1:0];
  assign lcd_cs_n = cs_n[CHIPS-1:0];
  assign lcd_res  = BUS == 8080 ? resetting : !resetting;

  lcdc_graphic_core #(
      .COUNT_BITS(CountBits),
      .WAIT_BITS (WaitBits)
  ) core (
      .bus_8080     (BUS == 8080),
      .four_bit     (1'b0),
      .two_chips    (CHIPS == 2),
      .setup_cycles (CountBits'(Setup)),
      .width_cycles (CountBits'(Width)),
      .hold_cycles  (CountBits'(Hold)),
      .period_cycles(CountBits'(Period)),
      .reset_cycles (WaitBits'(Reset)),
      .wake_cycles  (WaitBits'(Wake)),
      .wait_cycles  (WaitBits'(0)),  // the cycle time covers every command
      .stall        (1'b0),
      .lcd_e        (e),
      .lcd_cs_n     (cs_n),
      .lcd_rs       (lcd_a0),
      .*
  );

endmodule

`default_nettype wire
