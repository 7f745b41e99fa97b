/* Tells the report what was chosen, why the run stopped, and why a core did nothing. */
#pragma once

#include "harness/trial/trial.h"

/* `tried_both`: the resets of unknown level were also tried at the other one. */
void lcdc_run_annotate(const lcdc_rig *rig, const lcdc_run *run, bool tried_both);
