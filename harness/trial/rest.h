/* Tells a core that has come to rest from one that is counting towards its next screen.
 *
 * If all the variables that can reach the pins have the same values at two moments, the core can only do
 * again what it did between them. A silent core is looked at every 100 ms, and one that keeps refreshing each
 * time that it comes to the same transfer. */
#pragma once

#include "harness/rig/rig.h"
#include "harness/trial/settling.h"

typedef struct lcdc_rest_variable {
    uint64_t hashes[2]; /* at the last look by the clock, and at the marked transfer */
    enum { LCDC_REACH_UNASKED, LCDC_REACH_NONE, LCDC_REACH_PINS } reach;
} lcdc_rest_variable;

typedef struct lcdc_rest {
    lcdc_rig *rig;
    lcdc_time due; /* of the next look by the clock; LCDC_NEVER while there is none to make */
    lcdc_time interval;
    uint64_t distinct_transfers; /* of the transfers, when the looking began */
    bool sees_all;               /* of the state of the core, at the latest look */
    bool looked, marked;
    bool
        awaits_edge; /* the marked transfer has come, and the next change of the pins is the moment to look */
    bool marks_poll;
    uint64_t mark;
    unsigned tries;
    char counter[80]; /* a variable that had changed at the latest look, where its name is known */
    LCDC_LIST(lcdc_rest_variable) variables;
    lcdc_arena arena;
} lcdc_rest;

void lcdc_rest_begin(lcdc_rest *rest, lcdc_rig *rig, lcdc_time now);

/* After lcdc_settling_take(). */
void lcdc_rest_take(lcdc_rest *rest, const lcdc_settling *settling, const lcdc_transfer *transfer);

/* After each step of the simulation `run`. Sets `at_rest` in `settling` once it is shown. */
void lcdc_rest_look(lcdc_rest *rest, void *run, lcdc_time now, bool pins_moved, lcdc_settling *settling);
