/* The testbench around a core in Icarus. The user's names are escaped in it, so that any name is only a name.
 */
#pragma once

#include "harness/simulators/remote/remote_run.h"

#define LCDC_VERILOG_DUMP_SWITCH "lcdc_dump"

/* Without a board, the core is left unconnected, to be asked for its ports. Refuses a parameter whose value
 * is not one literal. */
bool lcdc_verilog_testbench(const lcdc_top *top, const lcdc_board *board, const lcdc_strings *parameters,
                            lcdc_buffer *text, lcdc_error *error);
