/* Another waveform that is merged into ours as that is written. */
#pragma once

#include <stdio.h>

#include "harness/base/buffer.h"
#include "lcdcheck.h"

/* Starts the codes of its variables; none of ours starts with it. */
#define LCDC_GUEST_CODE_PREFIX "!"

typedef struct lcdc_wave_guest {
    /* Writes its declarations. NULL on failure. */
    void *(*open)(const char *path, FILE *out, lcdc_error *error);
    /* Writes its changes from `from`, the last timestamp in `out`, up to but without `to`, and then the
     * timestamp `to`. With LCDC_NEVER, it writes only the changes at `from`. */
    void (*copy)(void *guest, lcdc_time from, lcdc_time to, FILE *out);
    /* Adds GTKWave's names for the signals that a layout should show, a line each. False if reading failed.
     */
    bool (*close)(void *guest, lcdc_buffer *names, lcdc_error *error);
} lcdc_wave_guest;
