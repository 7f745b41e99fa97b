/* A fingerprint of what a core did from its first read on, to tell whether two runs went alike. It takes
 * in the LCD pins and the core's other outputs, as they are at the end of each timestamp. */
#pragma once

#include "harness/base/list.h"
#include "lcdcheck.h"

enum {
    LCDC_FINGERPRINT_DENSE_MARKS = 2048,
    LCDC_FINGERPRINT_MARKS = LCDC_FINGERPRINT_DENSE_MARKS + 64,
    LCDC_FINGERPRINT_ENTRIES = 1 << 16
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
typedef struct lcdc_fingerprint_entry {
    lcdc_time time;
    size_t port;
    uint64_t value;
} lcdc_fingerprint_entry;

#define LCDC_NO_PORT SIZE_MAX

typedef struct lcdc_mark {
    lcdc_time time;
    uint64_t hash;
} lcdc_mark;

typedef struct lcdc_fingerprint_port {
    uint64_t value; /* the caller's: itself for one bit, else a hash that is 0 for all zeros */
    uint64_t settled;
} lcdc_fingerprint_port;

/* Zeroed, it has not begun. */
typedef struct lcdc_fingerprint {
    lcdc_fingerprint_port *ports;
    size_t port_count;
    const lcdc_regard *regards; /* by port; NULL counts all, always */

    lcdc_time begun, now;
    lcdc_pins pins, settled_pins;
    uint32_t data_lines;
    unsigned edges;
    bool ports_moved, after_read;
    bool answered_ones; /* some read gave more than 0 */

    uint64_t hash, pins_hash, changes;
    lcdc_mark marks[LCDC_FINGERPRINT_MARKS]; /* after each of the first changes, then after each doubling and
                                                the last */
    LCDC_LIST(lcdc_fingerprint_entry) opening; /* the first LCDC_FINGERPRINT_ENTRIES changes, in full */
    bool cut;                                  /* there were more */
} lcdc_fingerprint;

void lcdc_fingerprint_begin(lcdc_fingerprint *fingerprint, lcdc_time time, uint32_t data_lines,
                            size_t port_count, const lcdc_regard *regards);
void lcdc_fingerprint_free(lcdc_fingerprint *fingerprint);

static inline bool lcdc_fingerprint_has_begun(const lcdc_fingerprint *fingerprint)
{
    return fingerprint->ports != NULL;
}

/* Takes in what was set for an earlier time. Then set `pins`, `edges`, and values with `ports_moved`. */
void lcdc_fingerprint_reach(lcdc_fingerprint *fingerprint, lcdc_time time);
void lcdc_fingerprint_end(lcdc_fingerprint *fingerprint);

/* A time by which two runs differ, or LCDC_NEVER if the marks show none. */
lcdc_time lcdc_fingerprint_parting(const lcdc_mark *a, const lcdc_mark *b);
