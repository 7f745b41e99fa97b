/* The SIGNAL syntax of --pin, which other options that name a port share:
 * name, scope.name, name[4], name[7:4], 0, 1, or a comma list of these, most significant first.
 *
 * A scope may be given by its last parts only. Case is ignored unless that is ambiguous. A vector that a
 * waveform holds as single bits can still be named whole. A channel that is itself called 0 or 1 hides
 * that constant, which 1'b0 and 1'b1 always give. */
#pragma once

#include "harness/pins/signal.h"
#include "lcdcheck.h"

typedef enum lcdc_wire_kind {
    LCDC_WIRE_NONE,
    LCDC_WIRE_SIGNAL,
    LCDC_WIRE_LOW,
    LCDC_WIRE_HIGH
} lcdc_wire_kind;

/* One bit of a signal, or a constant. */
typedef struct lcdc_wire {
    lcdc_wire_kind kind;
    unsigned offset; /* from the signal's rightmost, least significant bit */
    size_t signal;   /* index into the list */
} lcdc_wire;

static inline lcdc_wire lcdc_wire_at(size_t signal, unsigned offset)
{
    lcdc_wire wire = {LCDC_WIRE_SIGNAL, offset, signal};
    return wire;
}

/* Gives the bits, least significant first; refuses more than `most`. An unknown name is refused with
 * the names that there are. */
bool lcdc_select_bits(lcdc_signals signals, const char *text, lcdc_wire *bits, size_t most, size_t *count,
                      lcdc_error *error);

/* Appends the shortest SIGNAL that selects these bits to the string in `text`. */
void lcdc_select_describe(lcdc_signals signals, const lcdc_wire *bits, size_t count, char *text, size_t size);

/* The index that HDL gives the bit at `offset`: 4 for offset 0 of [7:4], 15 for that of [0:15]. */
int lcdc_signal_index(const lcdc_signal *signal, unsigned offset);

/* Whether two wires carry the same bit, under whatever name. */
bool lcdc_wire_same(lcdc_signals signals, lcdc_wire a, lcdc_wire b);

/* Appends the first names that `keep` accepts, or that there are if it is NULL: "clk, db[7:0] and 3 more". */
void lcdc_select_list(lcdc_signals signals, bool (*keep)(const lcdc_signal *signal), char *text, size_t size);
