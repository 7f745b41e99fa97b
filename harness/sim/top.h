/* The top among files that were listed. Unlike those of a folder they are all meant, so each candidate is
 * compiled, and a broken one is named. */
#pragma once

#include "harness/simulators/simulator.h"

/* Sets the design's top. `stale` is NULL, or one to pass over. */
bool lcdc_listed_top(lcdc_design *design, const lcdc_simulator *simulator, const char *stale,
                     lcdc_setback *setback);
