/* `lcdcheck sim`: from the user's sources and options to a finished bench. */
#pragma once

#include "harness/project/gather.h"
#include "harness/rig/request.h"

typedef struct lcdc_sim_request {
    lcdc_source_request sources;
    const char *simulator; /* as --simulator names it, or NULL */
    bool as_synthesized;
    unsigned proof_seconds;  /* 0 for no proof */
    const char *constraints; /* the name of the file that they are for, or NULL */
    bool checks_host;        /* its script does */
    lcdc_run_request run;
} lcdc_sim_request;

/* Start it zeroed. */
typedef struct lcdc_sim_result {
    lcdc_bench *bench;
    lcdc_buffer replay; /* a script for what the automatic host has found; or empty */
    lcdc_buffer constraints;
    const char *simulator;    /* the program that ran the core */
    lcdc_cache_entry scratch; /* holds the dump of the core's own signals */
} lcdc_sim_result;

/* The store gets all the files that were read. Free the result also after a failure. */
bool lcdc_sim(const lcdc_sim_request *request, lcdc_store *store, lcdc_sim_result *result,
              lcdc_setback *setback);
void lcdc_sim_result_free(lcdc_sim_result *result);
