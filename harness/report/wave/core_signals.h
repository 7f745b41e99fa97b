/* Copies a simulator's VCD of the core into ours: under one scope, with other codes, in picoseconds. */
#ifndef LCDC_CORE_SIGNALS_H
#define LCDC_CORE_SIGNALS_H

#include <stdio.h>

#include "harness/report/wave/throttle.h"

/* Starts the codes of the copied variables; none of ours starts with it. */
#define LCDC_CORE_CODE_PREFIX "!"

/* Start it zeroed, with `time` at LCDC_NEVER: that is a dump without changes. */
typedef struct lcdc_core_signals {
    const char *path;
    FILE *stream;
    lcdc_buffer token, line;
    uint64_t tick_fs;
    lcdc_time time;      /* of the changes that come next, or LCDC_NEVER */
    lcdc_buffer fullest; /* the variables of the scope that has most: a code and a name each, terminated */
    lcdc_throttle throttle;
} lcdc_core_signals;

/* Copies the declarations. Close the dump whether or not that works. */
bool lcdc_core_signals_open(lcdc_core_signals *dump, const char *path, FILE *out, lcdc_error *error);

/* Copies the changes from `from`, the last timestamp in `out`, up to but without `to`. Then it writes the
 * timestamp `to`, unless that is LCDC_NEVER: in that case only the changes at `from` are copied. */
void lcdc_core_signals_copy(lcdc_core_signals *dump, lcdc_time from, lcdc_time to, FILE *out);

/* After copying: GTKWave's names for the signals that a layout should show, a line each. */
void lcdc_core_signals_shown(lcdc_core_signals *dump, lcdc_buffer *names);

/* False if reading failed on the way. */
bool lcdc_core_signals_whole(const lcdc_core_signals *dump, lcdc_error *error);

void lcdc_core_signals_close(lcdc_core_signals *dump);

#endif
