#include "harness/dropin/ticks.h"

#include "harness/base/units.h"
#include "harness/bench/bench.h"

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

/* An answer shows only after all else at its tick. So that a sample at exactly the access time is right,
 * read data comes a tick before it; and at once where the simulator cannot be back on time. */
static lcdc_answer answer_with(lcdc_stepper *stepper, const lcdc_bench *bench, lcdc_time time,
                               const lcdc_drive *drive)
{
    lcdc_answer answer = {drive->driven, drive->high, -1};
    bool early = drive->phase == LCDC_READ_EARLY;
    if (drive->next_change != LCDC_NEVER) {
        answer.due = (int64_t)lcdc_tick_of_time(drive->next_change, stepper->precision);
    }
    /* What is due in 1 ps is only the answer to a change of pins. */
    if (early && answer.due > 0 && drive->next_change > time + 1) {
        stepper->valid = (uint64_t)answer.due;
        answer.due -= stepper->valid > stepper->tick + 1 ? 1 : 0;
    }
    bool serial = lcdc_bench_part(bench)->pins.serial;
    if (!serial && (!stepper->can_wait || (early && stepper->valid == stepper->tick + 1))) {
        answer.high = (drive->high & ~LCDC_PIN_DB) | (drive->data & drive->driven);
    }
    return answer;
}

bool lcdc_stepper_step(lcdc_stepper *stepper, lcdc_bench *bench, uint64_t tick, lcdc_pins pins,
                       lcdc_answer *answer, lcdc_error *error)
{
    lcdc_time time = lcdc_time_of_tick(tick, stepper->precision);
    lcdc_drive drive;
    if (!lcdc_bench_apply(bench, time, pins, error) || !lcdc_bench_drive(bench, time, &drive, error)) {
        return false;
    }
    stepper->tick = tick;
    *answer = answer_with(stepper, bench, time, &drive);
    return true;
}
