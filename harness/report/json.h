/* The JSON report as a value, which the HTML page also carries. */
#pragma once

#include <jansson.h>

#include "harness/report/format.h"

/* All that a double holds exactly, so that 0.1 is not written as 0.10000000000000001. */
enum { LCDC_JSON_DIGITS = 15 };

/* NULL when out of memory, as for everything here. */
json_t *lcdc_json_report(const lcdc_case *run);

/* In ns: an integer where it is whole, and null for LCDC_NO_TIME. */
json_t *lcdc_json_time(lcdc_time time);

/* Appends `item` and returns `array`. It takes over both, and frees them if either is NULL. */
json_t *lcdc_json_push(json_t *array, json_t *item);
