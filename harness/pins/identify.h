/* Tells what the options leave open: the bus from the pins, and the module from its start-up commands. */
#ifndef LCDC_IDENTIFY_H
#define LCDC_IDENTIFY_H

#include "harness/pins/wiring.h"

typedef struct lcdc_inquiry {
    lcdc_signals signals;
    const char *const *choices; /* the --pin values */
    size_t choice_count;
    /* Runs the source with these options until lcdc_bench_heard_enough(), and hands over its bench; NULL on
     * failure. The callback itself is NULL for a source that cannot run twice. */
    lcdc_bench *(*probe)(void *context, const lcdc_options *options, lcdc_error *error);
    /* Optional, and never called after `probe`: whether a signal can ever move, and a way to find a part's
     * pins by other names than the signals' own. */
    bool (*can_move)(void *context, lcdc_wire wire);
    bool (*find_inside)(void *context, const lcdc_part *part, lcdc_wiring *wiring);
    void *context;
    char told[512]; /* what was recognised and why, for the report; or "" */
} lcdc_inquiry;

/* Adds to `options`. A doubt is refused with the candidates; pins that fit nothing are left for
 * lcdc_find_pins() to refuse. */
bool lcdc_identify(lcdc_inquiry *inquiry, lcdc_options *options, lcdc_error *error);

#endif
