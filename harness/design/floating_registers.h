/* A register that is assigned z, as synthesis builds it: a register, an enable and a driver. */
#pragma once

#include "harness/hdl/edits.h"
#include "harness/hdl/index.h"

/* Lists the edits for each such register of a Verilog module, where they cannot change its meaning. */
void lcdc_split_floating_registers(const lcdc_index *index, const lcdc_unit *module, lcdc_edits *edits);
