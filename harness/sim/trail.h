/* A fingerprint of what a core did from its first read on, to tell whether two runs went alike. */
#ifndef LCDC_TRAIL_H
#define LCDC_TRAIL_H

#include "lcdcheck.h"

enum { LCDC_TRAIL_MARKS = 64, LCDC_TRAIL_KINDS = 4096 };

typedef struct lcdc_mark {
    lcdc_time time;
    uint64_t hash;
} lcdc_mark;

/* Start it zeroed. */
typedef struct lcdc_trail {
    bool begun;
    lcdc_mark now;
    uint64_t changes;
    lcdc_mark marks[LCDC_TRAIL_MARKS]; /* after 1, 2, 4, 8 ... changes of the pins */
    /* A read is of a new kind if its value, its register or the length of its strobe is. */
    uint8_t kinds[LCDC_TRAIL_KINDS / 8];
    unsigned checks_owed; /* since the latest new kind */
    lcdc_mark covered;    /* by here the core has shown what it made of every kind */
    lcdc_mark rest;       /* a check long after the last change of the pins; zeroed by the next */
} lcdc_trail;

void lcdc_trail_add_pins(lcdc_trail *trail, lcdc_time time, lcdc_pins pins);
void lcdc_trail_add_read(lcdc_trail *trail, bool data, uint8_t value, lcdc_time width);

/* `outputs` is a hash of the core's other outputs, at a time when they cannot be following the bus. */
void lcdc_trail_check(lcdc_trail *trail, lcdc_time time, uint64_t outputs);

/* A time by which the pins of two runs differ, or LCDC_NEVER if the marks show none. */
lcdc_time lcdc_trail_parting(const lcdc_trail *a, const lcdc_trail *b);

#endif
