/* Finding a core's clocks and their frequencies. */
#pragma once

#include "harness/rig/rig.h"

/* Those that --clock PORT=FREQUENCY names. */
bool lcdc_clocks_take_named(lcdc_rig *rig, lcdc_error *error);

/* The rest, by constraints, their names and the PLLs that they feed, among the inputs that are still spare.
 */
bool lcdc_clocks_find_others(lcdc_rig *rig, lcdc_error *error);

/* 50 MHz for CLOCK_50 or clk_50m; 0 where the name does not say. */
uint64_t lcdc_clock_hz_in_name(const char *text);

/* Whether two frequencies differ by no more than the rounding of a period explains. */
bool lcdc_clocks_agree(uint64_t a, uint64_t b);
