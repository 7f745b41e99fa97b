/* Tries lists of moves on a core, each in a run of its own. Where it can, it runs the core's start-up only
 * once, and goes on from there in a fork for each. */
#pragma once

#include "harness/host/search/moves.h"
#include "harness/trial/runner.h"

typedef struct lcdc_laboratory {
    lcdc_rig *rig;
    lcdc_options *options;
    lcdc_host_map *map;
    lcdc_error *error;
    bool failed, interrupted; /* after either, each try shows nothing */
    lcdc_session *paused;     /* at the end of the start-up, or NULL */
} lcdc_laboratory;

/* Calls `work`, which makes the tries. False on failure. */
bool lcdc_laboratory_use(lcdc_laboratory *lab, void (*work)(lcdc_laboratory *lab, void *context),
                         void *context);

/* `judges` is as for lcdc_playing_begin(). */
lcdc_sighting lcdc_laboratory_try(lcdc_laboratory *lab, const lcdc_move *moves, size_t count, bool judges);

/* The same in this process, as a run for the report. `log` gets what the host did. */
bool lcdc_laboratory_show(lcdc_laboratory *lab, const lcdc_moves *moves, lcdc_trial trial, lcdc_moves *log,
                          lcdc_run *run);

/* Likewise, for lcdc_examine_reads(). */
bool lcdc_laboratory_time_reads(lcdc_laboratory *lab, const lcdc_move *moves, size_t count, lcdc_run *run);
