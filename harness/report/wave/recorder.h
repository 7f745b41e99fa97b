/* Follows a bench and fills the lanes of its waveform: the pins, and what they meant. */
#ifndef LCDC_RECORDER_H
#define LCDC_RECORDER_H

#include "harness/bench/bench.h"
#include "harness/report/wave/lane.h"

/* One for each lane that lcdc_recorder can point at. */
enum { LCDC_MAX_LANES = LCDC_MAX_ROLES + 5 + 3 * LCDC_MAX_CHIPS + LCDC_MAX_ROWS + LCDC_RULE_COUNT };

/* How long the lane of a finding that has no interval shows it. */
#define LCDC_MOMENT_SPAN (10 * LCDC_US)

typedef struct lcdc_recorder {
    lcdc_bench *bench;
    lcdc_listener listener;
    lcdc_lane lanes[LCDC_MAX_LANES]; /* those of one scope stand together; some stay without a value */
    size_t lane_count;

    /* Into `lanes`; NULL where the module has no such lane. */
    struct {
        lcdc_lane *lane;
        uint32_t mask;
    } pins[LCDC_MAX_ROLES];
    size_t pin_count;
    lcdc_lane *db_master, *sample, *inject, *breach, *driver;
    struct {
        lcdc_lane *transfer, *busy, *address;
    } chips[LCDC_MAX_CHIPS];
    lcdc_lane *rows[LCDC_MAX_ROWS];
    lcdc_lane *findings[LCDC_RULE_COUNT];
} lcdc_recorder;

lcdc_recorder *lcdc_recorder_open(lcdc_bench *bench, lcdc_error *error);
void lcdc_recorder_close(lcdc_recorder *recorder);

#endif
