// The logic of lcdc_ks0108_master, with its wiring and cycle counts on ports.
`default_nettype none

module lcdc_ks0108_core #(
    parameter int COUNT_BITS = 8,
    parameter int WAIT_BITS  = 24
) (
    input  wire                   clk,
    input  wire                   rst,

    input  wire  [          11:0] codes,  // lcd_cs for all chips, then for chips 2, 1 and 0
    input  wire  [COUNT_BITS-1:0] setup_cycles,
    input  wire  [COUNT_BITS-1:0] width_cycles,
    input  wire  [COUNT_BITS-1:0] hold_cycles,
    input  wire  [COUNT_BITS-1:0] period_cycles,
    input  wire  [ WAIT_BITS-1:0] reset_cycles,
    input  wire  [ WAIT_BITS-1:0] wake_cycles,
    input  wire  [ WAIT_BITS-1:0] short_cycles,

    input  wire                   req_valid,
    output wire                   req_ready,
    input  wire                   req_read,
    input  wire                   req_rs,
    input  wire  [           1:0] req_chip,
    input  wire                   req_both,
    input  wire  [           7:0] req_data,
    output wire                   rsp_valid,
    output wire  [           7:0] rsp_data,

    output wire                   resetting,
    output logic [           2:0] lcd_cs = 0,
    output wire                   lcd_e,
    output wire                   lcd_rs,
    output wire                   lcd_rw,
    output wire  [           7:0] lcd_db_out,
    output wire                   lcd_db_oe,
    input  wire  [           7:0] lcd_db_in
);

  wire [1:0] chip = req_both && !req_read ? 2'd3 : req_chip;

  // An access starts at the edge that takes its request, so the selects move with RS.
  always_ff @(posedge clk) begin
    if (req_valid && req_ready) lcd_cs <= codes[3*chip+:3];
  end

  wire [1:0] unused_cs_n;
  wire unused_e, unused_rested, unused_wr_n, unused_rd_n;

  lcdc_graphic_core #(
      .COUNT_BITS(COUNT_BITS),
      .WAIT_BITS (WAIT_BITS)
  ) bytes (
      .bus_8080   (1'b0),
      .four_bit   (1'b0),
      .two_chips  (1'b0),
      .wait_cycles(req_read && !req_rs ? WAIT_BITS'(0) : short_cycles),
      .stall      (1'b0),
      .rested     (unused_rested),
      .req_chip   (1'b0),
      .lcd_e      ({unused_e, lcd_e}),
      .lcd_cs_n   (unused_cs_n),
      .lcd_wr_n   (unused_wr_n),
      .lcd_rd_n   (unused_rd_n),
      .*
  );

endmodule

`default_nettype wire
