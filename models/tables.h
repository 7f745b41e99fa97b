/* Shorthand for the modules' tables. Figures are in ns. */
#ifndef LCDC_TABLES_H
#define LCDC_TABLES_H

#include "models/module.h"

/* clang-format off */
#define LIMIT(symbol, ns) {symbol, (ns) * LCDC_NS, false, false}
#define ASSUMED(symbol, ns) {symbol, (ns) * LCDC_NS, true, false}
#define NO_LIMIT {NULL, 0, false, false}
#define FIVE_VOLTS .min_millivolts = 4500, .max_millivolts = 5500
#define FIVE_VOLTS_CLOSELY .min_millivolts = 4750, .max_millivolts = 5250
#define LOW_VOLTAGE .min_millivolts = 2700, .max_millivolts = 4500
#define TIMINGS(...) .timings = (const lcdc_timing *const[]){__VA_ARGS__, NULL}
#define CONNECTORS(list) .connectors = (list), .connector_count = sizeof(list) / sizeof(lcdc_connector)
/* clang-format on */

/* Reads "20x4" at the start of `size`, and returns what follows; NULL if it is not there. */
const char *lcdc_scan_size(const char *size, unsigned *columns, unsigned *rows);

#endif
