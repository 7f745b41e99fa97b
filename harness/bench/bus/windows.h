/* The tally of every timing window: what was measured, and how it compares with the limit. */
#pragma once

#include "harness/bench/terms/part.h"

enum { LCDC_WRITES, LCDC_READS, LCDC_DIRECTIONS };

typedef struct lcdc_windows {
    lcdc_time skew, resolution;
    lcdc_window list[LCDC_DIRECTIONS * LCDC_RULE_COUNT];
    size_t count;
    lcdc_window *of[LCDC_RULE_COUNT][LCDC_DIRECTIONS]; /* NULL without a limit */
    /* Also where this module has no limit, because another may have. */
    lcdc_time worst[LCDC_RULE_COUNT][LCDC_DIRECTIONS];
    /* From here up, a time is within its limit and no new worst. */
    lcdc_time harmless[LCDC_RULE_COUNT][LCDC_DIRECTIONS];
} lcdc_windows;

/* The tally points into itself, so it must not move afterwards. */
void lcdc_windows_init(lcdc_windows *windows, const lcdc_timing *timing, lcdc_time skew);

/* Returns the window if the measurement breaks it, else NULL. */
const lcdc_window *lcdc_windows_measure(lcdc_windows *windows, lcdc_rule rule, bool read, lcdc_time measured);

/* A table's limit for one window, or NULL. */
const lcdc_limit *lcdc_window_limit(const lcdc_timing *timing, lcdc_rule rule, bool read);

/* The part of the board skew that counts against a window. */
lcdc_time lcdc_window_skew(const lcdc_windows *windows, lcdc_rule rule);

lcdc_time lcdc_window_margin(const lcdc_windows *windows, lcdc_rule rule, lcdc_time measured,
                             lcdc_time limit);

/* Whether a margin is short by so much that the sample period cannot explain it. */
bool lcdc_margin_is_broken(const lcdc_windows *windows, lcdc_time margin);
