/* Finds the LCD's pins among the ports of a core or the variables of a waveform. */
#pragma once

#include "harness/pins/wiring.h"

/* `choices` are the user's --pin values, "ROLE=SIGNAL". Other roles are found by name and direction;
 * an ambiguity or a missing role is refused with the candidates and the option to paste.
 *
 * Ports need their direction, and each its own `net`. Only an output or inout is wired to a pin that
 * the module takes, and only an input or inout to db_in, BUSY and INT. */
bool lcdc_find_pins(lcdc_signals signals, const lcdc_part *part, const char *const *choices,
                    size_t choice_count, lcdc_wiring *wiring, lcdc_error *error);
