/* The stage `cut`: finds the logic that can have no effect on the verdict, which the build then leaves out.
 */
#pragma once

#include "harness/rig/rig.h"

/* After the pins are found. Sets `rig->needed` and the board's cuts, where the wires can be followed. */
void lcdc_rig_cut(lcdc_rig *rig);
