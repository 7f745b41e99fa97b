#include "harness/bench/terms/part.h"

#include <string.h>
#include <strings.h>

#include "harness/base/buffer.h"
#include "harness/base/error.h"
#include "harness/base/units.h"
#include "harness/bench/terms/choices.h"
#include "harness/bench/terms/options.h"
#include "models/words.h"

enum { DEFAULT_MILLIVOLTS = 5000 };

static bool agrees(const char *wanted, const char *own)
{
    return wanted == NULL || (own != NULL && strcasecmp(wanted, own) == 0);
}

void lcdc_append_variants(const lcdc_module *module, char *text, size_t size)
{
    for (const lcdc_module *const *each = module->variants; *each != NULL; each++) {
        const char *font = lcdc_charset_name((*each)->charset);
        lcdc_append(text, size, "%s--size %ux%u", each > module->variants ? ", " : "", (*each)->panel.columns,
                    (*each)->panel.rows);
        if ((*each)->selects != NULL) {
            lcdc_append(text, size, " --selects %s", (*each)->selects);
        }
        if (font != NULL) {
            lcdc_append(text, size, " --rom %s", font);
        }
    }
}

static bool choose_variant(lcdc_part *part, const lcdc_options *options, lcdc_error *error)
{
    const lcdc_module *module = part->module;
    const char *selects = lcdc_options_get(options, "selects");
    if (module->variants == NULL) {
        return selects == NULL || lcdc_fail(error, "--selects: %s has only one wiring", module->title);
    }
    for (const lcdc_module *const *each = module->variants; *each != NULL; each++) {
        char size[32] = "";
        lcdc_append(size, sizeof size, "%ux%u", (*each)->panel.columns, (*each)->panel.rows);
        if (agrees(lcdc_options_get(options, "size"), size) && agrees(selects, (*each)->selects) &&
            agrees(lcdc_options_get(options, "rom"), lcdc_charset_name((*each)->charset))) {
            part->module = *each;
            return true;
        }
    }
    char known[512] = "";
    lcdc_append_variants(module, known, sizeof known);
    return lcdc_fail(error, "no %s fits these options; there are %s", module->title, known);
}

static bool choose_panel(lcdc_part *part, const lcdc_options *options, lcdc_error *error)
{
    const lcdc_module *module = part->module;
    const char *size = lcdc_options_get(options, "size");
    part->panel = module->panel;
    if (size != NULL && module->resize != NULL && !module->resize(&part->panel, size)) {
        return lcdc_fail(error, "--size: %s takes %s, not '%.64s'", module->title, module->sizes, size);
    }
    char own_size[32] = "";
    lcdc_append(own_size, sizeof own_size, "%ux%u", module->panel.columns, module->panel.rows);
    if (size != NULL && module->resize == NULL && strcasecmp(size, own_size) != 0) {
        return lcdc_fail(error, "--size: %s is always %s; for another size name a bare chip with --module",
                         module->title, own_size);
    }
    if (module->rom == NULL) {
        return lcdc_options_get(options, "rom") == NULL || module->charset != LCDC_CHARSET_ASCII ||
               lcdc_fail(error, "--rom: %s has no character ROM to choose", module->title);
    }
    if (options->rom == NULL && lcdc_options_get(options, "rom") != NULL) {
        return lcdc_fail(error, "--rom: %s has no two-byte font", module->title);
    }
    part->rom = options->rom != NULL ? options->rom : lcdc_rom_find(module->rom);
    return true;
}

static bool choose_connector(lcdc_part *part, const lcdc_options *options, lcdc_error *error)
{
    const lcdc_module *module = part->module;
    if (options->bus_width == 4 && !module->four_bit_strap) {
        return lcdc_fail(error, "--bus-width: %s has no such strap%s", module->title,
                         module->four_bit_mode ? "; its core selects four bits by instruction" : "");
    }
    part->four_bit_strap = options->bus_width == 4;
    for (size_t index = 0; index < module->connector_count; index++) {
        if (!options->has_bus || options->adapter != NULL || module->connectors[index].bus == options->bus) {
            part->connector = &module->connectors[index];
            part->pins = lcdc_connector_pinout(part->connector);
            return true;
        }
    }
    return lcdc_fail(error, "--bus: %s has no %s bus", module->title, lcdc_options_get(options, "bus"));
}

void lcdc_part_say_addresses(const lcdc_part *part, char *text, size_t size)
{
    text[0] = '\0';
    if (part->address != 0) {
        lcdc_append(text, size, "%02Xh", part->address);
        return;
    }
    for (size_t range = 0; range < LCDC_COUNT(part->connector->addresses); range++) {
        unsigned first = part->connector->addresses[range].first,
                 last = part->connector->addresses[range].last;
        if (first != 0) {
            lcdc_append(text, size, "%s%02Xh %s %02Xh", range > 0 ? " or " : "", first,
                        last > first + 1 ? "to" : "or", last);
        }
    }
}

static bool choose_straps(lcdc_part *part, const lcdc_options *options, lcdc_error *error)
{
    part->wide_bus = options->bus_width == 16;
    if (part->wide_bus && (part->pins.of[LCDC_KIND_DATA] & LCDC_PIN_DB_UPPER) == 0) {
        return lcdc_fail(error, "--bus-width: the %s bus of %s has no 16 lines",
                         lcdc_bus_name(part->connector->bus), part->module->title);
    }
    if (options->address != 0 && part->connector->bus != LCDC_BUS_I2C) {
        return lcdc_fail(error,
                         "--address is for I2C, and %s is on its %s bus; add --bus i2c, or --backpack for a "
                         "character module",
                         part->module->title, lcdc_bus_name(part->connector->bus));
    }
    if (options->address != 0 && !lcdc_connector_has_address(part->connector, options->address)) {
        char own[64];
        lcdc_part_say_addresses(part, own, sizeof own);
        return lcdc_fail(error, "--address: this display can be at %s, not at %02Xh", own, options->address);
    }
    part->address = options->address;
    return true;
}

static bool choose_column(lcdc_part *part, const lcdc_options *options, lcdc_error *error)
{
    char ranges[128] = "";
    part->millivolts = options->millivolts != 0        ? options->millivolts
                       : part->module->millivolts != 0 ? part->module->millivolts
                                                       : DEFAULT_MILLIVOLTS;
    for (const lcdc_timing *const *column = part->module->timings; *column != NULL; column++) {
        const lcdc_timing *timing = *column;
        if (timing->bus != part->connector->bus) {
            continue;
        }
        if (part->millivolts >= timing->min_millivolts && part->millivolts <= timing->max_millivolts) {
            part->sheet = timing;
            part->timing = *timing;
            return true;
        }
        lcdc_append(ranges, sizeof ranges, "%s%s to %s", ranges[0] != '\0' ? " and " : "",
                    lcdc_say_voltage(timing->min_millivolts).text,
                    lcdc_say_voltage(timing->max_millivolts).text);
    }
    return lcdc_fail(error, "--vdd: %s has timing for %s, not for %s", part->module->title, ranges,
                     lcdc_say_voltage(part->millivolts).text);
}

static void state_limit(lcdc_limit *limit, lcdc_time time)
{
    *limit = (lcdc_limit){.symbol = limit->symbol != NULL ? limit->symbol : "", .time = time, .stated = true};
}

static bool override_symbol(lcdc_part *part, const lcdc_override *override, lcdc_rule_set rules,
                            lcdc_error *error)
{
    if (rules == (LCDC_RULE_BIT(LCDC_RULE_READ_HOLD) | LCDC_RULE_BIT(LCDC_RULE_CONTENTION))) {
        return lcdc_fail(error, "%s has two bounds: give read-hold for the lower, contention for the upper",
                         override->name);
    }
    for (unsigned rule = 0; rule < LCDC_RULE_COUNT; rule++) {
        lcdc_limit *sides[] = {&part->timing.write[rule], &part->timing.read[rule]};
        for (size_t side = 0; side < LCDC_COUNT(sides); side++) {
            if (lcdc_limit_is_named(sides[side], override->name)) {
                state_limit(sides[side], override->time);
            }
        }
    }
    return true;
}

static bool override_waits(lcdc_part *part, const lcdc_override *override)
{
    bool all_short = strcasecmp(override->name, lcdc_rule_name(LCDC_RULE_BUSY)) == 0;
    bool found = false;
    for (size_t index = 0; index < LCDC_MAX_WAITS && part->timing.waits[index].name != NULL; index++) {
        lcdc_wait *wait = &part->timing.waits[index];
        if (all_short ? !wait->slow : strcasecmp(override->name, wait->name) == 0) {
            wait->time = override->time;
            wait->assumed = false;
            part->stated_waits |= 1U << index;
            found = true;
        }
    }
    for (lcdc_wait *wait = part->timing.poll_waits; wait < part->timing.poll_waits + LCDC_POLL_WAITS;
         wait++) {
        if (wait->name != NULL && strcasecmp(override->name, wait->name) == 0) {
            *wait = (lcdc_wait){.name = wait->name, .time = override->time};
            part->stated_poll_waits |= 1U << (wait - part->timing.poll_waits);
            found = true;
        }
    }
    return found;
}

static bool override_limit(lcdc_part *part, const lcdc_override *override, lcdc_error *error)
{
    lcdc_rule_set rules = lcdc_rules_with_symbol(&part->timing, override->name);
    if (rules != 0) {
        return override_symbol(part, override, rules, error);
    }
    if (override_waits(part, override)) {
        return true;
    }
    lcdc_rule rule = LCDC_RULE_CYCLE;
    if (!lcdc_rule_resolve(override->name, &rule, error)) {
        return false;
    }
    if (rule == LCDC_RULE_POWER_ON) {
        part->timing.power_on = override->time;
        part->timing.power_on_assumed = false;
        part->stated_power_on = true;

        return true;
    }
    if (!lcdc_rule_is(rule, LCDC_WINDOW)) {
        return lcdc_fail(error, "%s has no time to override on %s%s", override->name, part->module->title,
                         rule == LCDC_RULE_BUSY && part->module->assumed_busy ? "; use --busy-clocks" : "");
    }
    if (lcdc_rule_is(rule, LCDC_ON_WRITES)) {
        state_limit(&part->timing.write[rule], override->time);
    }
    if (lcdc_rule_is(rule, LCDC_ON_READS)) {
        state_limit(&part->timing.read[rule], override->time);
    }
    return true;
}

static void scale_wait(const lcdc_part *part, lcdc_wait *wait)
{
    wait->time =
        (lcdc_time)lcdc_scale_up((uint64_t)wait->time, part->module->oscillator_hz, part->oscillator_hz);
}

static bool scale_waits(lcdc_part *part, const lcdc_options *options, lcdc_error *error)
{
    const lcdc_module *module = part->module;
    part->oscillator_hz = options->oscillator_hz != 0 ? options->oscillator_hz : module->oscillator_hz;
    if (options->busy_clocks != 0 && !module->assumed_busy) {
        return lcdc_fail(error, "--busy-clocks: %s has no BUSY pin", module->title);
    }
    if (module->oscillator_hz == 0) {
        return options->oscillator_hz == 0 ||
               lcdc_fail(error, "--fosc: no limit of %s depends on an oscillator", module->title);
    }
    for (size_t index = 0; index < LCDC_MAX_WAITS; index++) {
        scale_wait(part, &part->timing.waits[index]);
    }
    scale_wait(part, &part->timing.poll_waits[LCDC_AFTER_READY]);
    scale_wait(part, &part->timing.poll_waits[LCDC_ADDRESS_LAG]);
    return true;
}

/* A symbol means what it means in this module's sheet, if that has it. */
static lcdc_rule_set rules_named(const lcdc_part *part, const char *name)
{
    lcdc_rule_set rules = lcdc_rules_with_symbol(part->sheet, name);
    lcdc_rule rule = LCDC_RULE_CYCLE;
    return rules == 0 && lcdc_rule_resolve(name, &rule, NULL) ? LCDC_RULE_BIT(rule) : rules;
}

static bool check_start(const lcdc_part *part, const lcdc_options *options, lcdc_error *error)
{
    bool four_bits = options->start == LCDC_START_4BIT || options->start == LCDC_START_4BIT_HALF;
    return !four_bits || part->module->four_bit_mode || part->module->four_bit_strap ||
           lcdc_fail(error, "--start: %s has no four-bit bus", part->module->title);
}

static bool put_adapter_before(lcdc_part *part, const lcdc_options *options, lcdc_error *error)
{
    const lcdc_adapter *adapter = options->adapter;
    if (part->panel.graphic || !part->module->four_bit_mode || part->module->chip_count > 1) {
        return lcdc_fail(error, "--backpack is for a character module with one chip, which %s is not",
                         part->module->title);
    }
    if (options->has_bus && options->bus != adapter->connector->bus) {
        return lcdc_fail(error, "--bus: a %s is on %s", adapter->title,
                         lcdc_bus_name(adapter->connector->bus));
    }
    lcdc_timing *timing = &part->timing;
    memcpy(timing->write, adapter->timing->write, sizeof timing->write);
    memcpy(timing->read, adapter->timing->read, sizeof timing->read);
    timing->bus = adapter->timing->bus;
    timing->source = adapter->timing->source;
    timing->borrowed = adapter->timing->borrowed;
    timing->cycle_between_closings = adapter->timing->cycle_between_closings;
    timing->edge = adapter->timing->edge;
    part->adapter = adapter;
    part->connector = adapter->connector;
    part->pins = lcdc_connector_pinout(part->connector);
    return true;
}

/* A name that both sides of an adapter know is the adapter's. */
static bool is_limit_behind(const lcdc_part *part, const lcdc_adapter *adapter, const char *name)
{
    const lcdc_timing *own = adapter->timing;
    lcdc_rule rule = LCDC_RULE_CYCLE;
    if (lcdc_rule_find(name, &rule)) {
        return lcdc_rule_is(rule, LCDC_WINDOW) && own->write[rule].symbol == NULL &&
               own->read[rule].symbol == NULL;
    }
    return lcdc_rules_with_symbol(own, name) == 0 && lcdc_rules_with_symbol(part->sheet, name) != 0;
}

static bool choose(lcdc_part *part, const lcdc_options *options, bool behind, lcdc_error *error)
{
    static const lcdc_options defaults = {0};
    options = options != NULL ? options : &defaults;
    *part = (lcdc_part){.module = options->module != NULL ? options->module : lcdc_module_at(0)};
    if (!choose_variant(part, options, error) || !choose_panel(part, options, error) ||
        !choose_connector(part, options, error) || !choose_column(part, options, error) ||
        !check_start(part, options, error) ||
        (!behind && options->adapter != NULL && !put_adapter_before(part, options, error)) ||
        (!behind && !choose_straps(part, options, error))) {
        return false;
    }
    LCDC_EACH (limit, options->limits) {
        bool applies =
            options->adapter == NULL || is_limit_behind(part, options->adapter, limit->name) == behind;
        if (applies && !override_limit(part, limit, error)) {
            return lcdc_fail_at(error, "--limit");
        }
    }
    LCDC_EACH (word, options->allowed) {
        part->allowed |= rules_named(part, *word);
    }
    return lcdc_part_choose_glass(part, options, error) && scale_waits(part, options, error);
}

bool lcdc_part_choose(lcdc_part *part, const lcdc_options *options, lcdc_error *error)
{
    return choose(part, options, false, error);
}

bool lcdc_part_choose_behind(lcdc_part *part, const lcdc_options *options, lcdc_error *error)
{
    bool chosen = choose(part, options, true, error);
    /* Most published drivers move RS in the byte that raises E. */
    part->timing.write[LCDC_RULE_ADDRESS_SETUP].has_band =
        part->timing.read[LCDC_RULE_ADDRESS_SETUP].has_band = true;
    return chosen;
}

bool lcdc_part_overrides(const lcdc_part *part, lcdc_rule rule, lcdc_time wait)
{
    bool polling = rule == LCDC_RULE_POLL_WAIT;
    const lcdc_wait *waits = polling ? part->timing.poll_waits : part->timing.waits;
    bool stated = rule == LCDC_RULE_POWER_ON && part->stated_power_on && wait == part->timing.power_on;
    for (unsigned rest = polling ? part->stated_poll_waits : part->stated_waits; rest != 0;
         rest &= rest - 1) {
        stated |= waits[__builtin_ctz(rest)].time == wait;
    }
    return stated;
}

const lcdc_limit *lcdc_timing_release(const lcdc_timing *timing)
{
    return &timing->read[timing->read[LCDC_RULE_CONTENTION].symbol != NULL ? LCDC_RULE_CONTENTION
                                                                           : LCDC_RULE_READ_HOLD];
}

const char *lcdc_part_label(const lcdc_part *part, uint32_t pin)
{
    for (const lcdc_role *role = part->connector->roles; role->name != NULL; role++) {
        if ((role->pins & pin) != 0) {
            return role->label;
        }
    }
    return "";
}

bool lcdc_part_has_row(const lcdc_part *part, unsigned row, lcdc_error *error)
{
    unsigned rows = lcdc_panel_text_rows(&part->panel);
    if (rows == 0) {
        return lcdc_fail(error, "%s is a graphic module and has no rows of text; compare an image",
                         part->module->title);
    }
    return (row >= 1 && row <= rows) ||
           lcdc_fail(error, "%s has no row %u; its rows are 1 to %u", part->module->title, row, rows);
}
