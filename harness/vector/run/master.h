/* Which bundled master a vector uses, and how it turns its knobs. */
#pragma once

#include "harness/bench/terms/part.h"
#include "harness/vector/run/rtl.h"
#include "harness/vector/words.h"

const char *lcdc_knob_name(lcdc_knob knob);
bool lcdc_knob_find(const char *name, lcdc_knob *knob);
bool lcdc_knob_parse_value(lcdc_line *line, lcdc_knob knob, uint32_t *value, lcdc_error *error);

/* The rest of the line as pairs of a name and a value. */
bool lcdc_knobs_parse(lcdc_line *line, lcdc_knobs *knobs, lcdc_error *error);

/* The master for a part, as fast as its limits and these options allow. */
bool lcdc_master_choose(lcdc_master *master, const lcdc_part *part, const lcdc_options *options,
                        lcdc_error *error);

/* Refuses a knob that this master lacks. */
bool lcdc_master_adjust(lcdc_master *master, const lcdc_knobs *knobs, lcdc_error *error);
