/* Keeps a large dump of the core quick to open. Nearly all of it is the clock and a counter, running
 * while the LCD's pins rest. In the middle of such a rest, a signal that keeps changing is shown as x. */
#pragma once

#include "harness/base/buffer.h"
#include "harness/base/list.h"
#include "lcdcheck.h"

/* A signal keeps this many changes at the start of a rest, and as long a stretch at its end. */
enum { LCDC_THROTTLE_CHANGES = 1000 };

typedef struct lcdc_throttled {
    lcdc_time rest; /* the start of the rest that `changes` counts for */
    uint64_t changes, all_changes;
    lcdc_time resume;
    lcdc_buffer held; /* its latest change, while that is withheld */
} lcdc_throttled;

/* Start it zeroed, and free its arena. */
typedef struct lcdc_throttle {
    bool active;                       /* otherwise it only counts */
    lcdc_time from, to;                /* the present rest */
    LCDC_LIST(lcdc_throttled) signals; /* by code */
    LCDC_LIST(size_t) muted;
    lcdc_arena arena;
} lcdc_throttle;

typedef enum lcdc_passage { LCDC_PASS_ON, LCDC_SHOW_X, LCDC_WITHHOLD } lcdc_passage;

/* What to do with a change of a signal that has bits. `line` is the change as it would be written. */
lcdc_passage lcdc_throttle_judge(lcdc_throttle *throttle, lcdc_time time, const char *code,
                                 const lcdc_buffer *line);

/* At the end of a rest: takes out one of the changes that are still withheld, or gives NULL. */
const char *lcdc_throttle_release(lcdc_throttle *throttle);

/* Whether a signal had just one value, as a parameter has. */
bool lcdc_throttle_is_constant(lcdc_throttle *throttle, const char *code);
