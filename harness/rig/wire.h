/* From a request to a rig. */
#ifndef LCDC_RIG_SETUP_H
#define LCDC_RIG_SETUP_H

#include "harness/rig/rig.h"

/* Runs the core just far enough to tell its module, and hands over the bench; NULL on failure. */
typedef lcdc_bench *lcdc_rig_probe(const lcdc_sim_request *request, lcdc_error *error);

/* Elaborates, connects and builds; but gives up early on `distrust` if the request has a fallback. The rig
 * stays in place, and is closed even if this fails. */
bool lcdc_rig_open(lcdc_rig *rig, const lcdc_sim_request *request, lcdc_rig_probe *probe, lcdc_error *error);
/* lcdc_reconsider() for a run of this rig, whose core can run no more afterwards. */
bool lcdc_rig_reconsider(lcdc_rig *rig, lcdc_rig_probe *probe, lcdc_bench *bench, lcdc_guess *guess);

void lcdc_rig_close(lcdc_rig *rig);

#endif
