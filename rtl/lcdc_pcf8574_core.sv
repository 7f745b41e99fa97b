// What lcdc_pcf8574_master does, with its wiring and cycle counts on ports. It is a character master whose
// pins move once in `step_cycles`, and each move is one I2C transfer. All arrive equally late, so the waits hold.
`default_nettype none

module lcdc_pcf8574_core #(
    parameter int COUNT_BITS = 8,
    parameter int WAIT_BITS  = 24   // also holds three steps
) (
    input  wire                  clk,
    input  wire                  rst,

    input  wire [           6:0] address,
    input  wire [           7:0] rs_mask,
    input  wire [           7:0] e_mask,
    input  wire [           7:0] high_mask,
    input  wire                  db_on_top,
    input  wire                  init,
    input  wire                  two_lines,
    input  wire [COUNT_BITS-1:0] hold_cycles,
    input  wire [COUNT_BITS-1:0] setup_cycles,
    input  wire [COUNT_BITS-1:0] high_cycles,
    input  wire [COUNT_BITS-1:0] free_cycles,
    input  wire [ WAIT_BITS-1:0] step_cycles,
    input  wire [ WAIT_BITS-1:0] power_on_cycles,  // at least two steps, for the write that lowers E
    input  wire [ WAIT_BITS-1:0] wake1_cycles,
    input  wire [ WAIT_BITS-1:0] wake2_cycles,
    input  wire [ WAIT_BITS-1:0] short_cycles,
    input  wire [ WAIT_BITS-1:0] long_cycles,

    input  wire                  req_valid,
    output wire                  req_ready,
    input  wire                  req_rs,
    input  wire [           7:0] req_data,
    output wire                  nack,

    output wire                  lcd_scl_oe,
    output wire                  lcd_sda_oe,
    input  wire                  lcd_sda_in
);

  wire [1:0] e;
  wire [7:0] db, unused_answer, unused_byte;
  wire [4:0] unused_flags;
  wire rs, ready;
  wire unused = &{e[1], db[3:0]};

  wire [7:0] port = high_mask | (rs ? rs_mask : '0) | (e[0] ? e_mask : '0) |
                    (db_on_top ? {db[7:4], 4'b0} : {4'b0, db[7:4]});
  logic [7:0] sent = '1;  // as the port wakes up

  always_ff @(posedge clk) begin
    if (ready) sent <= port;
    if (rst) sent <= '1;
  end

  lcdc_char_core #(
      .COUNT_BITS(WAIT_BITS),
      .WAIT_BITS (WAIT_BITS)
  ) display (
      .four_bit     (1'b1),
      .two_chips    (1'b0),
      .poll         (1'b0),
      .tall_font    (1'b0),
      .setup_cycles (step_cycles),
      .width_cycles (step_cycles),
      .hold_cycles  (step_cycles),
      .period_cycles(step_cycles + (step_cycles << 1)),
      .poll_cycles  (WAIT_BITS'(0)),
      .settle_cycles(WAIT_BITS'(0)),
      .req_read     (1'b0),
      .req_chip     (1'b0),
      .req_both     (1'b0),
      .rsp_valid    (unused_flags[0]),
      .rsp_data     (unused_answer),
      .lcd_e        (e),
      .lcd_rs       (rs),
      .lcd_rw       (unused_flags[1]),
      .lcd_db_out   (db),
      .lcd_db_oe    (unused_flags[2]),
      .lcd_db_in    (8'h00),
      .*
  );

  lcdc_i2c_core #(
      .COUNT_BITS(COUNT_BITS),
      .WAIT_BITS (2),
      .CONTROL   (0)
  ) i2c (
      .reset_cycles(2'd0),
      .wake_cycles (2'd0),
      .req_valid   (port != sent),
      .req_ready   (ready),
      .req_read    (1'b0),
      .req_rs      (1'b0),
      .req_data    (port),
      .rsp_valid   (unused_flags[3]),
      .rsp_data    (unused_byte),
      .resetting   (unused_flags[4]),
      .*
  );

endmodule

`default_nettype wire
