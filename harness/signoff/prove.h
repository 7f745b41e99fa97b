/* `lcdcheck prove`: each write window is proved for all hosts, or shown broken in the simulator, or
 * undecided. */
#pragma once

#include "harness/trial/runner.h"

/* `run` is the one to report. A run that shows a counterexample may take its place, and `replay` then gets
 * its script. */
bool lcdc_prove(lcdc_rig *rig, unsigned seconds, const char *dump, lcdc_run *run, lcdc_buffer *replay,
                lcdc_setback *setback);
