/* What a port's name says of a clock. */
#pragma once

#include <stdint.h>

/* How surely a name is that of the system clock. */
typedef enum lcdc_clock_rank { LCDC_NO_CLOCK, LCDC_SOME_CLOCK, LCDC_PLAIN_CLOCK } lcdc_clock_rank;

lcdc_clock_rank lcdc_clock_rank_of(const char *text);

/* 50 MHz for CLOCK_50 or clk_50m; 0 where the name does not say. */
uint64_t lcdc_clock_hz_in_name(const char *text);
