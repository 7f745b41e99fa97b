/* Blocks, ports, parameters and constructs that cannot be simulated: harmless if they cannot reach the LCD.
 */
#ifndef LCDC_GAPS_H
#define LCDC_GAPS_H

#include "harness/rig/rig.h"

/* After the pins are found. Notes what was left out, and refuses what can reach them. */
bool lcdc_gaps_judge(lcdc_rig *rig, lcdc_error *error);

/* Likewise for the constructs that Verilator builds wrongly: the rig's distrust stays only if one can. */
void lcdc_gaps_judge_pitfalls(lcdc_rig *rig);

/* The instance of the user's that a scope is, or lies within: "pll.core (altpll)". */
const char *lcdc_gaps_name_block(lcdc_rig *rig, size_t scope);

#endif
