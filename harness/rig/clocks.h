/* Finding a core's clocks and their frequencies. */
#pragma once

#include "harness/rig/rig.h"

/* Those that --clock PORT=FREQUENCY names. */
bool lcdc_clocks_take_named(lcdc_rig *rig, lcdc_error *error);

/* The rest, by constraints, their names and the PLLs that they feed, among the inputs that are still spare.
 */
bool lcdc_clocks_find_others(lcdc_rig *rig, lcdc_error *error);

/* Whether two frequencies differ by no more than the rounding of a period explains. */
bool lcdc_clocks_agree(uint64_t a, uint64_t b);

/* Adds the option that gives a port's frequency to those that the rig wants. */
void lcdc_clocks_want_frequency(lcdc_rig *rig, const char *port);
