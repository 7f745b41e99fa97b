/* Runs a trial from time 0 to its end. */
#pragma once

#include "harness/trial/trial.h"

/* On failure the run is left zeroed. */
bool lcdc_trial_run(lcdc_rig *rig, const lcdc_trial *trial, lcdc_run *run, lcdc_error *error);

/* Closes its bench, which the audience forgets first. */
void lcdc_run_discard(const lcdc_rig *rig, lcdc_run *run);
