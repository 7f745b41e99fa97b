/* Latches are loops of multiplexers. As separate assignments, a simulator might close such a loop over a
 * value that is out of date, so each loop is worked through in one always block. */
#pragma once

#include "harness/lower/vhdl/formulas.h"

/* Sets `loop` of each net that is in one. */
bool lcdc_loops_find(const lcdc_printer *to, lcdc_error *error);

void lcdc_loops_write(const lcdc_printer *to);
