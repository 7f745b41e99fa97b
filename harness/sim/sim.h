/* `lcdcheck sim`: from the user's design and options to a finished bench. */
#ifndef LCDC_SIM_H
#define LCDC_SIM_H

#include "harness/sim/cache/cache.h"
#include "harness/sim/session.h"
#include "harness/sim/simulator.h"

/* Reports follow a run as it goes, and a run may turn out not to be the one to report. */
typedef struct lcdc_sim_audience {
    void *context;
    /* Before a run that may be the one. `dump` is where the core's own signals will be, or NULL. */
    bool (*follow)(void *context, lcdc_bench *bench, const char *top, const char *dump, lcdc_error *error);
    /* It was not, and its bench is about to be closed. */
    void (*forget)(void *context);
} lcdc_sim_audience;

typedef struct lcdc_sim_request {
    const lcdc_simulator *simulator;
    const lcdc_simulator *fallback; /* takes over where that cannot be trusted with the design; or NULL */
    lcdc_design design;
    const lcdc_options *options;
    lcdc_strings pins, clocks, resets, sets; /* the values of those options */
    lcdc_time time;                          /* LCDC_NEVER: until the display settles */
    lcdc_time reset_time;                    /* LCDC_NO_TIME: a few cycles */
    lcdc_stimulus stimulus;                  /* zeroed for none */
    bool corners, core_signals, every_edge;
    int console; /* descriptor for what the core prints */
    lcdc_sim_audience audience;
} lcdc_sim_request;

/* Start it zeroed. */
typedef struct lcdc_sim_result {
    lcdc_bench *bench;
    lcdc_cache_entry scratch; /* holds the dump */
    char dump[PATH_MAX];
} lcdc_sim_result;

bool lcdc_sim_check(const lcdc_sim_request *request, lcdc_sim_result *result, lcdc_error *error);
void lcdc_sim_result_free(lcdc_sim_result *result);

#endif
