// I2C master for an SSD1306 or SH1106. After `rst` it pulses RES, then takes one byte per request and adds
// address and control byte. Writes of one kind that follow at once share a transfer. It is the only
// master on its bus, and does not let a device stretch the clock.
//
// The defaults suit both chips, at up to 400 kHz.
`default_nettype none

module lcdc_i2c_master #(
    parameter int CLK_HZ          = 50_000_000,
    parameter int ADDRESS         = 'h3C,       // of seven bits

    parameter int T_CYCLE_NS      = 2500,       // of SCL
    parameter int T_PULSE_NS      = 1300,       // SCL low
    parameter int T_REST_NS       = 600,        // SCL high, also after a START and before a STOP
    parameter int T_HOLD_NS       = 300,        // its fall to a change of SDA
    parameter int T_DATA_SETUP_NS = 100,        // that change to its rise
    parameter int T_RELEASE_NS    = 1300,       // a STOP to the next START

    parameter int T_RESET_NS      = 20_000,     // rst to the rise of RES
    parameter int T_WAKE_NS       = 10_000_000  // that to the first access
) (
    input  wire       clk,
    input  wire       rst,         // synchronous; needed once after configuration

    input  wire       req_valid,   // a request is taken at an edge with valid and ready
    output wire       req_ready,   // does not depend on req_valid
    input  wire       req_read,    // only an SH1106 answers
    input  wire       req_rs,      // D/C. 0: command or status; 1: display data
    input  wire [7:0] req_data,
    output wire       rsp_valid,   // for one cycle per read
    output wire [7:0] rsp_data,
    output wire       nack,        // a byte since rst was not acknowledged

    output wire       lcd_scl_oe,  // pull the line low
    output wire       lcd_sda_oe,
    input  wire       lcd_sda_in,
    output wire       lcd_res_n
);

  // No such modules exist: this stops every tool, with the reason in its message.
  if (CLK_HZ < 1) begin : g_bad_clock
    lcdc_CLK_HZ_must_be_positive stop ();
  end
  if (ADDRESS < 'h08 || ADDRESS > 'h77) begin : g_bad_address
    lcdc_ADDRESS_must_have_seven_bits stop ();
  end
  if ((T_CYCLE_NS | T_PULSE_NS | T_REST_NS | T_HOLD_NS | T_DATA_SETUP_NS | T_RELEASE_NS | T_RESET_NS |
       T_WAKE_NS) < 0) begin : g_bad_time
    lcdc_times_must_not_be_negative stop ();
  end

  localparam int High = lcdc_bus_pkg::serial_high(CLK_HZ, 0, T_REST_NS, 0);
  localparam int Hold = lcdc_bus_pkg::serial_high(CLK_HZ, 0, 0, T_HOLD_NS);
  localparam int Low = lcdc_bus_pkg::serial_low(CLK_HZ, High, T_CYCLE_NS, T_PULSE_NS, 0);
  localparam int Setup = lcdc_bus_pkg::larger(Low - Hold, lcdc_bus_pkg::cycles(CLK_HZ, T_DATA_SETUP_NS));
  localparam int Free = lcdc_bus_pkg::cycles(CLK_HZ, T_RELEASE_NS);
  localparam int Reset = lcdc_bus_pkg::cycles(CLK_HZ, T_RESET_NS);
  localparam int Wake = lcdc_bus_pkg::cycles(CLK_HZ, T_WAKE_NS);

  localparam int CountBits = $clog2((High | Hold | Setup | Free | 2) + 1);
  localparam int WaitBits = $clog2((Reset | Wake | 2) + 1);

  wire resetting;

  assign lcd_res_n = !resetting;

  lcdc_i2c_core #(
      .COUNT_BITS(CountBits),
      .WAIT_BITS (WaitBits)
  ) core (
      .address     (7'(ADDRESS)),
      .hold_cycles (CountBits'(Hold)),
      .setup_cycles(CountBits'(Setup)),
      .high_cycles (CountBits'(High)),
      .free_cycles (CountBits'(Free)),
      .reset_cycles(WaitBits'(Reset)),
      .wake_cycles (WaitBits'(Wake)),
      .*
  );

endmodule

`default_nettype wire
