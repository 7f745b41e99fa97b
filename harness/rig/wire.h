/* The stages `wire` and `build`: from a core to a rig on which it can run. */
#pragma once

#include "harness/rig/rig.h"

/* Runs the core just far enough to tell its module, and hands over the bench; NULL on failure. */
typedef lcdc_bench *lcdc_rig_probe(lcdc_core *core, const lcdc_run_request *request, lcdc_setback *setback);

/* Finds the module, the pins, the clocks and the resets. `probe` may be NULL. The rig stays in place, and is
 * closed also after a failure. */
bool lcdc_rig_wire(lcdc_core *core, const lcdc_run_request *request, lcdc_rig_probe *probe, lcdc_rig *rig,
                   lcdc_setback *setback);

/* A core runs on the rig that it was last built for. */
bool lcdc_rig_build(lcdc_rig *rig, lcdc_setback *setback);

/* lcdc_reconsider() for a run of this rig, which can run no more afterwards. */
bool lcdc_rig_reconsider(lcdc_rig *rig, lcdc_rig_probe *probe, lcdc_bench *bench, lcdc_guess *guess);

void lcdc_rig_close(lcdc_rig *rig);
