/* A fingerprint of what a core did from its first read on, to tell whether two runs went alike. It takes
 * in the LCD pins and the core's other outputs, as they are at the end of each timestamp. */
#ifndef LCDC_TRAIL_H
#define LCDC_TRAIL_H

#include "harness/base/list.h"
#include "lcdcheck.h"

enum {
    LCDC_TRAIL_DENSE_MARKS = 2048,
    LCDC_TRAIL_MARKS = LCDC_TRAIL_DENSE_MARKS + 64,
    LCDC_TRAIL_ENTRIES = 1 << 16
};

/* When an output counts. */
typedef struct lcdc_regard {
    enum {
        LCDC_REGARD_ALWAYS,
        LCDC_REGARD_AT_MARKER, /* between a read and the next write, when output `marker` goes to `level` */
        LCDC_REGARD_AT_REST,   /* before the next read, at the end of a write, and at the end of the run */
        LCDC_REGARD_NEVER
    } when;
    size_t marker;
    bool level;
} lcdc_regard;

enum { LCDC_READ_OPENED = 1, LCDC_READ_CLOSED = 2, LCDC_WRITE_CLOSED = 4 };

/* A port's new value; or with LCDC_NO_PORT, the strobes' edges. */
typedef struct lcdc_trail_entry {
    lcdc_time time;
    size_t port;
    uint64_t value;
} lcdc_trail_entry;

#define LCDC_NO_PORT SIZE_MAX

typedef struct lcdc_mark {
    lcdc_time time;
    uint64_t hash;
} lcdc_mark;

typedef struct lcdc_trail_port {
    uint64_t value; /* the caller's: itself for one bit, else a hash that is 0 for all zeros */
    uint64_t settled;
} lcdc_trail_port;

/* Zeroed, it has not begun. */
typedef struct lcdc_trail {
    lcdc_trail_port *ports;
    size_t port_count;
    const lcdc_regard *regards; /* by port; NULL counts all, always */

    lcdc_time begun, now;
    lcdc_pins pins, settled_pins;
    unsigned edges;
    bool ports_moved, after_read;

    uint64_t hash, pins_hash, changes;
    lcdc_mark
        marks[LCDC_TRAIL_MARKS]; /* after each of the first changes, then after each doubling and the last */
    LCDC_LIST(lcdc_trail_entry) opening; /* the first LCDC_TRAIL_ENTRIES changes, in full */
    bool cut;                            /* there were more */
} lcdc_trail;

/* False when out of memory. */
bool lcdc_trail_begin(lcdc_trail *trail, lcdc_time time, size_t port_count, const lcdc_regard *regards);
void lcdc_trail_free(lcdc_trail *trail);

static inline bool lcdc_trail_has_begun(const lcdc_trail *trail)
{
    return trail->ports != NULL;
}

/* Takes in what was set for an earlier time. Then set `pins`, `edges`, and values with `ports_moved`. */
void lcdc_trail_reach(lcdc_trail *trail, lcdc_time time);
void lcdc_trail_end(lcdc_trail *trail);

/* A time by which two runs differ, or LCDC_NEVER if the marks show none. */
lcdc_time lcdc_trail_parting(const lcdc_mark *a, const lcdc_mark *b);

#endif
