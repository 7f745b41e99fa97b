/* Joins the C++ that Verilator wrote, and the shim's view of it, into one translation unit. */
#ifndef LCDC_UNIT_H
#define LCDC_UNIT_H

#include "harness/sim/simulator.h"

/* `*understood` is false where this Verilator detects edges in a way that we do not know. The unit is
 * right all the same, but a reset that is asserted from the start then needs --x-initial-edge. */
bool lcdc_unit_make(const char *folder, const lcdc_board *board, lcdc_buffer *unit, bool *understood,
                    lcdc_error *error);

#endif
