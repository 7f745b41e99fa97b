/* Seeded traffic that is legal for the display, and hard on the core. */
#pragma once

#include "harness/host/search/moves.h"

enum { LCDC_MOST_PHRASES = 16 };

typedef struct lcdc_traffic {
    const lcdc_rig *rig;
    const lcdc_host_map *map;
    uint64_t random;
    lcdc_moves moves; /* the latest, as they were played; free() them */
    uint64_t busy[LCDC_MOST_PHRASES +
                  1]; /* after data and after each phrase: cycles until the core took the next */
    unsigned after;   /* which of those came last */
    uint64_t transfers, aimed, reads, restarts, resets, longest_burst;
} lcdc_traffic;

/* The next of a seeded sequence. */
uint64_t lcdc_random_next(uint64_t *state);

/* From 0 to `most`, spread evenly in its logarithm. */
uint64_t lcdc_random_spread(uint64_t *state, uint64_t most);

/* A few requests that begin at some moment of the core's own start-up. They replace the traffic's moves. */
void lcdc_traffic_plan_early(lcdc_traffic *traffic);

/* The start-up, if that is the host's, and then so many transfers: fewer after an error, or past
 * `most_cycles`. */
void lcdc_traffic_play(lcdc_traffic *traffic, lcdc_playing *playing, uint64_t transfers,
                       uint64_t most_cycles);
