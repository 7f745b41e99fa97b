/* What the user asks of the stages that wire, build and examine a core. */
#pragma once

#include "harness/pins/guess.h"
#include "harness/simulators/simulator.h"

typedef struct lcdc_session lcdc_session;
struct lcdc_rig;

/* What drives the host's side. play() is called at time 0, with --set applied and the reset asserted,
 * once for every run (corners and trials too), so it keeps no state. When it returns, the run goes on
 * until the display settles or --time. False is exit 2; a failed expectation is lcdc_bench_breach(). */
typedef struct lcdc_stimulus {
    bool (*play)(const void *context, lcdc_session *session, lcdc_error *error);
    const void *context;
} lcdc_stimulus;

/* Reports follow a run as it goes, and a run may turn out not to be the one to report. */
typedef struct lcdc_sim_audience {
    void *context;
    /* Before a run that may be the one. `dump` is where the core's own signals will be, or NULL. */
    bool (*follow)(void *context, lcdc_bench *bench, const char *top, const char *dump, lcdc_error *error);
    /* It was not, and its bench is about to be closed. */
    void (*forget)(void *context);
} lcdc_sim_audience;

typedef struct lcdc_run_request {

    const lcdc_options *options;
    lcdc_strings pins, clocks, resets, sets; /* the values of those options */
    lcdc_guess guess;                        /* zeroed, or what a first run has shown */
    lcdc_time time;                          /* LCDC_NEVER: until the display settles */
    lcdc_time reset_time;                    /* LCDC_NO_TIME: a few cycles */
    lcdc_stimulus stimulus;                  /* zeroed for none */
    struct lcdc_host_wishes {
        const char *bus; /* as --host names it */
        uint64_t seed, transfers;
        const char *waits; /* as --host-waits, or NULL */
        bool resets;
        /* Once the pins are found: looks for the core's own bus among the other ports. */
        bool (*find_bus)(struct lcdc_rig *rig, lcdc_error *error);
    } host;
    bool corners, core_signals, every_edge;
    bool gives_way; /* another simulator takes over where this one cannot be trusted */
    int console;    /* descriptor for what the core prints */
    lcdc_sim_audience audience;
} lcdc_run_request;
