/* Follows an active-low reset pin whose pulse must have a least width. */
#pragma once

#include "models/common.h"

typedef struct lcdc_reset_line {
    bool wired, low;
    bool low_from_start; /* so that the pulse may be longer than it looks */
    bool was_reset;      /* beyond doubt, by the pin or by a command */
    lcdc_time fell;
    /* The first pulse that was too short: */
    bool fell_short, short_from_start;
    lcdc_time short_fell, short_rose;
} lcdc_reset_line;

/* For lcdc_chip_type.reset_pin. True at the end of a pulse of `ignored_below` or more, which resets the chip.
 */
bool lcdc_reset_line_take(lcdc_reset_line *line, const lcdc_chip_setup *setup, lcdc_time now, bool high,
                          lcdc_time ignored_below, lcdc_time least);

/* True, with a breach and the transfer lost, if the pin is low. */
bool lcdc_reset_line_bars(const lcdc_reset_line *line, const lcdc_chip_setup *setup, lcdc_outcome *outcome);

/* At the end of a run, since a short pulse is an error only if nothing else reset the chip. */
void lcdc_reset_line_finish(const lcdc_reset_line *line, const lcdc_chip_setup *setup, lcdc_time least,
                            lcdc_outcome *outcome);
