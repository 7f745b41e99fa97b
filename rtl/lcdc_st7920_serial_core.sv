// The logic of lcdc_st7920_serial_master, with its cycle counts on ports.
`default_nettype none

module lcdc_st7920_serial_core #(
    parameter int COUNT_BITS = 8,
    parameter int WAIT_BITS  = 24
) (
    input  wire                  clk,
    input  wire                  rst,

    input  wire                  init,
    input  wire [COUNT_BITS-1:0] low_cycles,
    input  wire [COUNT_BITS-1:0] high_cycles,
    input  wire [ WAIT_BITS-1:0] power_on_cycles,
    input  wire [ WAIT_BITS-1:0] short_cycles,
    input  wire [ WAIT_BITS-1:0] long_cycles,

    input  wire                  req_valid,
    output wire                  req_ready,
    input  wire                  req_rs,
    input  wire [           7:0] req_data,

    output wire                  lcd_cs,
    output wire                  lcd_sclk,
    output wire                  lcd_sid
);

  localparam logic [2:0] Wake1 = 0, DisplayOff = 2, Clear = 3, EntryMode = 4, DisplayOn = 5, Running = 6;

  logic [2:0] step = Wake1;
  logic moving = 1'b0;
  logic [WAIT_BITS-1:0] left = {WAIT_BITS{1'b1}};

  wire hosting = step == Running;
  wire rs = hosting && req_rs;
  wire [7:0] data = hosting ? req_data : step == DisplayOff ? 8'h08 : step == Clear ? 8'h01 :
                    step == EntryMode ? 8'h06 : step == DisplayOn ? 8'h0C : 8'h30;

  wire ready, done;
  wire waited = left <= WAIT_BITS'(1);
  wire valid = !moving && waited && (!hosting || req_valid);

  assign req_ready = hosting && !moving && waited && ready;

  always_ff @(posedge clk) begin
    if (done) moving <= 1'b0;
    if (!moving && !waited) left <= left - 1'b1;
    if (valid && ready) begin
      moving <= 1'b1;
      if (!rs && data == 8'h01) left <= long_cycles;
      else left <= short_cycles;
      if (!hosting) step <= step + 1'b1;
    end
    if (rst) begin
      step   <= init ? Wake1 : Running;
      moving <= 1'b0;
      left   <= power_on_cycles;
    end
  end

  wire [7:0] unused_data;
  wire unused_read, unused_dc, unused_oe;

  lcdc_spi_shifter #(
      .WORD_BITS (24),
      .COUNT_BITS(COUNT_BITS)
  ) shifter (
      .read_cycles  (low_cycles),
      .select_cycles(high_cycles),
      .read         (1'b0),
      .address      (1'b0),
      .first        (1'b1),
      .last         (1'b1),
      .bits         (5'd24),
      .word         ({6'b111110, rs, 1'b0, data[7:4], 4'h0, data[3:0], 4'h0}),
      .was_read     (unused_read),
      .read_data    (unused_data),
      .selected     (lcd_cs),
      .sck          (lcd_sclk),
      .dc           (unused_dc),
      .mosi         (lcd_sid),
      .mosi_oe      (unused_oe),
      .miso         (1'b0),
      .*
  );

endmodule

`default_nettype wire
