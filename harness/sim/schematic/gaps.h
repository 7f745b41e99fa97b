/* Blocks, ports and parameters that lcdcheck has no model of: harmless if they cannot reach the LCD. */
#ifndef LCDC_GAPS_H
#define LCDC_GAPS_H

#include "harness/sim/rig.h"

/* After the pins are found. Notes what was left out, and refuses what can reach them. */
bool lcdc_gaps_judge(lcdc_rig *rig, lcdc_error *error);

/* The instance of the user's that a scope is, or lies within: "pll.core (altpll)". */
const char *lcdc_gaps_name_block(lcdc_rig *rig, size_t scope);

#endif
