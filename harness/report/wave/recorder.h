/* Follows a bench and fills the lanes of its waveform: the pins, and what they meant. */
#pragma once

#include "harness/bench/bench.h"
#include "harness/report/wave/lane.h"

/* One for each lane that lcdc_recorder can point at. */
enum {
    LCDC_PORT_LANES = 4,
    LCDC_MAX_LANES =
        LCDC_MAX_ROLES + 6 + LCDC_PORT_LANES + 3 * LCDC_MAX_CHIPS + LCDC_MAX_ROWS + LCDC_RULE_COUNT
};

/* How long the lane of a finding that has no interval shows it. */
#define LCDC_MOMENT_SPAN (10 * LCDC_US)

typedef struct lcdc_chip_lanes {
    lcdc_lane *transfer, *busy, *address;
} lcdc_chip_lanes;

typedef struct lcdc_recorder {
    const lcdc_bench *bench;
    lcdc_lane lanes[LCDC_MAX_LANES]; /* those of one scope stand together; some stay without a value */
    size_t lane_count;

    /* Into `lanes`; NULL where the module has no such lane. */
    struct {
        lcdc_lane *lane;
        uint32_t mask;
    } pins[LCDC_MAX_ROLES];
    size_t pin_count;
    lcdc_lane *db_master, *sample, *inject, *breach, *driver, *host;
    lcdc_lane *port[LCDC_PORT_LANES];
    lcdc_chip_lanes chips[LCDC_MAX_CHIPS];
    lcdc_lane *rows[LCDC_MAX_ROWS];
    lcdc_lane *findings[LCDC_RULE_COUNT];
} lcdc_recorder;

/* Takes a zeroed recorder, and returns the listener that fills it. */
lcdc_listener lcdc_recorder_open(lcdc_recorder *recorder, const lcdc_bench *bench);
void lcdc_recorder_close(void *state);
