/* The first edges of a bus, kept so that they can be read again in other ways. */
#pragma once

#include "harness/base/list.h"
#include "models/connector.h"

/* Some 400 bytes on SPI, and 4000 on a parallel bus. */
enum { LCDC_OPENING_EDGES = 8192 };

/* A strobe, a select or RES moved. Each level is a mask of the pins that were high. */
typedef struct lcdc_edge {
    lcdc_time time;
    uint32_t before, after;
} lcdc_edge;

typedef struct lcdc_opening {
    uint32_t watched;    /* the pins whose changes are kept; none once it is full */
    unsigned idle_edges; /* at the end, in which nothing moved but a strobe */
    LCDC_LIST(lcdc_edge) edges;
} lcdc_opening;

void lcdc_opening_init(lcdc_opening *opening, const lcdc_pinout *pinout);
void lcdc_opening_add(lcdc_opening *opening, const lcdc_pinout *pinout, lcdc_time now, lcdc_pins before,
                      lcdc_pins after);
void lcdc_opening_free(lcdc_opening *opening);
