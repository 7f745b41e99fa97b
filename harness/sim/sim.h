/* `lcdcheck sim`: from the user's design and options to a finished bench. */
#ifndef LCDC_SIM_H
#define LCDC_SIM_H

#include "harness/cache/cache.h"
#include "harness/rig/request.h"

/* Start it zeroed. */
typedef struct lcdc_sim_result {
    lcdc_bench *bench;
    lcdc_cache_entry scratch; /* holds the dump */
    char dump[PATH_MAX];
    bool unread;     /* it failed because no simulator could read the design */
    bool distrusted; /* or because the first is not to be trusted with it, and `unifies_writes` was not tried
                      */
} lcdc_sim_result;

bool lcdc_sim_check(const lcdc_sim_request *request, lcdc_sim_result *result, lcdc_error *error);
void lcdc_sim_result_free(lcdc_sim_result *result);

#endif
