/* The part of the shim that is the same for every core, and is built once. */
#ifndef LCDC_SHIM_RUNTIME_H
#define LCDC_SHIM_RUNTIME_H

#include "hooks.h"

#include <csetjmp>
#include <verilated.h>

/* One run at a time. `code` is the address of any of the model's functions. */
VerilatedContext *lcdc_begin_run(lcdc_shim_link *link, bool traced, uintptr_t code);
void lcdc_end_run();

/* For a catch block: makes sure that the run has an ending. */
void lcdc_caught();

/* $time, in units of the design's precision. It is worked out only when the core asks. */
uint64_t lcdc_ticks(int64_t time);
uint64_t lcdc_ticks_now();

/* A timer watches the run. If one evaluation takes too much processor time, it ends the run and jumps to
 * `lcdc_escape`. A new `lcdc_calls`, or a new clock edge, is a new evaluation. */
extern sigjmp_buf lcdc_escape;
extern volatile uint64_t lcdc_calls; /* odd during a call */

#endif
