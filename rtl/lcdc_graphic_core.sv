// What both graphic masters do: pulse RES, then move bytes on either bus family. Modes and cycle
// counts are on ports; the pins of the other family rest.
`default_nettype none

module lcdc_graphic_core #(
    parameter int COUNT_BITS = 8,
    parameter int WAIT_BITS  = 24
) (
    input  wire                   clk,
    input  wire                   rst,

    input  wire                   bus_8080,
    input  wire                   four_bit,
    input  wire                   two_chips,
    input  wire  [COUNT_BITS-1:0] setup_cycles,
    input  wire  [COUNT_BITS-1:0] width_cycles,
    input  wire  [COUNT_BITS-1:0] hold_cycles,
    input  wire  [COUNT_BITS-1:0] period_cycles,
    input  wire  [ WAIT_BITS-1:0] reset_cycles,  // how long RES outlasts rst
    input  wire  [ WAIT_BITS-1:0] wake_cycles,   // from its end to the first access
    input  wire  [ WAIT_BITS-1:0] wait_cycles,   // from the end of each byte to the next access
    input  wire                   stall,         // start nothing
    output wire                   rested,        // only `stall` could keep a request waiting

    input  wire                   req_valid,
    output wire                   req_ready,
    input  wire                   req_read,
    input  wire                   req_rs,
    input  wire                   req_chip,
    input  wire                   req_both,
    input  wire  [           7:0] req_data,
    output wire                   rsp_valid,
    output wire  [           7:0] rsp_data,

    output logic                  resetting = 1'b1,
    output wire  [           1:0] lcd_e,
    output wire                   lcd_rw,
    output wire  [           1:0] lcd_cs_n,
    output wire                   lcd_wr_n,
    output wire                   lcd_rd_n,
    output wire                   lcd_rs,
    output wire  [           7:0] lcd_db_out,
    output wire                   lcd_db_oe,
    input  wire  [           7:0] lcd_db_in
);

  logic [WAIT_BITS-1:0] reset_left = {WAIT_BITS{1'b1}};

  always_ff @(posedge clk) begin
    if (rst) begin
      resetting  <= 1'b1;
      reset_left <= reset_cycles;
    end else if (reset_left > WAIT_BITS'(1)) begin
      reset_left <= reset_left - 1'b1;
    end else begin
      resetting <= 1'b0;
    end
  end

  wire done, was_read;
  wire strobe_valid, strobe_read, strobe_address, strobe_more;
  wire [1:0] strobe_chips;
  wire [7:0] strobe_write_data;

  wire ready_6800, closing_6800, rs_6800, oe_6800;
  wire ready_8080, closing_8080, rs_8080, oe_8080;
  wire [7:0] read_6800, out_6800, read_8080, out_8080;
  wire [1:0] cs_n_8080;

  assign req_ready  = rested && !stall;
  assign rsp_valid  = done && was_read;
  assign lcd_cs_n   = bus_8080 ? cs_n_8080 : 2'b00;
  assign lcd_rs     = bus_8080 ? rs_8080 : rs_6800;
  assign lcd_db_out = bus_8080 ? out_8080 : out_6800;
  assign lcd_db_oe  = bus_8080 ? oe_8080 : oe_6800;

  lcdc_transfer #(
      .WAIT_BITS(WAIT_BITS)
  ) transfer (
      .rst             (rst || resetting),
      .start_cycles    (wake_cycles),
      .valid           (req_valid && !stall),
      .ready           (rested),
      .read            (req_read),
      .address         (req_rs),
      .chips           (!two_chips ? 2'b01 : req_both && !req_read ? 2'b11 : {req_chip, !req_chip}),
      .write_data      (req_data),
      .lone            (1'b0),
      .read_data       (rsp_data),
      .strobe_ready    (bus_8080 ? ready_8080 : ready_6800),
      .strobe_closing  (bus_8080 ? closing_8080 : closing_6800),
      .strobe_read_data(bus_8080 ? read_8080 : read_6800),
      .*
  );

  lcdc_strobe_6800 #(
      .COUNT_BITS(COUNT_BITS)
  ) strobe_6800 (
      .rst       (rst || bus_8080),
      .valid     (strobe_valid && !bus_8080),
      .ready     (ready_6800),
      .read      (strobe_read),
      .address   (strobe_address),
      .chips     (strobe_chips),
      .write_data(strobe_write_data),
      .closing   (closing_6800),
      .read_data (read_6800),
      .e         (lcd_e),
      .rs        (rs_6800),
      .rw        (lcd_rw),
      .db_out    (out_6800),
      .db_oe     (oe_6800),
      .db_in     (lcd_db_in),
      .*
  );

  lcdc_strobe_8080 #(
      .COUNT_BITS(COUNT_BITS)
  ) strobe_8080 (
      .rst       (rst || !bus_8080),
      .valid     (strobe_valid),
      .ready     (ready_8080),
      .read      (strobe_read),
      .address   (strobe_address),
      .chips     (strobe_chips),
      .more      (strobe_more),
      .write_data(strobe_write_data),
      .closing   (closing_8080),
      .read_data (read_8080),
      .cs_n      (cs_n_8080),
      .wr_n      (lcd_wr_n),
      .rd_n      (lcd_rd_n),
      .a0        (rs_8080),
      .db_out    (out_8080),
      .db_oe     (oe_8080),
      .db_in     (lcd_db_in),
      .*
  );

endmodule

`default_nettype wire
