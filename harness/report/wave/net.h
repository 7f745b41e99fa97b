/* The levels on the wires, once the master's and the module's drive are put together. */
#pragma once

#include "harness/bench/bench.h"

typedef struct lcdc_net {
    lcdc_pins pins;     /* x where both drive, and where the module's answer is not valid */
    const char *driver; /* of the data bus: "none", "core", "chip" or "both"; a recording cannot tell */
} lcdc_net;

/* Takes what lcdc_listener.pins was given. */
lcdc_net lcdc_net_resolve(const lcdc_bench *bench, lcdc_pins pins, const lcdc_drive *drive);

/* The pins of `mask` as 0, 1, x, z or U, most significant first. */
typedef struct lcdc_levels {
    char text[9];
} lcdc_levels;

lcdc_levels lcdc_levels_of(lcdc_pins pins, uint32_t mask);
