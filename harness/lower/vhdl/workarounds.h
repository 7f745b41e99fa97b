/* Steers GHDL's synthesis past its faults, by additions to the sources that mean nothing to the language. */
#pragma once

#include "harness/lower/vhdl/foreign.h"
#include "harness/simulators/ghdl/ghdl_tools.h"

/* Gives the design's VHDL with those additions, and with an entity for each module of `verilog` that is
 * instantiated as one. `tools` learns the edition that it then needs. */
lcdc_design lcdc_workarounds_apply(const lcdc_design *design, const lcdc_index *verilog,
                                   lcdc_ghdl_tools *tools);
