/* Which signal is on each of the module's pins. */
#pragma once

#include "harness/bench/bench.h"
#include "harness/pins/joint.h"
#include "harness/pins/select.h"

enum { LCDC_DB_WIDTH = 8, LCDC_WIDE_DB_WIDTH = 16 };

typedef struct lcdc_wiring {
    /* pins[N] is the pin 1 << N, so the first eight are DB0 to DB7. The module's outputs lead into the core.
     */
    lcdc_wire pins[LCDC_PIN_COUNT];
    /* A split bus: where the core takes each data line, and the enable of its driver. An enable for
     * the whole bus is repeated for each wired line. Either may be there without the other. */
    lcdc_wire db_in[LCDC_DB_WIDTH], db_oe[LCDC_DB_WIDTH];
    lcdc_joint joint;
    int fit;                /* how well the names fit: more for more pins, and for their usual names */
    uint32_t doubtful;      /* the pins that were guessed from a name which could mean something else */
    uint32_t wired;         /* for lcdc_bench_connect(); a constant counts as wired */
    char description[1024]; /* "e=LCD_EN rs=LCD_RS db=LCD_DATA[7:4]", each as --pin takes it */
    char rewirings[LCDC_BUS_ORDERS][768]; /* the options that put the data lines in each order */
    char left_out[512]; /* about signals that could be R/W or /RD, where that is not wired */
    char wanted[512];   /* after a failure: the likeliest options that would settle it, with blanks to fill in
                           capitals */
    bool likely_left_out;   /* one of them has that pin's own name */
    bool selects_named_low; /* though they are taken as active high */
} lcdc_wiring;

/* Whether the wiring has this bit of a signal, in any role. */
bool lcdc_wiring_uses(const lcdc_wiring *wiring, size_t signal, unsigned offset);

/* lcdc_bench_connect(), and what the report should say about this wiring. */
bool lcdc_wiring_connect(const lcdc_wiring *wiring, lcdc_bench *bench, lcdc_view view, lcdc_error *error);
