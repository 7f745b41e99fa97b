/* The testbench that is generated around a core: a signal for each port, and the clocks. */
#ifndef LCDC_TESTBENCH_H
#define LCDC_TESTBENCH_H

#include "harness/simulators/simulator.h"

/* The simulator dumps to this file in the workspace; stopping moves it to where it was asked for. */
#define LCDC_HDL_DUMP "lcdc_dump.vcd"
#define LCDC_VERILOG_DUMP_SWITCH "lcdc_dump"

/* Whether any clock is on a port, and whether the port is that clock and nothing else. */
bool lcdc_port_has_clock(const lcdc_board *board, size_t port);
bool lcdc_port_is_clock(const lcdc_top *top, const lcdc_board *board, size_t port);

/* Half a period is `whole` + `rest` / hz picoseconds. Carrying the rest gives lcdc_clock_edge(). */
typedef struct lcdc_half_period {
    unsigned long long whole, rest, hz;
} lcdc_half_period;

lcdc_half_period lcdc_half_period_of(const lcdc_clock *clock);

/* Without a board, the core is left unconnected, to be asked for its ports. Refuses a parameter whose
 * value is not one literal. */
bool lcdc_verilog_testbench(const lcdc_top *top, const lcdc_board *board, const lcdc_strings *parameters,
                            lcdc_buffer *text, lcdc_error *error);

#endif
