/* The sentences that several formats share, so that all tell one story. They are returned by value,
 * and are not yet escaped. */
#pragma once

#include "harness/bench/margins.h"

typedef struct lcdc_phrase {
    char text[1024];
} lcdc_phrase;

lcdc_phrase lcdc_phrase_part(const lcdc_bench *bench);         /* "WH1602D (16x2 characters), 5 V" */
lcdc_phrase lcdc_phrase_outcome(const lcdc_bench *bench);      /* "2 errors; 41 transfers in 61.2 ms" */
lcdc_phrase lcdc_phrase_rule(const lcdc_finding *finding);     /* "PWEH (pulse-width)" */
lcdc_phrase lcdc_phrase_occasion(const lcdc_finding *finding); /* "first at ...; 82 of 82 strobes" */
lcdc_phrase lcdc_phrase_window(const lcdc_bench *bench, const lcdc_window *window); /* "pulse-width (read)" */

/* Each is "" where it does not apply. */
lcdc_phrase lcdc_phrase_oscillator(const lcdc_bench *bench, const lcdc_margins *margins);
lcdc_phrase lcdc_phrase_clock(const lcdc_margins *margins);

lcdc_phrase lcdc_phrase_supply(const lcdc_timing *timing); /* "2.7-4.5 V" */

bool lcdc_corner_passes(const lcdc_corner *corner);

/* Something that the run could not check: a rule, or the rise and fall times. */
typedef struct lcdc_omission {
    const char *name;
    lcdc_phrase reason;
} lcdc_omission;

bool lcdc_omission_at(const lcdc_bench *bench, size_t index,
                      lcdc_omission *omission); /* false past the last */
