/* What else the pins of a finished run would survive. */
#pragma once

#include "harness/bench/bench.h"

enum { LCDC_MAX_FITS = 24 };

/* Another module or supply of the same family. */
typedef struct lcdc_fit {
    const lcdc_module *module;
    const lcdc_timing *timing;
    bool fits;
    char cause[96]; /* the first limit missed: "tw 140 ns < 230 ns" */
} lcdc_fit;

typedef struct lcdc_margins {
    bool has_oscillator;            /* the module's waits scale with one */
    uint64_t slowest_oscillator_hz; /* 0: no access trusted a timed wait. UINT64_MAX: none is fast enough */
    const char *clock_name;         /* NULL where the master's clock is unknown */
    uint64_t clock_hz;
    uint64_t fastest_clock_hz;    /* 0: a window is missed at any clock. UINT64_MAX: none limits it */
    const char *clock_limited_by; /* that window's symbol, or "" */
    size_t fit_count;
    lcdc_fit fits[LCDC_MAX_FITS];
} lcdc_margins;

void lcdc_bench_margins(const lcdc_bench *bench, lcdc_margins *margins);
