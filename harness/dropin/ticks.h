/* A simulator counts time in ticks of 10^precision seconds, and a bench in it answers on those. */
#pragma once

#include "lcdcheck.h"

/* To the nearest picosecond; LCDC_NEVER if that does not fit. */
lcdc_time lcdc_time_of_tick(uint64_t tick, int precision);

/* The first tick that is not before the time. */
uint64_t lcdc_tick_of_time(lcdc_time time, int precision);

typedef struct lcdc_answer {
    uint32_t driven, high;
    int64_t due; /* the tick at which to step again; -1 for none */
} lcdc_answer;

typedef struct lcdc_stepper {
    int precision;
    bool can_wait;  /* the simulator comes back at the very tick that it is asked to */
    uint64_t tick;  /* of the last step */
    uint64_t valid; /* the tick from which the read data is */
} lcdc_stepper;

bool lcdc_stepper_step(lcdc_stepper *stepper, lcdc_bench *bench, uint64_t tick, lcdc_pins pins,
                       lcdc_answer *answer, lcdc_error *error);
