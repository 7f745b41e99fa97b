/* A port of a core or a variable of a waveform: anything that an LCD pin could be wired to. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef enum lcdc_direction { LCDC_DIRECTION_UNKNOWN, LCDC_INPUT, LCDC_OUTPUT, LCDC_INOUT } lcdc_direction;

typedef struct lcdc_signal {
    const char *scope; /* "tb.dut", or "" */
    const char *name;
    int left, right; /* as declared: [7:4] or [0:15]; both 0 for a scalar */
    lcdc_direction direction;
    size_t net; /* aliases of one net share it */
} lcdc_signal;

unsigned lcdc_signal_width(const lcdc_signal *signal);

typedef struct lcdc_signals {
    const lcdc_signal *items;
    size_t count;
} lcdc_signals;

/* Whether `outer` is a scope around `inner`, and not the same. */
bool lcdc_scope_encloses(const char *outer, const char *inner);

size_t lcdc_scope_depth(const char *scope);
