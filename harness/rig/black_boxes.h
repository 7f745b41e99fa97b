/* Blocks, ports, parameters and constructs that cannot be simulated: harmless if they cannot reach the LCD.
 */
#pragma once

#include "harness/rig/rig.h"

/* After the pins are found. Notes what was left out, and refuses what can reach them. */
bool lcdc_black_boxes_judge(lcdc_rig *rig, lcdc_error *error);

/* Likewise for the constructs that Verilator builds wrongly: the rig gets a pitfall only if one can. */
void lcdc_pitfalls_judge(lcdc_rig *rig);

/* The instance of the user's that a scope is, or lies within: "pll.core (altpll)". */
const char *lcdc_rig_name_block(lcdc_rig *rig, size_t scope);
