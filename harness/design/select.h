/* The stage `select`: from the project to the sources of one design, in the order in which they compile. */
#pragma once

#include "harness/design/design.h"

/* Of a folder or project file, and with `only_needed` of listed files too, it chooses the top and keeps what
 * that needs. `stale` is NULL, or a top to pass over. */
bool lcdc_select(const lcdc_project *project, bool only_needed, const char *stale, lcdc_design *design,
                 lcdc_error *error);
