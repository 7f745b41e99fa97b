/* The history of the screen in bounded memory. A long run is thinned out. */
#pragma once

#include <jansson.h>

#include "harness/bench/bench.h"

enum { LCDC_MAX_FRAMES = 256 };

typedef struct lcdc_frame {
    lcdc_time time;
    uint64_t transfers; /* up to then */
    bool on;
    lcdc_bitmap dots;
    uint8_t bytes[];
} lcdc_frame;

/* Start it zeroed. */
typedef struct lcdc_film {
    lcdc_frame *frames[LCDC_MAX_FRAMES + 1];
    size_t count;
    uint64_t changes, skipped; /* announced in all, and since the last drawing */
    lcdc_time changed_at;
    uint64_t transfers;
    bool thinned, out_of_memory;
} lcdc_film;

/* For lcdc_listener.screen, and for the start of the run. */
void lcdc_film_change(lcdc_film *film, const lcdc_bench *bench, lcdc_time time);

/* For lcdc_listener.pins, and with LCDC_NEVER for the end: takes a skipped picture that then stayed. */
void lcdc_film_wait(lcdc_film *film, const lcdc_bench *bench, lcdc_time time);

json_t *lcdc_film_json(const lcdc_film *film); /* NULL when out of memory */
void lcdc_film_free(lcdc_film *film);
