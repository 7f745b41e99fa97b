/* The pins around each rule's first breach, for its timing diagram. */
#pragma once

#include <jansson.h>

#include "harness/report/wave/net.h"

enum { LCDC_EDGES_BEFORE = 128, LCDC_EDGES_AFTER = 128 };

typedef struct lcdc_edge {
    lcdc_time time;
    lcdc_pins pins; /* resolved with the drive only if a diagram needs them */
    uint32_t driven, high;
    lcdc_read_phase phase;
} lcdc_edge;

typedef struct lcdc_snapshot {
    lcdc_edge edges[LCDC_EDGES_BEFORE + LCDC_EDGES_AFTER];
    size_t count, room;
} lcdc_snapshot;

/* Start it zeroed. */
typedef struct lcdc_edges {
    lcdc_edge recent[LCDC_EDGES_BEFORE]; /* round and round */
    uint64_t count;
    uint64_t filling_until; /* no snapshot has room after this many */
    lcdc_snapshot snapshots[LCDC_RULE_COUNT];
} lcdc_edges;

void lcdc_edges_add(lcdc_edges *edges, lcdc_time time, const lcdc_pins *pins, const lcdc_drive *drive);
void lcdc_edges_finding(lcdc_edges *edges, const lcdc_finding *finding);

/* The diagram's lanes, each with its changes. NULL when out of memory. */
json_t *lcdc_edges_json(const lcdc_edges *edges, const lcdc_bench *bench, lcdc_rule rule);
