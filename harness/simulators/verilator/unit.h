/* Joins the C++ that Verilator wrote, unedited, and the shim's view of it into one translation unit. */
#ifndef LCDC_UNIT_H
#define LCDC_UNIT_H

#include "harness/simulators/simulator.h"

bool lcdc_unit_make(const char *folder, const lcdc_board *board, lcdc_buffer *unit, lcdc_error *error);

#endif
