/* What the margins of a run leave for the delays of the pads, and timing constraints that keep to that. */
#pragma once

#include "harness/rig/rig.h"

#define LCDC_CONSTRAINTS_OPENING "# I/O constraints from lcdcheck"

/* Notes each window that is met with no margin, and so is broken by any delay. */
void lcdc_note_bare_windows(const lcdc_rig *rig, lcdc_bench *bench);

/* Appends SDC, which Vivado reads as XDC too. `path` is for the report. */
bool lcdc_constraints_write(const lcdc_rig *rig, lcdc_bench *bench, const char *path, lcdc_buffer *text,
                            lcdc_error *error);
