/* Which of a project's files make up its top. */
#ifndef LCDC_NEEDED_H
#define LCDC_NEEDED_H

#include "harness/simulators/simulator.h"

/* Sets the top, and leaves only the files that it needs: listed ones or, with an origin, those nearby. */
bool lcdc_design_keep_needed(lcdc_design *design, lcdc_arena *arena, lcdc_error *error);

#endif
