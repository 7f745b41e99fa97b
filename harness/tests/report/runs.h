/* Runs that several tests report on. */
#pragma once

#include "harness/tests/support/player.h"

/* "Hello" on a WH1602D, without a fault. */
void play_hello(player *master);

/* The same, then "!" with E high for 120 ns; a clock of 50 MHz, a note and two corners. */
void play_short_pulse(player *master);

/* HOSTILE_TEXT wherever a user's text can go, and markup on the screen. */
void play_hostile(player *master);

/* The top left and the bottom right dot of a WG12232A. */
void play_two_dots(player *master);

const char *render_suite(const lcdc_case *cases, size_t count, const char *format_name);

void assert_lacks(const char *text, const char *part);
size_t count_of(const char *text, const char *part);
