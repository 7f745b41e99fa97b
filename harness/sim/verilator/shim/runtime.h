/* The part of the shim that is the same for every core, and is built once. */
#ifndef LCDC_SHIM_RUNTIME_H
#define LCDC_SHIM_RUNTIME_H

#include "hooks.h"

#include <verilated.h>

/* One run at a time. */
VerilatedContext *lcdc_begin_run(lcdc_link *link, bool traced);
void lcdc_end_run();

/* For a catch block: makes sure that the run has an ending. */
void lcdc_caught();

/* $time, in units of the design's precision. It is worked out only when the core asks. */
uint64_t lcdc_ticks(int64_t time);
uint64_t lcdc_ticks_now();

/* Every loop of the core asks lcdc_may_loop(), which throws once one evaluation has looped too long.
 * A new `lcdc_calls`, or a new clock edge, is a new evaluation. */
extern int64_t lcdc_loop_budget;
extern uint64_t lcdc_calls;
bool lcdc_renew_budget();

static inline bool lcdc_may_loop()
{
    return VL_LIKELY(--lcdc_loop_budget > 0) || lcdc_renew_budget();
}

#endif
