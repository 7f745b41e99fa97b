/* Verilog that only synthesis takes, such as a port that is declared twice, rewritten by Yosys. */
#ifndef LCDC_THROUGH_YOSYS_H
#define LCDC_THROUGH_YOSYS_H

#include "harness/simulators/simulator.h"

/* Whether Verilator's complaint is about a form that synthesis takes; `what` gets its place and words. */
bool lcdc_yosys_may_read(const char *complaint, char *what, size_t size);

/* Puts Yosys's reading of the files in their place. The design has its top. */
bool lcdc_design_read_through_yosys(lcdc_design *design, lcdc_arena *arena, lcdc_error *error);

#endif
