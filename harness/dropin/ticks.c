#include "harness/dropin/ticks.h"

#include "harness/base/units.h"

enum { PICOSECOND = -12 };

/* 1 for a negative exponent. */
static uint64_t power_of_ten(int exponent)
{
    uint64_t power = 1;
    for (; exponent > 0; exponent--) {
        power *= 10;
    }
    return power;
}

lcdc_time lcdc_time_of_tick(uint64_t tick, int precision)
{
    uint64_t per_picosecond = power_of_ten(PICOSECOND - precision);
    uint64_t time =
        lcdc_scale_down(tick + per_picosecond / 2, power_of_ten(precision - PICOSECOND), per_picosecond);
    return time > INT64_MAX ? LCDC_NEVER : (lcdc_time)time;
}

uint64_t lcdc_tick_of_time(lcdc_time time, int precision)
{
    return lcdc_scale_up((uint64_t)time, power_of_ten(PICOSECOND - precision),
                         power_of_ten(precision - PICOSECOND));
}
