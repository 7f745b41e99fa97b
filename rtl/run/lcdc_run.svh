// The ports through which `lcdcheck run` drives a master's core, and its settings as cycle counts.
// Each NAME_run.sv here includes this after its module's name, and lists in its line "Settings:" what a
// vector may set. What are parameters in the master are ports here, rounded by the same functions.
(
    input  wire        configure,  // its rising edge takes the times
    input  int         hz, cycle_ns, pulse_ns, rest_ns, setup_ns, hold_ns, data_setup_ns, access_ns, release_ns,
    input  int         select_ns,
    input  int         power_on_ns, wake1_ns, wake2_ns, short_ns, long_ns, poll_ns, settle_ns, reset_ns, wake_ns,
    input  wire        four_bit, poll, init, two_lines, tall_font,
    input  int         bus,         // an lcdc_bus_family of models/timing.h
    input  int         chips,
    input  wire [31:0] selects[4],  // the select pins that are high for each chip, and last for all at once;
                                    // on I2C, the address and a backpack's wiring

    input  wire        clk, rst,
    input  wire        req_valid, req_read, req_rs, req_both,
    input  wire [ 1:0] req_chip,
    input  wire [ 7:0] req_data,
    output wire        req_ready, rsp_valid,
    output wire [ 7:0] rsp_data,
    output wire        irq,
    output wire        done,        // the last strobe of the host's request has just closed
    output wire        sampling,    // the coming edge takes the data bus
    output wire        resetting,   // RES is active

    // With the bits of LCDC_PIN_ in lcdcheck.h:
    output wire [31:0] high, floating,
    input  wire [31:0] from_module
);

  import lcdc_bus_pkg::*;

  localparam int Bus6800 = 0, Bus8080 = 1, BusSpi3 = 3;
  localparam int PinBusy = 16, PinInt = 17, PinSpare = 18;

  wire [7:0] lcd_db_in = from_module[7:0];

  int setup_cycles, width_cycles, hold_cycles, period_cycles;

  always_ff @(posedge configure) begin
    automatic int setup = cycles(hz, setup_ns);
    automatic int hold = cycles(hz, hold_ns);
    automatic int open = width(hz, setup, pulse_ns, data_setup_ns, access_ns);
    setup_cycles  <= setup;
    width_cycles  <= open;
    hold_cycles   <= hold;
    period_cycles <= period(hz, setup, open, hold, cycle_ns, rest_ns, release_ns);
  end
