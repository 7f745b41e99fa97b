/* Clock frequencies from SDC, XDC, UCF, LPF and PCF files. */
#pragma once

#include "harness/project/project.h"

/* Adds the clocks that it states to the design's. All else in it is passed over, so only a file that cannot
 * be read fails. */
bool lcdc_constraints_read(lcdc_project *project, const char *path, lcdc_error *error);

/* The same for its text. `path` gives the kind, and the places. */
void lcdc_constraints_take(lcdc_project *project, const char *path, const char *text);

/* Whether this is a constraint file that a wizard wrote for the ports of its own core. */
bool lcdc_constraints_are_a_cores(const lcdc_project *project, const char *path);
