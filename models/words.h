/* Times, frequencies and characters as text, for messages. The result is returned by value:
 * printf("%s", lcdc_say_time(width).text). */
#pragma once

#include "lcdcheck.h"

typedef struct lcdc_words {
    char text[48];
} lcdc_words;

/* In the unit that reads best: "120 ns", "1200 ns", "39 us", "1.53 ms". From 10 us on it is cut to
 * whole nanoseconds, so a wait that is too short never reads as long enough. */
lcdc_words lcdc_say_time(lcdc_time time);

/* A moment of a run, to the nanosecond: "40.000160 ms". */
lcdc_words lcdc_say_moment(lcdc_time time);

lcdc_words lcdc_say_frequency(uint64_t hz);        /* "50 MHz", "263.25 kHz" */
lcdc_words lcdc_say_voltage(unsigned millivolts);  /* "3.3 V" */
lcdc_words lcdc_say_character(uint32_t character); /* as UTF-8 */
