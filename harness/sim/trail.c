#include "harness/sim/trail.h"

#include "harness/sim/hash.h"

/* What a core read may take a few transfers to show. */
enum { CHECKS_AFTER_NEW_KIND = 64 };

void lcdc_trail_add_pins(lcdc_trail *trail, lcdc_time time, lcdc_pins pins)
{
    uint64_t levels = (uint64_t)pins.unknown << 40 | (uint64_t)pins.floating << 20 | pins.high;
    trail->now = (lcdc_mark){time, lcdc_hash_mix(lcdc_hash_mix(trail->now.hash, (uint64_t)time), levels)};
    trail->rest = (lcdc_mark){0};
    trail->changes++;
    if ((trail->changes & (trail->changes - 1)) == 0) {
        trail->marks[__builtin_ctzll(trail->changes)] = trail->now;
    }
}

void lcdc_trail_add_read(lcdc_trail *trail, bool data, uint8_t value, lcdc_time width)
{
    uint64_t what = (uint64_t)(width / LCDC_NS) << 9 | (uint64_t)data << 8 | value;
    uint64_t kind = lcdc_hash_mix(lcdc_hash_mix(0, what), 0) % LCDC_TRAIL_KINDS;
    if ((trail->kinds[kind / 8] >> kind % 8 & 1U) == 0) {
        trail->kinds[kind / 8] |= (uint8_t)(1U << kind % 8);
        trail->checks_owed = CHECKS_AFTER_NEW_KIND;
    }
}

void lcdc_trail_check(lcdc_trail *trail, lcdc_time time, uint64_t outputs)
{
    trail->now = (lcdc_mark){time, lcdc_hash_mix(trail->now.hash, outputs)};
    if (trail->checks_owed > 0 && --trail->checks_owed == 0) {
        trail->covered = trail->now;
    }
}

lcdc_time lcdc_trail_parting(const lcdc_trail *a, const lcdc_trail *b)
{
    for (size_t index = 0; index < LCDC_TRAIL_MARKS; index++) {
        if (a->marks[index].hash != b->marks[index].hash) {
            return a->marks[index].time > b->marks[index].time ? a->marks[index].time : b->marks[index].time;
        }
    }
    return LCDC_NEVER;
}
