// Bus master for the RA8820, as on WG240128R5. After `rst` it pulses /RESET, then takes one byte
// per request while BUSY is inactive. A register access is two requests with req_rs low: write the
// address, then write or read the value.
//
// No datasheet gives this chip's timing: every default time is assumed.
`default_nettype none

module lcdc_ra8820_master #(
    parameter int CLK_HZ          = 50_000_000,
    parameter int BUS             = 8080,         // 8080 or 6800
    parameter int BUS_BITS        = 8,            // 4 or 8
    parameter int POLL            = 1,            // 0: BUSY is not wired, and T_SHORT_NS must cover it

    parameter int T_CYCLE_NS      = 800,          // strobe to strobe
    parameter int T_PULSE_NS      = 400,          // strobe open
    parameter int T_SETUP_NS      = 63,           // C/D, R/W and /CS to its opening
    parameter int T_HOLD_NS       = 10,           // its closing to a change of those or the data
    parameter int T_DATA_SETUP_NS = 63,           // write data to its closing
    parameter int T_ACCESS_NS     = 330,          // its opening to read data
    parameter int T_RELEASE_NS    = 100,          // its closing to a free bus

    parameter int T_RESET_NS      = 100_000_000,  // how long /RESET outlasts rst
    parameter int T_WAKE_NS       = 100_000_000,  // its end to the first access
    parameter int T_SHORT_NS      = 100           // after each byte: time for BUSY to show
) (
    input  wire                clk,
    input  wire                rst,        // synchronous; needed once after configuration

    input  wire                req_valid,  // a request is taken at an edge with valid and ready
    output wire                req_ready,  // does not depend on req_valid
    input  wire                req_read,
    input  wire                req_rs,     // C/D. 0: registers; 1: display RAM
    input  wire                req_chip,   // these two are ignored: there is one chip
    input  wire                req_both,
    input  wire [         7:0] req_data,
    output wire                rsp_valid,  // for one cycle per read
    output wire [         7:0] rsp_data,
    output wire                irq,        // INT, synchronised and active high

    output wire                lcd_cs_n,   // low on a 6800 bus
    output wire                lcd_wr_n,   // 8080 bus
    output wire                lcd_rd_n,
    output wire                lcd_e,      // 6800 bus
    output wire                lcd_rw,
    output wire                lcd_cd,
    output wire                lcd_res_n,
    input  wire                lcd_busy,   // both may change at any time
    input  wire                lcd_int,
    output wire [BUS_BITS-1:0] lcd_db_out,
    output wire                lcd_db_oe,  // drive lcd_db_out onto the pins
    input  wire [BUS_BITS-1:0] lcd_db_in
);

  // No such modules exist: this stops every tool, with the reason in its message.
  if (CLK_HZ < 1) begin : g_bad_clock
    lcdc_CLK_HZ_must_be_positive stop ();
  end
  if (BUS != 6800 && BUS != 8080) begin : g_bad_bus
    lcdc_BUS_must_be_6800_or_8080 stop ();
  end
  if (BUS_BITS != 4 && BUS_BITS != 8) begin : g_bad_bits
    lcdc_BUS_BITS_must_be_4_or_8 stop ();
  end
  if (POLL != 0 && POLL != 1) begin : g_bad_switch
    lcdc_POLL_must_be_0_or_1 stop ();
  end
  if ((T_CYCLE_NS | T_PULSE_NS | T_SETUP_NS | T_HOLD_NS | T_DATA_SETUP_NS | T_ACCESS_NS | T_RELEASE_NS |
       T_RESET_NS | T_WAKE_NS | T_SHORT_NS) < 0) begin : g_bad_time
    lcdc_times_must_not_be_negative stop ();
  end

  localparam int Setup = lcdc_bus_pkg::cycles(CLK_HZ, T_SETUP_NS);
  localparam int Hold = lcdc_bus_pkg::cycles(CLK_HZ, T_HOLD_NS);
  localparam int Width = lcdc_bus_pkg::width(CLK_HZ, Setup, T_PULSE_NS, T_DATA_SETUP_NS, T_ACCESS_NS);
  localparam int Period = lcdc_bus_pkg::period(CLK_HZ, Setup, Width, Hold, T_CYCLE_NS, 0, T_RELEASE_NS);
  localparam int Reset = lcdc_bus_pkg::cycles(CLK_HZ, T_RESET_NS);
  localparam int Wake = lcdc_bus_pkg::synchronised(CLK_HZ, T_WAKE_NS);
  localparam int Short = lcdc_bus_pkg::synchronised(CLK_HZ, T_SHORT_NS);

  localparam int CountBits = $clog2(Period + 1);
  localparam int WaitBits = $clog2((Reset | Wake | Short) + 1);

  wire resetting, rested, busy;
  wire [1:0] e, cs_n;
  wire [7:0] db_out;
  wire unused = &{e, cs_n, db_out};

  assign lcd_e      = e[0];
  assign lcd_cs_n   = cs_n[0];
  assign lcd_res_n  = !resetting;
  assign lcd_db_out = db_out[7-:BUS_BITS];

  lcdc_ra8820_status status (
      .taken(req_valid && req_ready),
      .*
  );

  lcdc_graphic_core #(
      .COUNT_BITS(CountBits),
      .WAIT_BITS (WaitBits)
  ) core (
      .bus_8080     (BUS == 8080),
      .four_bit     (BUS_BITS == 4),
      .two_chips    (1'b0),
      .setup_cycles (CountBits'(Setup)),
      .width_cycles (CountBits'(Width)),
      .hold_cycles  (CountBits'(Hold)),
      .period_cycles(CountBits'(Period)),
      .reset_cycles (WaitBits'(Reset)),
      .wake_cycles  (WaitBits'(Wake)),
      .wait_cycles  (WaitBits'(Short)),
      .stall        (POLL == 1 && busy),
      .lcd_e        (e),
      .lcd_cs_n     (cs_n),
      .lcd_rs       (lcd_cd),
      .lcd_db_out   (db_out),
      .lcd_db_in    (8'(lcd_db_in) << (8 - BUS_BITS)),
      .*
  );

endmodule

`default_nettype wire
