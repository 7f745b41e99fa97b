/* `sim --script`: the vector language, with verbs that drive and read a core's other ports. */
#pragma once

#include "harness/trial/session.h"
#include "harness/vector/vector.h"

/* Reads and validates the file; its ports are checked when it is played. Free it with lcdc_vector_free().
 * lcdc_vector_options() has the check options that it sets, and lcdc_vector_input() the files it names. */
lcdc_vector *lcdc_script_read(const char *path, lcdc_error *error);

/* Lasts as long as the script. */
lcdc_stimulus lcdc_script_stimulus(const lcdc_vector *script);

/* Whether it has the statement `check host`, which needs the map of the core's bus. */
bool lcdc_script_checks_host(const lcdc_vector *script);
