/* Steers GHDL's synthesis past its faults, by additions to the sources that mean nothing to the language. */
#ifndef LCDC_EDITS_H
#define LCDC_EDITS_H

#include "harness/lower/vhdl/foreign.h"
#include "harness/simulators/ghdl/ghdl_tools.h"

/* Edits the workspace's copies, line for line, and adds an entity for each Verilog module that is
 * instantiated as one. `tools` learns the edition that the copies then need. */
bool lcdc_edits_make(lcdc_workspace *space, const lcdc_foreigners *verilog, lcdc_ghdl_tools *tools,
                     lcdc_error *error);

#endif
