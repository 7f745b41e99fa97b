#include "harness/bench/bus/opening.h"

#include <stdlib.h>

#include "harness/base/levels.h"

/* Whole words of 8, 9 and 24 bits, so that dropping them shifts nothing. */
enum { EDGES_OF_WHOLE_WORDS = 2 * 72 };

void lcdc_opening_init(lcdc_opening *opening, const lcdc_pinout *pinout)
{
    *opening = (lcdc_opening){.watched = (pinout->strobes & ~pinout->of[LCDC_KIND_READ]) | pinout->pulled_up |
                                         pinout->of[LCDC_KIND_SELECT] | pinout->of[LCDC_KIND_RESET]};
}

/* A pin without a level counts as at rest. */
static uint32_t levels_of(const lcdc_pinout *pinout, lcdc_pins pins)
{
    return pins.high |
           (lcdc_pins_undefined(pins) & (pinout->active_low | pinout->rests_high | pinout->pulled_up));
}

void lcdc_opening_add(lcdc_opening *opening, const lcdc_pinout *pinout, lcdc_time now, lcdc_pins before,
                      lcdc_pins after)
{
    lcdc_edge edge = {now, levels_of(pinout, before), levels_of(pinout, after)};
    if (lcdc_pinout_reads(pinout, edge.before, UINT32_MAX) &&
        lcdc_pinout_reads(pinout, edge.after, UINT32_MAX)) {
        return;
    }
    /* A clock that never stops would fill the list during the first wait. */
    size_t count = opening->edges.count;
    bool idle =
        count > 0 && (((edge.before ^ edge.after) | (edge.before ^ opening->edges.items[count - 1].after)) &
                      ~pinout->strobes) == 0;
    opening->idle_edges = idle ? opening->idle_edges + 1 : 0;
    if (!LCDC_PUSH(opening->edges, edge) || opening->edges.count == LCDC_OPENING_EDGES) {
        opening->watched = 0;
    } else if (opening->idle_edges == 2 * EDGES_OF_WHOLE_WORDS) {
        opening->edges.count -= EDGES_OF_WHOLE_WORDS;
        opening->idle_edges -= EDGES_OF_WHOLE_WORDS;
    }
}

void lcdc_opening_free(lcdc_opening *opening)
{
    free(opening->edges.items);
    *opening = (lcdc_opening){0};
}
