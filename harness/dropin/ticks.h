/* A simulator counts time in ticks of 10^precision seconds. */
#pragma once

#include "lcdcheck.h"

/* To the nearest picosecond; LCDC_NEVER if that does not fit. */
lcdc_time lcdc_time_of_tick(uint64_t tick, int precision);

/* The first tick that is not before the time. */
uint64_t lcdc_tick_of_time(lcdc_time time, int precision);
