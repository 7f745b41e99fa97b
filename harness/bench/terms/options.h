/* The options that shape a check. The command line, vectors and the drop-in modules share them. */
#pragma once

#include "lcdcheck.h"

typedef struct lcdc_option_info {
    const char *name;     /* NULL ends a list */
    const char *argument; /* NULL for a flag */
    const char *help;
} lcdc_option_info;

typedef struct lcdc_setting {
    const char *name;
    const char *value; /* "" for a flag */
    bool guessed;      /* by lcdcheck, from the pins or the traffic */
} lcdc_setting;

const lcdc_option_info *lcdc_options_known(size_t index);      /* NULL past the last */
const lcdc_option_info *lcdc_options_lookup(const char *name); /* NULL if there is no such option */

/* What was set, in order; NULL past the last. */
const lcdc_setting *lcdc_options_setting(const lcdc_options *options, size_t index);

/* The last value given for an option, or NULL. `options` may be NULL. */
const char *lcdc_options_get(const lcdc_options *options, const char *name);

/* lcdc_options_set() for what the user left open. */
bool lcdc_options_guess(lcdc_options *options, const char *name, const char *value, lcdc_error *error);
bool lcdc_options_stated(const lcdc_options *options, const char *name);

/* Sets everything in `from`, which may be NULL, on top of `options`. */
bool lcdc_options_merge(lcdc_options *options, const lcdc_options *from, lcdc_error *error);

/* A copy without the expect-* options; NULL on failure. */
lcdc_options *lcdc_options_conditions(const lcdc_options *from, lcdc_error *error);
