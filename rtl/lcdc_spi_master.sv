// SPI master for the OLED and colour controllers, with four wires or three. After `rst` it pulses RES,
// then takes one byte per request. Each command opens a new frame, which lasts until the next.
// The waits after SWRESET and SLPOUT are the host's.
//
// The defaults suit the SSD1306, SH1106, ILI9341, ST7789 and ST7735 at 3.3 V.
`default_nettype none

module lcdc_spi_master #(
    parameter int CLK_HZ      = 50_000_000,
    parameter int WIRES       = 4,            // 4, or 3 with D/C as a ninth bit

    parameter int T_CYCLE_NS  = 250,          // of SCK
    parameter int T_PULSE_NS  = 100,          // SCK low
    parameter int T_REST_NS   = 100,          // SCK high
    parameter int T_SETUP_NS  = 150,          // data and D/C to its rise
    parameter int T_HOLD_NS   = 150,          // its rise to a change of those
    parameter int T_ACCESS_NS = 75,           // SCK low, and high, in a read
    parameter int T_SELECT_NS = 120,          // /CS before and after the clocks, and between frames

    parameter int T_RESET_NS  = 20_000,       // rst to the rise of RES
    parameter int T_WAKE_NS   = 120_000_000   // that to the first access
) (
    input  wire       clk,
    input  wire       rst,          // synchronous; needed once after configuration

    input  wire       req_valid,    // a request is taken at an edge with valid and ready
    output wire       req_ready,    // does not depend on req_valid
    input  wire       req_read,
    input  wire       req_rs,       // D/C. In a read, 1: a byte; 0: a lone dummy clock
    input  wire [7:0] req_data,
    output wire       rsp_valid,    // for one cycle per read
    output wire [7:0] rsp_data,

    output wire       lcd_cs_n,
    output wire       lcd_sck,      // rests high
    output wire       lcd_dc,
    output wire       lcd_mosi,
    output wire       lcd_mosi_oe,  // low in a read, for a display with one data line
    input  wire       lcd_miso,     // or that line
    output wire       lcd_res_n
);

  // No such modules exist: this stops every tool, with the reason in its message.
  if (CLK_HZ < 1) begin : g_bad_clock
    lcdc_CLK_HZ_must_be_positive stop ();
  end
  if (WIRES != 3 && WIRES != 4) begin : g_bad_wires
    lcdc_WIRES_must_be_3_or_4 stop ();
  end
  if ((T_CYCLE_NS | T_PULSE_NS | T_REST_NS | T_SETUP_NS | T_HOLD_NS | T_ACCESS_NS | T_SELECT_NS | T_RESET_NS |
       T_WAKE_NS) < 0) begin : g_bad_time
    lcdc_times_must_not_be_negative stop ();
  end

  localparam int High = lcdc_bus_pkg::serial_high(CLK_HZ, T_CYCLE_NS, T_REST_NS, T_HOLD_NS);
  localparam int Low = lcdc_bus_pkg::serial_low(CLK_HZ, High, T_CYCLE_NS, T_PULSE_NS, T_SETUP_NS);
  localparam int Read = lcdc_bus_pkg::cycles(CLK_HZ, T_ACCESS_NS);
  localparam int Select = lcdc_bus_pkg::cycles(CLK_HZ, T_SELECT_NS);
  localparam int Reset = lcdc_bus_pkg::cycles(CLK_HZ, T_RESET_NS);
  localparam int Wake = lcdc_bus_pkg::cycles(CLK_HZ, T_WAKE_NS);

  localparam int CountBits = $clog2((High | Low | Read | Select | 2) + 1);
  localparam int WaitBits = $clog2((Reset | Wake | 2) + 1);

  wire resetting;

  assign lcd_res_n = !resetting;

  lcdc_spi_core #(
      .COUNT_BITS(CountBits),
      .WAIT_BITS (WaitBits)
  ) core (
      .three_wire   (WIRES == 3),
      .low_cycles   (CountBits'(Low)),
      .high_cycles  (CountBits'(High)),
      .read_cycles  (CountBits'(Read)),
      .select_cycles(CountBits'(Select)),
      .reset_cycles (WaitBits'(Reset)),
      .wake_cycles  (WaitBits'(Wake)),
      .*
  );

endmodule

`default_nettype wire
