#include "harness/trace/feed.h"

#include <stdlib.h>
#include <string.h>

#include "harness/base/arena.h"
#include "harness/base/levels.h"
#include "harness/bench/bench.h"

static lcdc_wire wire_of_lane(const lcdc_wiring *wiring, unsigned lane)
{
    if (lane >= LCDC_FIRST_OE_LANE) {
        return wiring->db_oe[lane - LCDC_FIRST_OE_LANE];
    }
    return lane >= LCDC_FIRST_IN_LANE ? wiring->db_in[lane - LCDC_FIRST_IN_LANE] : wiring->pins[lane];
}

static int compare_taps(const void *left, const void *right)
{
    size_t a = ((const lcdc_feed_tap *)left)->signal->net;
    size_t b = ((const lcdc_feed_tap *)right)->signal->net;
    return (a > b) - (a < b);
}

void lcdc_feed_open(lcdc_feed *feed, const lcdc_recording *recording, const lcdc_wiring *wiring,
                    lcdc_bench *bench)
{
    *feed = (lcdc_feed){.bench = bench,
                        .wiring = wiring,
                        .pinout = &lcdc_bench_part(bench)->pins,
                        .watches = lcdc_allocate(recording->net_count, 1)};
    uint64_t wired = 0;
    for (unsigned lane = 0; lane < LCDC_LANE_COUNT; lane++) {
        lcdc_wire wire = wire_of_lane(wiring, lane);
        uint64_t bit = UINT64_C(1) << lane;
        wired |= wire.kind != LCDC_WIRE_NONE ? bit : 0;
        feed->lanes.high |= wire.kind == LCDC_WIRE_HIGH ? bit : 0;
        if (wire.kind == LCDC_WIRE_SIGNAL) {
            feed->lanes.unknown |= bit;
            feed->taps[feed->tap_count++] =
                (lcdc_feed_tap){&recording->signals.items[wire.signal], wire.offset, bit};
        }
    }
    feed->input_lines = (uint8_t)(wired >> LCDC_FIRST_IN_LANE);
    qsort(feed->taps, feed->tap_count, sizeof *feed->taps, compare_taps);
    if (recording->window != NULL) {
        feed->watches[recording->window->net] = LCDC_WATCH_WINDOW;
    }
    for (size_t index = feed->tap_count; index > 0; index--) {
        feed->watches[feed->taps[index - 1].signal->net] = (uint8_t)index;
    }
}

void lcdc_feed_close(lcdc_feed *feed)
{
    free(feed->watches);
}

static bool set_lane(lcdc_feed_levels *lanes, uint64_t lane, char digit)
{
    lanes->high &= ~lane;
    lanes->unknown &= ~lane;
    lanes->floating &= ~lane;
    switch (digit | ('a' - 'A')) {
    case '0':
    case 'l':
        return true;
    case '1':
    case 'h':
        lanes->high |= lane;
        return true;
    case 'z':
        lanes->floating |= lane;
        return true;
    case 'u':
        lanes->floating |= lane;
        lanes->unknown |= lane;
        return true;
    case 'x':
    case 'w':
    case '-':
        lanes->unknown |= lane;
        return true;
    default:
        return false;
    }
}

bool lcdc_feed_change(lcdc_feed *feed, size_t net, lcdc_lexeme digits, lcdc_error *error)
{
    if (feed->suspended) {
        return true;
    }
    const lcdc_feed_tap *tap = &feed->taps[feed->watches[net] - 1];
    size_t width = lcdc_signal_width(tap->signal);
    if (digits.length == 0 || (digits.length > width && strspn(digits.text, "0") < digits.length - width)) {
        return lcdc_fail(error, "%.100s has %zu bit%s, and its value '%.*s' has %zu", tap->signal->name,
                         width, width == 1 ? "" : "s", LCDC_SHOWN(digits), digits.length);
    }
    char extension = digits.text[0];
    if (strchr("1hH", extension) != NULL) {
        extension = '0';
    }
    lcdc_feed_levels before = feed->lanes;
    for (; tap < feed->taps + feed->tap_count && tap->signal->net == net; tap++) {
        char digit =
            (char)(tap->offset < digits.length ? digits.text[digits.length - 1 - tap->offset] : extension);
        if (!set_lane(&feed->lanes, tap->lane, digit)) {
            return lcdc_fail(error, "'%.*s' is no logic value for %.100s", LCDC_SHOWN(digits),
                             tap->signal->name);
        }
    }
    uint64_t flipped = (before.high ^ feed->lanes.high) &
                       ~(before.unknown | before.floating | feed->lanes.unknown | feed->lanes.floating);
    feed->pulsed |= feed->moved & flipped;
    feed->moved |= flipped;
    feed->pending = true;
    return true;
}

static lcdc_pins pins_from_lane(const lcdc_feed_levels *lanes, unsigned first, uint32_t mask)
{
    return (lcdc_pins){(uint32_t)(lanes->high >> first) & mask, (uint32_t)(lanes->unknown >> first) & mask,
                       (uint32_t)(lanes->floating >> first) & mask};
}

static uint32_t open_strobes(const lcdc_feed *feed, lcdc_pins pins)
{
    return lcdc_pinout_active(feed->pinout, pins.high) & ~lcdc_pins_undefined(pins) & feed->pinout->strobes &
           feed->wiring->wired;
}

static bool is_reading(const lcdc_feed *feed, lcdc_pins pins)
{
    return lcdc_pinout_reads(feed->pinout, pins.high, feed->wiring->wired & ~lcdc_pins_undefined(pins));
}

static lcdc_pins enables_of(const lcdc_feed *feed)
{
    return pins_from_lane(&feed->lanes, LCDC_FIRST_OE_LANE, LCDC_PIN_DB);
}

/* The pins, with what came back on a split bus where the module has the lines. */
static lcdc_pins present_pins(const lcdc_feed *feed)
{
    lcdc_pins pins = lcdc_joint_output(&feed->wiring->joint, pins_from_lane(&feed->lanes, 0, UINT32_MAX),
                                       enables_of(feed));
    uint32_t answered = feed->pinout->serial ? pins.floating & ~pins.unknown : 0;
    if (feed->input_lines != 0 && is_reading(feed, pins)) {
        answered = LCDC_PIN_DB;
        pins = lcdc_pins_blend(pins, (lcdc_pins){.floating = LCDC_PIN_DB}, LCDC_PIN_DB);
    }
    return lcdc_pins_blend(pins, pins_from_lane(&feed->lanes, LCDC_FIRST_IN_LANE, LCDC_PIN_DB),
                           feed->input_lines & answered);
}

/* The bench cannot see who drives a recorded net, but an enable shows it. */
static void watch_for_fight(lcdc_feed *feed, lcdc_pins pins)
{
    bool selected = lcdc_pinout_selects(feed->pinout, pins.high);
    bool fighting = selected && is_reading(feed, pins) && open_strobes(feed, pins) != 0 &&
                    lcdc_joint_driven(&feed->wiring->joint, enables_of(feed)) != 0;
    if (fighting && !feed->fighting) {
        lcdc_bench_breach(feed->bench, LCDC_RULE_CONTENTION,
                          "the master's output enable was on during a read, while the module drives DB");
    }
    feed->fighting = fighting;
}

static void watch_closing(lcdc_feed *feed, lcdc_pins pins)
{
    lcdc_pins before = feed->applied;
    if ((open_strobes(feed, before) & ~open_strobes(feed, pins)) == 0 ||
        !lcdc_pinout_selects(feed->pinout, before.high)) {
        return;
    }
    feed->unanswered |= is_reading(feed, before) && (before.floating & 1U << (LCDC_DB_WIDTH - 1)) != 0;
    feed->closings++;
    feed->closed_high |= before.high;
    feed->closed_low |= ~(before.high | lcdc_pins_undefined(before));
}

/* When the pins moved during a pause is unknown. Moving them all at its end would break every set-up and
 * hold time, so they move in a legal order, spread over the pause. */
static bool bridge_gap(lcdc_feed *feed, lcdc_time to, lcdc_pins after, lcdc_error *error)
{
    lcdc_time from = feed->suspended_at;
    if (feed->gaps++ == 0) {
        feed->first_gap_from = from;
        feed->first_gap_to = to;
    }
    lcdc_pins before = feed->applied;
    lcdc_time quarter = (to - from) / 4;
    if (!feed->started || quarter == 0 || memcmp(&before, &after, sizeof after) == 0) {
        return true;
    }
    lcdc_pins idle = {.high = feed->pinout->active_low};
    lcdc_pins resting = lcdc_pins_blend(after, idle, open_strobes(feed, after));
    lcdc_pins defined = lcdc_pins_blend(before, resting, lcdc_pins_undefined(before) & ~LCDC_PIN_DB);
    return lcdc_bench_apply(feed->bench, from, defined, error) &&
           lcdc_bench_apply(feed->bench, from + quarter,
                            lcdc_pins_blend(defined, idle, feed->pinout->strobes), error) &&
           lcdc_bench_apply(feed->bench, from + 2 * quarter, resting, error) &&
           lcdc_bench_apply(feed->bench, from + 3 * quarter, after, error);
}

/* Shows the bench a pulse that the file holds within one timestamp. */
static bool repeat_pulse(const lcdc_feed *feed, lcdc_time time, lcdc_pins pins, lcdc_error *error)
{
    lcdc_pins other = pins;
    other.high ^= (uint32_t)feed->pulsed & (feed->pinout->strobes | feed->pinout->of[LCDC_KIND_SELECT]);
    return lcdc_bench_apply(feed->bench, time, other, error) &&
           lcdc_bench_apply(feed->bench, time, pins, error);
}

static lcdc_time common_divisor(lcdc_time a, lcdc_time b)
{
    while (b != 0) {
        lcdc_time rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

bool lcdc_feed_commit(lcdc_feed *feed, lcdc_time time, lcdc_error *error)
{
    if (!feed->pending) {
        return true;
    }
    lcdc_pins pins = present_pins(feed);
    if ((feed->resuming && !bridge_gap(feed, time, pins, error)) ||
        !lcdc_bench_apply(feed->bench, time, pins, error) ||
        (feed->pulsed != 0 && !repeat_pulse(feed, time, pins, error))) {
        return false;
    }
    if (feed->input_lines != 0 && lcdc_bench_view(feed->bench) == LCDC_VIEW_RECORDED) {
        watch_for_fight(feed, pins);
    }
    if (feed->started) {
        if (!feed->pinout->serial) {
            watch_closing(feed, pins);
        }
        feed->grid = common_divisor(time - feed->applied_at, feed->grid);
    }
    feed->applied = pins;
    feed->applied_at = time;
    feed->started = true;
    feed->pending = feed->resuming = false;
    feed->moved = feed->pulsed = 0;
    return true;
}

bool lcdc_feed_suspend(lcdc_feed *feed, lcdc_time time, lcdc_error *error)
{
    if (feed->suspended) {
        return true;
    }
    /* A recording that pauses at once starts when it resumes. */
    feed->pending &= feed->started;
    if (!lcdc_feed_commit(feed, time, error)) {
        return false;
    }
    feed->suspended = true;
    feed->suspended_at = time;
    return true;
}

void lcdc_feed_resume(lcdc_feed *feed)
{
    feed->resuming |= feed->suspended;
    feed->pending |= feed->suspended;
    feed->suspended = false;
}
