/* The stage `examine`: runs a rig as often as it takes to find the level of its reset, to audit its reads and
 * to try the corners. */
#pragma once

#include "harness/rig/rig.h"
#include "harness/trial/trial.h"

/* `run` is zeroed, gets the run to report, and is discarded also after a failure. `dump` is as in
 * lcdc_run_setup. */
bool lcdc_examine(lcdc_rig *rig, const char *dump, lcdc_run *run, lcdc_setback *setback);

/* An lcdc_rig_probe. */
lcdc_bench *lcdc_probe(lcdc_core *core, const lcdc_run_request *request, lcdc_setback *setback);

/* A further run with this stimulus, and only the audit of its reads. Start `run` zeroed. */
bool lcdc_examine_reads(lcdc_rig *rig, lcdc_options *options, lcdc_stimulus stimulus, lcdc_run *run,
                        lcdc_error *error);
