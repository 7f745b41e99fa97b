/* One variable of a waveform. Its changes wait in a temporary file: a transfer or a finding is only
 * known after the time at which it began, so the lanes are merged when the run is over. */
#pragma once

#include <stdio.h>

#include "lcdcheck.h"

typedef enum lcdc_lane_type { LCDC_LANE_BITS, LCDC_LANE_TEXT, LCDC_LANE_EVENT } lcdc_lane_type;

enum { LCDC_LANE_VALUE_SIZE = 1024 };

/* Start it zeroed but for what describes it. */
typedef struct lcdc_lane {
    const char *scope;
    char name[32];
    lcdc_lane_type type;
    unsigned width, lowest; /* of bits */
    const char *group;      /* what waves/layout.gtkw calls it; NULL keeps it out of the layout */
    const char *rest;       /* the value between spans */

    FILE *spool; /* NULL until the first value; the owner closes it */
    int failure; /* an errno */
    bool in_span;
    lcdc_time span_end;
    lcdc_time time; /* of `value`: the latest while writing; the next, or LCDC_NEVER, while reading */
    char value[LCDC_LANE_VALUE_SIZE];
} lcdc_lane;

/* A time before the lane's latest counts as that. lcdc_lane_set() skips a value that is no change. */
void lcdc_lane_add(lcdc_lane *lane, lcdc_time time, const char *value);
void lcdc_lane_set(lcdc_lane *lane, lcdc_time time, const char *value);

/* Holds a value for a while, unless the next span starts first. */
void lcdc_lane_span(lcdc_lane *lane, lcdc_time from, lcdc_time to, const char *value);

/* Turns from writing to reading, and moves on. Only lanes with a spool can be read. */
void lcdc_lane_rewind(lcdc_lane *lane);
void lcdc_lane_next(lcdc_lane *lane);

/* TMPDIR, or its default. */
const char *lcdc_temporary_folder(void);
