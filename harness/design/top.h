/* Which modules could be the top, and which of them is. */
#pragma once

#include "harness/hdl/index.h"
#include "lcdcheck.h"

typedef struct lcdc_top_candidate {
    lcdc_hdl_module *module;
    const char *name;
    unsigned pins;  /* the set of the kinds of LCD pin that its ports are named after */
    size_t size;    /* the modules beneath it, and itself */
    unsigned merit; /* among the designs of a folder */
} lcdc_top_candidate;

typedef LCDC_LIST(lcdc_top_candidate) lcdc_top_candidates;

/* Whether such pins make an LCD's connector. */
bool lcdc_top_has_connector(unsigned pins);

/* Whether one of them is RS or D/C, which few other chips have. */
bool lcdc_top_selects_register(unsigned pins);

lcdc_top_candidate lcdc_top_candidate_of(const lcdc_index *index, lcdc_hdl_module *module);

/* The modules with ports that no module with ports instantiates: what a testbench instantiates can still be
 * the top, and so can what a stale module does. That is a candidate itself, and is marked. */
lcdc_top_candidates lcdc_top_candidates_of(const lcdc_index *index, const lcdc_hdl_modules *all,
                                           bool only_listed);

/* Takes the one with most of a connector, and then the largest. False, with the candidates and the option to
 * add, where that leaves doubt; `chosen` is set all the same if there is any. */
bool lcdc_top_choose(const lcdc_top_candidates *candidates, const lcdc_top_candidate **chosen,
                     lcdc_error *error);
