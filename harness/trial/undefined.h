/* Verilator has no x: it gives 0 for what the language leaves undefined. A second run gives ones instead, and
 * any write that differs then is one that depends on such a value. */
#pragma once

#include "harness/trial/runner.h"

/* Adds the finding to the run. */
bool lcdc_undefined_check(lcdc_rig *rig, const lcdc_run *run, lcdc_error *error);
