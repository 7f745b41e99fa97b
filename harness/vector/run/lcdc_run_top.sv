// The masters as `lcdcheck run` drives them: the cores that users instantiate, with what are
// parameters in lcdc_*_master.sv on ports, and rounded by the same functions.
`default_nettype none

module lcdc_run_top
  import lcdc_bus_pkg::*;
(
    input  wire       configure,  // its rising edge takes the times
    input  int        hz, cycle_ns, pulse_ns, rest_ns, setup_ns, hold_ns, data_setup_ns, access_ns, release_ns,
    input  int        power_on_ns, wake1_ns, wake2_ns, short_ns, long_ns, poll_ns, settle_ns, reset_ns, wake_ns,
    input  wire       graphic, has_busy, bus_8080, four_bit, two_chips, poll, init, two_lines, tall_font,

    input  wire       char_clk, graphic_clk, rst,
    input  wire       req_valid, req_read, req_rs, req_chip, req_both,
    input  wire [7:0] req_data,
    output wire       req_ready, rsp_valid,
    output wire [7:0] rsp_data,
    output wire       irq,
    output wire       done,      // the last strobe of the host's request has just closed
    output wire       sampling,  // the coming edge takes the data bus

    output wire [1:0] lcd_e,
    output wire       lcd_rs, lcd_rw, lcd_cs_n, lcd_wr_n, lcd_rd_n, resetting, lcd_db_oe,
    output wire [7:0] lcd_db_out,
    input  wire [7:0] lcd_db_in,
    input  wire       lcd_busy, lcd_int
);

  int setup_cycles, width_cycles, hold_cycles, period_cycles;
  int power_on_cycles, wake1_cycles, wake2_cycles, short_cycles, long_cycles, poll_cycles, settle_cycles;
  int reset_cycles, wake_cycles, wait_cycles;

  always_ff @(posedge configure) begin
    automatic int setup = cycles(hz, setup_ns);
    automatic int hold = cycles(hz, hold_ns);
    automatic int open = width(hz, setup, pulse_ns, data_setup_ns, access_ns);
    setup_cycles    <= setup;
    width_cycles    <= open;
    hold_cycles     <= hold;
    period_cycles   <= period(hz, setup, open, hold, cycle_ns, rest_ns, release_ns);
    power_on_cycles <= cycles(hz, power_on_ns);
    wake1_cycles    <= longer(hz, wake1_ns, long_ns);
    wake2_cycles    <= longer(hz, wake2_ns, short_ns);
    short_cycles    <= cycles(hz, short_ns);
    long_cycles     <= cycles(hz, long_ns);
    poll_cycles     <= cycles(hz, poll_ns);
    settle_cycles   <= cycles(hz, settle_ns);
    reset_cycles    <= cycles(hz, reset_ns);
    wake_cycles     <= has_busy ? synchronised(hz, wake_ns) : cycles(hz, wake_ns);
    wait_cycles     <= has_busy ? synchronised(hz, short_ns) : 0;
  end

  typedef struct packed {
    logic       req_ready, rsp_valid;
    logic [7:0] rsp_data;
    logic [1:0] e;
    logic       rs, rw, db_oe;
    logic [7:0] db_out;
  } outputs_t;

  outputs_t of_char, of_graphic;
  wire rested, busy, unused_cs2_n;

  assign {req_ready, rsp_valid, rsp_data, lcd_e, lcd_rs, lcd_rw, lcd_db_oe, lcd_db_out} =
      graphic ? of_graphic : of_char;
  assign done = graphic ? graphic_core.done : char_core.done && char_core.answering;
  assign sampling = graphic ? graphic_core.strobe_6800.sampling || graphic_core.strobe_8080.sampling
                            : char_core.strobe.sampling;

  lcdc_char_core #(
      .COUNT_BITS(32),
      .WAIT_BITS (32)
  ) char_core (
      .clk       (char_clk),
      .req_ready (of_char.req_ready),
      .rsp_valid (of_char.rsp_valid),
      .rsp_data  (of_char.rsp_data),
      .lcd_e     (of_char.e),
      .lcd_rs    (of_char.rs),
      .lcd_rw    (of_char.rw),
      .lcd_db_oe (of_char.db_oe),
      .lcd_db_out(of_char.db_out),
      .*
  );

  lcdc_graphic_core #(
      .COUNT_BITS(32),
      .WAIT_BITS (32)
  ) graphic_core (
      .clk       (graphic_clk),
      .stall     (has_busy && poll && busy),
      .req_ready (of_graphic.req_ready),
      .rsp_valid (of_graphic.rsp_valid),
      .rsp_data  (of_graphic.rsp_data),
      .lcd_e     (of_graphic.e),
      .lcd_rs    (of_graphic.rs),
      .lcd_rw    (of_graphic.rw),
      .lcd_cs_n  ({unused_cs2_n, lcd_cs_n}),
      .lcd_db_oe (of_graphic.db_oe),
      .lcd_db_out(of_graphic.db_out),
      .*
  );

  lcdc_ra8820_status status (
      .clk  (graphic_clk),
      .taken(req_valid && of_graphic.req_ready),
      .*
  );

endmodule

`default_nettype wire
