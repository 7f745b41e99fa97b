/* How an FPGA starts, written into lcdcheck's own copy of a Verilog source.
 *
 * A simulator sees edges while the initial values settle, and none on a reset that is asserted from the
 * start. A flip-flop does the opposite. So the copy waits for two signals of the generated top:
 *
 *     lcdc_awake     rises once time 0 has settled. No edge counts before that, and an asynchronous set or
 *                    reset that is asserted by then acts
 *     lcdc_released  rises at the end of the reset. No assertion of an always block counts before that
 *
 * An asynchronous load follows its data. The core's own dumps are dropped, and its C code is put out of
 * reach. Nothing else changes the logic, and lines keep their numbers. */
#pragma once

#include "harness/base/buffer.h"
#include "harness/simulators/cuts.h"

typedef struct lcdc_copying {
    const char *top; /* the generated top's name */
    const char *path;
    const lcdc_cuts *cuts; /* or NULL */
    bool drops_delays;     /* as synthesis does */
    bool fills_lists;      /* a bare `always` that never waits becomes `always @*`, likewise */

} lcdc_copying;

/* Gives the text of the copy. */
const char *lcdc_power_up_copy(const char *source, const lcdc_copying *how, lcdc_arena *arena);
