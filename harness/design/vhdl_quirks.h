/* VHDL that synthesis tools take and GHDL refuses, with the legal text that means the same. */
#ifndef LCDC_DESIGN_VHDL_QUIRKS_H
#define LCDC_DESIGN_VHDL_QUIRKS_H

#include "harness/hdl/edits.h"

void lcdc_vhdl_quirks(lcdc_edits *edits);

#endif
