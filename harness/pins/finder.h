/* Finds the LCD's pins among the ports of a core or the variables of a waveform. */
#ifndef LCDC_FINDER_H
#define LCDC_FINDER_H

#include "harness/bench/bench.h"
#include "harness/pins/select.h"

enum { LCDC_DB_WIDTH = 8 };

typedef struct lcdc_wiring {
    /* pins[N] is the pin 1 << N, so the first eight are DB0 to DB7. BUSY and INT lead into the core. */
    lcdc_wire pins[LCDC_PIN_COUNT];
    /* A split bus: where the core takes each data line, and the enable of its driver. An enable for
     * the whole bus is repeated for each wired line. Either may be there without the other. */
    lcdc_wire db_in[LCDC_DB_WIDTH], db_oe[LCDC_DB_WIDTH];
    bool oe_active_low;
    uint32_t wired;                       /* for lcdc_bench_connect(); a constant counts as wired */
    char description[1024];               /* "e=LCD_EN rs=LCD_RS db=LCD_DATA[7:4]", each as --pin takes it */
    char rewirings[LCDC_BUS_ORDERS][768]; /* the options that put the data lines in each order */
    char left_out[512];   /* about signals that could be R/W or /RD, where that is not wired */
    bool likely_left_out; /* one of them has that pin's own name */
} lcdc_wiring;

/* `choices` are the user's --pin values, "ROLE=SIGNAL". Other roles are found by name and direction;
 * an ambiguity or a missing role is refused with the candidates and the option to paste.
 *
 * Ports need their direction, and each its own `net`. Only an output or inout is wired to a pin that
 * the module takes, and only an input or inout to db_in, BUSY and INT. */
bool lcdc_find_pins(lcdc_signals signals, const lcdc_part *part, const char *const *choices,
                    size_t choice_count, lcdc_wiring *wiring, lcdc_error *error);

/* lcdc_bench_connect(), and what the report should say about this wiring. */
bool lcdc_wiring_connect(const lcdc_wiring *wiring, lcdc_bench *bench, lcdc_view view, lcdc_error *error);

/* Whether the wiring has this bit of a signal, in any role. */
bool lcdc_wiring_uses(const lcdc_wiring *wiring, size_t signal, unsigned offset);

#endif
