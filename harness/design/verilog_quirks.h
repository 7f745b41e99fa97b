/* Verilog that synthesis tools take and simulators refuse, with the legal text that means the same. */
#pragma once

#include "harness/hdl/edits.h"
#include "harness/hdl/index.h"

/* `index` has the modules that the source may instantiate. */
void lcdc_verilog_quirks(const lcdc_source *source, const lcdc_index *index, lcdc_edits *edits);
