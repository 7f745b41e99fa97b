/* The outputs of PLLs and oscillators, as clocks of the rig. See lcdc_made_clock in design/vendor/common.v.
 */
#pragma once

#include "harness/rig/rig.h"

/* Before the ports get their clocks: enters those that feed a PLL in `rig->pll_inputs`. */
void lcdc_made_clocks_find_inputs(lcdc_rig *rig);

/* After that: adds the outputs that are used, takes off the clocks that no logic sees, and puts the one that
 * is nearest to the LCD first. */
bool lcdc_made_clocks_add(lcdc_rig *rig, lcdc_error *error);
