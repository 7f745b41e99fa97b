// Bus master for an ST7920 on its parallel bus: lcdc_char_master, whose start-up suits this chip too, with
// the ST7920's times. Tie PSB high, and XRESET high or to the board's reset.
//
// The defaults suit both supplies, down to a 470 kHz oscillator.
`default_nettype none

module lcdc_st7920_master #(
    parameter int CLK_HZ          = 50_000_000,
    parameter int BUS_BITS        = 8,           // 4 (DB7..4) or 8
    parameter int POLL            = 0,           // 1: read the busy flag; 0: timed waits
    parameter int INIT            = 1,           // 0: leave initialisation to the host

    parameter int T_CYCLE_NS      = 1800,        // E rise to E rise
    parameter int T_PULSE_NS      = 320,         // E high
    parameter int T_SETUP_NS      = 10,          // RS and R/W to E rise
    parameter int T_HOLD_NS       = 20,          // E fall to a change of RS, R/W or data
    parameter int T_DATA_SETUP_NS = 40,          // write data to E fall
    parameter int T_ACCESS_NS     = 260,         // E rise to read data
    parameter int T_RELEASE_NS    = 100,         // E fall to a free bus; assumed, no sheet gives it

    parameter int T_POWER_ON_NS   = 50_000_000,  // rst to the first write
    parameter int T_SHORT_NS      = 100_000,     // after an instruction or data
    parameter int T_LONG_NS       = 10_000_000   // after the first write, and after 01h to 03h
) (
    input  wire                clk,
    input  wire                rst,         // synchronous; needed once after configuration

    input  wire                req_valid,   // a request is taken at an edge with valid and ready
    output wire                req_ready,   // the module is ready; does not depend on req_valid
    input  wire                req_read,
    input  wire                req_rs,      // 0: instruction or status; 1: data
    input  wire [         7:0] req_data,
    output wire                rsp_valid,   // for one cycle per read
    output wire [         7:0] rsp_data,

    output wire                lcd_e,
    output wire                lcd_rs,
    output wire                lcd_rw,
    output wire [BUS_BITS-1:0] lcd_db_out,
    output wire                lcd_db_oe,   // drive lcd_db_out onto the pins
    input  wire [BUS_BITS-1:0] lcd_db_in
);

  lcdc_char_master #(
      .CLK_HZ         (CLK_HZ),
      .BUS_BITS       (BUS_BITS),
      .POLL           (POLL),
      .INIT           (INIT),
      .LINES          (1),
      .T_CYCLE_NS     (T_CYCLE_NS),
      .T_PULSE_NS     (T_PULSE_NS),
      .T_REST_NS      (0),
      .T_SETUP_NS     (T_SETUP_NS),
      .T_HOLD_NS      (T_HOLD_NS),
      .T_DATA_SETUP_NS(T_DATA_SETUP_NS),
      .T_ACCESS_NS    (T_ACCESS_NS),
      .T_RELEASE_NS   (T_RELEASE_NS),
      .T_POWER_ON_NS  (T_POWER_ON_NS),
      .T_WAKE1_NS     (0),
      .T_WAKE2_NS     (0),
      .T_SHORT_NS     (T_SHORT_NS),
      .T_LONG_NS      (T_LONG_NS),
      .T_POLL_NS      (0),
      .T_SETTLE_NS    (0)
  ) master (
      .req_chip(1'b0),
      .req_both(1'b0),
      .*
  );

endmodule

`default_nettype wire
