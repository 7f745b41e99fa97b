/* Tells what the options leave open: the bus from the pins, and the module from its start-up commands. */
#pragma once

#include "harness/pins/guess.h"

/* Before a run. Applies `guess` to `options`, and adds to both. A doubt is refused with the candidates; pins
 * that fit nothing are left for lcdc_find_pins() to refuse. */
bool lcdc_identify(const lcdc_inquiry *inquiry, lcdc_options *options, lcdc_guess *guess, lcdc_error *error);

/* After it, where its first transfers made no sense or are another module's: tries the other candidates for
 * what was guessed. True, with `guess`, if the run should be repeated with one. Else the bench gets a note on
 * those that were tried. `users` are the options before lcdc_identify(). */
bool lcdc_reconsider(const lcdc_inquiry *inquiry, const lcdc_options *users, lcdc_bench *bench,
                     lcdc_guess *guess);
