/* Signals for a test, as blank-separated words: "<clk >lcd_e =db[7:0] tb.dut.rs@5". < is an input, > an
 * output and = an inout; signals with the same @number are one net. */
#pragma once

#include "harness/pins/finder.h"
#include "harness/tests/support/support.h"

/* Lasts until the next call. */
lcdc_signals declare(const char *words);

/* The wiring's description, or "refused: " and the message. `options` are a command line's check options,
 * and `choices` blank-separated --pin values. */
const char *wiring_of(const char *options, const char *words, const char *choices);
