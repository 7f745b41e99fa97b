/* A bench with a hand on its pins. Times are in picoseconds from the start of the run. */
#pragma once

#include "harness/bench/bench.h"
#include "harness/tests/support/support.h"

#define NS LCDC_NS
#define US LCDC_US
#define MS LCDC_MS

/* Past every module's power-on wait. */
#define READY (50 * MS)

typedef enum level { LOW, HIGH, X, Z, U } level;

typedef struct rig {
    lcdc_bench *bench;
    lcdc_pins pins;
    lcdc_time now;
} rig;

/* Idle pins from time 0. The bench is closed when the test ends, or with the next rig. */
rig open_rig(const char *options);
rig open_wired_rig(const char *options, uint32_t wired, lcdc_view view);

void put(rig *board, lcdc_time time, uint32_t pins, level value);
void put_data(rig *board, lcdc_time time, uint8_t value);
lcdc_drive drive_at(rig *board, lcdc_time time);
void sample_at(rig *board, lcdc_time time);

/* A leisurely write on a 6800 bus, which closes at `time`. */
void write_at(rig *board, lcdc_time time, bool data, uint8_t value);

/* The same, 2 ms after whatever came last. */
void command(rig *board, uint8_t value);
void print(rig *board, const char *text);

/* Releases the bus, and opens a status read at `time`. */
void open_read(rig *board, lcdc_time time);

void finish(rig *board);
const lcdc_finding *found(const rig *board, lcdc_rule rule);
const lcdc_window *window(const rig *board, lcdc_rule rule, bool read);

/* The rules that were broken, in order: "pulse-width data-hold". */
void assert_broken(const rig *board, const char *rules);
