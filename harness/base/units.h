/* Quantities as people type them: "50MHz", "50 mhz" and "50e6" are the same, as are "us" and "µs".
 * Parsing is exact, and independent of the locale. */
#pragma once

#include "lcdcheck.h"

#define LCDC_MAX_HZ UINT64_C(10000000000)
#define LCDC_FS_PER_PS 1000

static inline lcdc_time lcdc_later(lcdc_time a, lcdc_time b)
{
    return a > b ? a : b;
}

/* Whether a word is a unit of time or of frequency. */
bool lcdc_is_unit(const char *word);

/* "1ns", "10 ps", or a unit alone. */
bool lcdc_parse_timescale(const char *text, uint64_t *tick_fs, lcdc_error *error);

/* Needs a unit, except for 0. From 0 to LCDC_MAX_TIME. */
bool lcdc_parse_time(const char *text, lcdc_time *time, lcdc_error *error);

/* From 1 Hz to LCDC_MAX_HZ; a bare number is in Hz. */
bool lcdc_parse_frequency(const char *text, uint64_t *hz, lcdc_error *error);

/* For the frequency of a written period: 48 MHz for that of 20.833 ns. It takes a multiple of 500 kHz within
 * 0.05 % and within the period's last digit, or else leaves `hz` as it is. */
uint64_t lcdc_frequency_meant(uint64_t hz);

/* "3.3", "3.3V" or "3V3". */
bool lcdc_parse_voltage(const char *text, unsigned *millivolts, lcdc_error *error);

/* Decimal, "0x1F", "1Fh" or "0b101", from 0 to `most`. Underscores may separate digits. */
bool lcdc_parse_number(const char *text, uint64_t most, uint64_t *value, lcdc_error *error);

/* Reads an unsigned decimal with an optional fraction and exponent, times 10^`scale`, rounded to an
 * integer. Returns the end of the number, or NULL if there is none or it exceeds `most`. */
const char *lcdc_scan_decimal(const char *text, int scale, uint64_t most, uint64_t *value);

/* The time of edge `edge` of a clock, counting both edges from 0. Each is rounded by itself, so
 * that a period such as 33.3... ns does not drift. */
lcdc_time lcdc_clock_edge(uint64_t hz, uint64_t edge);

/* The fewest whole cycles that last at least `time`. */
uint64_t lcdc_clock_cycles(uint64_t hz, lcdc_time time);

/* value * times / per without overflow, rounded down or up; UINT64_MAX if it does not fit. */
uint64_t lcdc_scale_down(uint64_t value, uint64_t times, uint64_t per);
uint64_t lcdc_scale_up(uint64_t value, uint64_t times, uint64_t per);
