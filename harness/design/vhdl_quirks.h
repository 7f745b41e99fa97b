/* VHDL that synthesis tools take and GHDL refuses, with the legal text that means the same. */
#pragma once

#include "harness/hdl/edits.h"

void lcdc_vhdl_quirks(lcdc_edits *edits);
