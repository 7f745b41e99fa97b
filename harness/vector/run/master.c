#include "harness/vector/run/master.h"

#include <string.h>
#include <strings.h>

#include "harness/base/buffer.h"
#include "harness/base/error.h"
#include "harness/base/matching.h"
#include "harness/base/units.h"
#include "harness/bench/terms/options.h"
#include "models/words.h"

/* With these, every count fits the 32-bit integers of the RTL. */
enum { FASTEST_CLOCK_HZ = 1000000000, DEFAULT_CLOCK_HZ = 10000000 };
#define LONGEST_TIME (2 * LCDC_S)
#define LONGEST_BUS_TIME (500 * LCDC_MS)

static const struct {
    const char *name;
    const char *choices;
} knob_table[LCDC_KNOB_COUNT] = {
    [LCDC_KNOB_CLOCK] = {"clock", NULL},
    [LCDC_KNOB_BITS] = {"bits", "8 4"},
    [LCDC_KNOB_WAITS] = {"waits", "timed polled"},
    [LCDC_KNOB_INIT] = {"init", "on off"},
    [LCDC_KNOB_LINES] = {"lines", "2 1 tall"},
    [LCDC_KNOB_CYCLE] = {"cycle", NULL},
    [LCDC_KNOB_PULSE] = {"pulse", NULL},
    [LCDC_KNOB_REST] = {"rest", NULL},
    [LCDC_KNOB_SETUP] = {"setup", NULL},
    [LCDC_KNOB_HOLD] = {"hold", NULL},
    [LCDC_KNOB_DATA_SETUP] = {"data-setup", NULL},
    [LCDC_KNOB_ACCESS] = {"access", NULL},
    [LCDC_KNOB_SELECT] = {"select", NULL},
    [LCDC_KNOB_RELEASE] = {"release", NULL},
    [LCDC_KNOB_POWER_ON] = {"power-on", NULL},
    [LCDC_KNOB_WAKE1] = {"wake1", NULL},
    [LCDC_KNOB_WAKE2] = {"wake2", NULL},
    [LCDC_KNOB_SHORT] = {"short", NULL},
    [LCDC_KNOB_LONG] = {"long", NULL},
    [LCDC_KNOB_POLL] = {"poll", NULL},
    [LCDC_KNOB_SETTLE] = {"settle", NULL},
    [LCDC_KNOB_RESET] = {"reset", NULL},
    [LCDC_KNOB_WAKE] = {"wake", NULL},
};

const char *lcdc_knob_name(lcdc_knob knob)
{
    return knob_table[knob].name;
}

bool lcdc_knob_find(const char *name, lcdc_knob *knob)
{
    for (*knob = 0; *knob < LCDC_KNOB_COUNT; (*knob)++) {
        if (strcasecmp(name, knob_table[*knob].name) == 0) {
            return true;
        }
    }
    return false;
}

static bool parse_clock(lcdc_line *line, uint32_t *value, lcdc_error *error)
{
    uint64_t hz = 0;
    if (!lcdc_line_frequency(line, &hz, error)) {
        return false;
    }
    *value = (uint32_t)hz;
    return hz <= FASTEST_CLOCK_HZ || lcdc_fail(error, "the master's clock can be at most 1 GHz");
}

static bool parse_time(lcdc_line *line, lcdc_knob knob, uint32_t *value, lcdc_error *error)
{
    lcdc_time time = 0;
    lcdc_time longest = knob <= LCDC_KNOB_RELEASE ? LONGEST_BUS_TIME : LONGEST_TIME;
    if (!lcdc_line_time(line, &time, error)) {
        return false;
    }
    if (time > longest || time % LCDC_NS != 0) {
        return lcdc_fail(error, "%s takes whole nanoseconds up to %s, not %s", lcdc_knob_name(knob),
                         lcdc_say_time(longest).text, lcdc_say_time(time).text);
    }
    *value = (uint32_t)(time / LCDC_NS);
    return true;
}

bool lcdc_knob_parse_value(lcdc_line *line, lcdc_knob knob, uint32_t *value, lcdc_error *error)
{
    if (knob_table[knob].choices != NULL) {
        return lcdc_line_choice(line, knob_table[knob].choices, value, error);
    }
    return knob == LCDC_KNOB_CLOCK ? parse_clock(line, value, error) : parse_time(line, knob, value, error);
}

bool lcdc_knobs_parse(lcdc_line *line, lcdc_knobs *knobs, lcdc_error *error)
{
    char names[256] = "";
    for (lcdc_knob knob = 0; knob < LCDC_KNOB_COUNT; knob++) {
        lcdc_append(names, sizeof names, "%s%s", knob == 0 ? "" : " ", lcdc_knob_name(knob));
    }
    while (lcdc_line_peek(line) != NULL) {
        unsigned knob = 0;
        if (!lcdc_line_choice(line, names, &knob, error) ||
            !lcdc_knob_parse_value(line, knob, &knobs->values[knob], error)) {
            return false;
        }
        knobs->set[knob] = true;
    }
    return true;
}

/* ---- Defaults ---- */

static lcdc_time longer(lcdc_time a, lcdc_time b)
{
    return a > b ? a : b;
}

static lcdc_time limit_of(const lcdc_timing *timing, lcdc_rule rule)
{
    return longer(timing->write[rule].time, timing->read[rule].time);
}

static lcdc_time time_option(const lcdc_options *options, const char *name)
{
    const char *text = lcdc_options_get(options, name);
    lcdc_time time = 0;
    return text != NULL && lcdc_parse_time(text, &time, NULL) ? time : 0;
}

static void default_bus_times(lcdc_time *times, const lcdc_timing *timing, lcdc_time skew)
{
    times[LCDC_KNOB_CYCLE] = limit_of(timing, LCDC_RULE_CYCLE);
    times[LCDC_KNOB_PULSE] = limit_of(timing, LCDC_RULE_PULSE_WIDTH);
    times[LCDC_KNOB_REST] = limit_of(timing, LCDC_RULE_PULSE_REST);
    times[LCDC_KNOB_SETUP] = limit_of(timing, LCDC_RULE_ADDRESS_SETUP) + skew;
    times[LCDC_KNOB_HOLD] =
        longer(limit_of(timing, LCDC_RULE_ADDRESS_HOLD), limit_of(timing, LCDC_RULE_DATA_HOLD)) + skew;
    times[LCDC_KNOB_DATA_SETUP] = limit_of(timing, LCDC_RULE_DATA_SETUP) + skew;
    times[LCDC_KNOB_ACCESS] = limit_of(timing, LCDC_RULE_READ_ACCESS) + skew;
    times[LCDC_KNOB_RELEASE] =
        longer(limit_of(timing, LCDC_RULE_READ_HOLD), limit_of(timing, LCDC_RULE_CONTENTION)) + skew;
}

static lcdc_time longest_limit(const lcdc_timing *timing, lcdc_rule first, lcdc_rule last)
{
    lcdc_time longest = 0;
    for (lcdc_rule rule = first; rule <= last; rule++) {
        longest = longer(longest, limit_of(timing, rule));
    }
    return longest;
}

/* A serial read has a pace of its own, and the data has its set-up in the clock's low time. */
static void default_serial_times(lcdc_time *times, const lcdc_timing *timing, lcdc_time skew)
{
    const lcdc_limit *write = timing->write;
    times[LCDC_KNOB_ACCESS] =
        longer(longer(times[LCDC_KNOB_ACCESS], times[LCDC_KNOB_CYCLE] / 2), times[LCDC_KNOB_PULSE]);
    times[LCDC_KNOB_CYCLE] = write[LCDC_RULE_CYCLE].time;
    times[LCDC_KNOB_PULSE] = write[LCDC_RULE_PULSE_WIDTH].time;
    times[LCDC_KNOB_REST] = write[LCDC_RULE_PULSE_REST].time;
    times[LCDC_KNOB_SETUP] = longer(times[LCDC_KNOB_SETUP], times[LCDC_KNOB_DATA_SETUP]);
    times[LCDC_KNOB_SELECT] = longest_limit(timing, LCDC_RULE_SELECT_SETUP, LCDC_RULE_SELECT_REST) + skew;
    if (timing->bus == LCDC_BUS_I2C) {
        times[LCDC_KNOB_REST] = longer(
            times[LCDC_KNOB_REST], longest_limit(timing, LCDC_RULE_START_SETUP, LCDC_RULE_STOP_SETUP) + skew);
        times[LCDC_KNOB_RELEASE] = write[LCDC_RULE_BUS_FREE].time + skew;
    }
}

static void default_waits(lcdc_time *times, const lcdc_timing *timing, lcdc_time powered_for)
{
    /* It follows timed waits too, since the next request may be a status read. */
    lcdc_time settle =
        longer(timing->poll_waits[LCDC_AFTER_READY].time, timing->poll_waits[LCDC_ADDRESS_LAG].time);
    for (size_t index = 0; index < LCDC_MAX_WAITS && timing->waits[index].name != NULL; index++) {
        lcdc_time *wait = &times[timing->waits[index].slow ? LCDC_KNOB_LONG : LCDC_KNOB_SHORT];
        *wait = longer(*wait, timing->waits[index].time + settle);
        if (strcmp(timing->waits[index].name, "reset") == 0) {
            times[LCDC_KNOB_WAKE] = longer(times[LCDC_KNOB_WAKE], timing->waits[index].time);
        }
    }
    times[LCDC_KNOB_POLL] = timing->poll_waits[LCDC_BEFORE_POLL].time;
    times[LCDC_KNOB_SETTLE] = settle;
    times[LCDC_KNOB_POWER_ON] = longer(longer(timing->power_on, timing->reset_busy) - powered_for, 0);
    times[LCDC_KNOB_WAKE1] = timing->wake_up[0];
    times[LCDC_KNOB_WAKE2] = timing->wake_up[1];
}

static void find_selects(lcdc_master *master, const lcdc_pinout *pinout)
{
    uint32_t idle = pinout->active_low & pinout->of[LCDC_KIND_SELECT], all = 0;
    for (unsigned chip = 0; chip < master->chips; chip++) {
        uint32_t active = pinout->chips[chip].selects & ~pinout->chips[chip].inverted;
        master->selects[chip] = idle ^ active;
        all |= active;
    }
    master->selects[LCDC_MAX_CHIPS] = idle ^ all;
}

bool lcdc_master_choose(lcdc_master *master, const lcdc_part *part, const lcdc_options *options,
                        lcdc_error *error)
{
    const char *name = part->connector->master != NULL ? part->connector->master : part->module->master;
    if (name == NULL) {
        *master = (lcdc_master){
            .values = {[LCDC_KNOB_CLOCK] = DEFAULT_CLOCK_HZ, [LCDC_KNOB_BITS] = LCDC_EIGHT_BITS}};
        return true;
    }
    if (lcdc_rtl_settings(name) == NULL) {
        return lcdc_fail(error, "%s is not built into this program: it needs rtl/run/%s_run.sv", name, name);
    }
    *master = (lcdc_master){.name = name, .bus = part->connector->bus, .chips = part->module->chip_count};
    find_selects(master, &part->pins);
    if (master->bus == LCDC_BUS_I2C) {
        master->selects[0] = part->address != 0 ? part->address : part->connector->addresses[0].first;
    }
    const lcdc_adapter *board = part->adapter;
    if (board != NULL) {
        uint32_t lit = board->lit_when_low ? 0 : board->backlight;
        master->selects[1] = board->db4 << 24 | lit << 16 | (uint32_t)board->e << 8 | board->rs;
    }
    master->values[LCDC_KNOB_CLOCK] = DEFAULT_CLOCK_HZ;
    master->values[LCDC_KNOB_BITS] = part->four_bit_strap ? LCDC_FOUR_BITS : LCDC_EIGHT_BITS;
    master->values[LCDC_KNOB_WAITS] = (part->pins.all & LCDC_PIN_BUSY) != 0 ? LCDC_POLLED : LCDC_TIMED;
    master->values[LCDC_KNOB_LINES] =
        part->panel.rows == 1 && !part->panel.split_row ? LCDC_ONE_LINE : LCDC_TWO_LINES;

    lcdc_time times[LCDC_KNOB_COUNT] = {[LCDC_KNOB_RESET] = 10 * LCDC_US, [LCDC_KNOB_WAKE] = LCDC_MS};
    default_bus_times(times, &part->timing, time_option(options, "skew"));
    if (part->pins.serial) {
        default_serial_times(times, &part->timing, time_option(options, "skew"));
    }
    default_waits(times, &part->timing, time_option(options, "powered-for"));
    for (lcdc_knob knob = LCDC_FIRST_TIME_KNOB; knob < LCDC_KNOB_COUNT; knob++) {
        if (knob > LCDC_KNOB_RELEASE &&
            !lcdc_word_among(lcdc_knob_name(knob), lcdc_rtl_settings(master->name))) {
            continue;
        }
        if (times[knob] > (knob <= LCDC_KNOB_RELEASE ? LONGEST_BUS_TIME : LONGEST_TIME)) {
            return lcdc_fail(error, "these options need a %s time of %s, which is more than %s can count",
                             lcdc_knob_name(knob), lcdc_say_time(times[knob]).text, master->name);
        }
        master->values[knob] = (uint32_t)((times[knob] + LCDC_NS - 1) / LCDC_NS);
    }
    return true;
}

bool lcdc_master_adjust(lcdc_master *master, const lcdc_knobs *knobs, lcdc_error *error)
{
    for (lcdc_knob knob = 0; knob < LCDC_KNOB_COUNT; knob++) {
        if (!knobs->set[knob]) {
            continue;
        }
        if (master->name == NULL) {
            return lcdc_fail(error, "this module has no bundled master to take '%s'", lcdc_knob_name(knob));
        }
        if (!lcdc_word_among(lcdc_knob_name(knob), lcdc_rtl_settings(master->name))) {
            return lcdc_fail(error, "%s has no setting '%s'", master->name, lcdc_knob_name(knob));
        }
        master->values[knob] = knobs->values[knob];
    }
    return true;
}
