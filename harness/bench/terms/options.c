#include "harness/bench/terms/options.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "harness/base/buffer.h"
#include "harness/base/error.h"
#include "harness/base/matching.h"
#include "harness/base/units.h"
#include "harness/bench/terms/choices.h"
#include "harness/bench/terms/rules.h"

/* No datasheet limit comes near this, and sums of times stay far from overflow. */
#define LONGEST_LIMIT (1000 * LCDC_S)

enum { MAX_BUSY_CLOCKS = 1000000 };

static bool pick(const char *value, const char *const *names, unsigned *index, lcdc_error *error)
{
    char known[128] = "";
    for (*index = 0; names[*index] != NULL; ++*index) {
        if (strcasecmp(value, names[*index]) == 0) {
            return true;
        }
        lcdc_append(known, sizeof known, "%s%s", *index > 0 ? ", " : "", names[*index]);
    }
    return lcdc_fail(error, "'%.64s' is not one of %s", value, known);
}

static bool parse_count(const char *value, uint32_t most, unsigned *count, lcdc_error *error)
{
    uint64_t number = 0;
    if (!lcdc_parse_number(value, most, &number, error)) {
        return false;
    }
    if (number == 0) {
        return lcdc_fail(error, "the smallest value is 1");
    }
    *count = (unsigned)number;
    return true;
}

static bool parse_short_time(const char *value, lcdc_time *time, lcdc_error *error)
{
    lcdc_time parsed = 0;
    if (!lcdc_parse_time(value, &parsed, error)) {
        return false;
    }
    if (parsed > LONGEST_LIMIT) {
        return lcdc_fail(error, "'%.64s' is longer than the limit of 1000 s", value);
    }
    *time = parsed;
    return true;
}

/* Splits NAME=VALUE, and returns VALUE. */
static const char *split_pair(lcdc_options *options, const char *pair, const char **name)
{
    const char *equals = strchr(pair, '=');
    if (equals == NULL || equals == pair) {
        return NULL;
    }
    *name = lcdc_arena_slice(&options->arena, pair, strcspn(pair, "= \t"));
    return equals + 1;
}

static bool set_module(lcdc_options *options, const char *value, lcdc_error *error)
{
    const lcdc_module *module = lcdc_module_find(value);
    if (module != NULL) {
        options->module = module;
        return true;
    }
    char known[256] = "";
    for (size_t index = 0; (module = lcdc_module_at(index)) != NULL; index++) {
        lcdc_append(known, sizeof known, "%s%s", index > 0 ? ", " : "", module->name);
    }
    return lcdc_fail(error, "no module '%.64s'; there are %s", value, known);
}

static bool set_rom(lcdc_options *options, const char *value, lcdc_error *error)
{
    const lcdc_rom *rom = lcdc_rom_find(value);
    if (rom != NULL || strcasecmp(value, lcdc_charset_name(LCDC_CHARSET_GB2312)) == 0 ||
        strcasecmp(value, lcdc_charset_name(LCDC_CHARSET_BIG5)) == 0) {
        options->rom = rom;
        return true;
    }
    char known[128] = "";
    for (size_t index = 0; (rom = lcdc_rom_at(index)) != NULL; index++) {
        lcdc_append(known, sizeof known, "%s%s", index > 0 ? ", " : "", rom->name);
    }
    return lcdc_fail(error, "no ROM '%.64s'; there are %s, gb2312, big5", value, known);
}

static bool set_bus(lcdc_options *options, const char *value, lcdc_error *error)
{
    const char *names[LCDC_BUS_COUNT + 1] = {0};
    for (lcdc_bus_family bus = 0; bus < LCDC_BUS_COUNT; bus++) {
        names[bus] = lcdc_bus_name(bus);
    }
    unsigned index = 0;
    if (!pick(value, names, &index, error)) {
        return false;
    }
    options->has_bus = true;
    options->bus = (lcdc_bus_family)index;
    return true;
}

static bool set_bus_width(lcdc_options *options, const char *value, lcdc_error *error)
{
    unsigned index = 0;
    if (!pick(value, (const char *const[]){"4", "8", "16", NULL}, &index, error)) {
        return false;
    }
    options->bus_width = 4U << index;
    return true;
}

static bool set_backpack(lcdc_options *options, const char *value, lcdc_error *error)
{
    char known[128] = "";
    const lcdc_adapter *adapter = NULL;
    for (size_t index = 0; (adapter = lcdc_adapter_at(index)) != NULL; index++) {
        if (strcasecmp(value, adapter->name) == 0) {
            options->adapter = adapter;
            return true;
        }
        lcdc_append(known, sizeof known, "%s%s", index > 0 ? ", " : "", adapter->name);
    }
    return lcdc_fail(error, "no backpack '%.64s'; there are %s", value, known);
}

static bool set_address(lcdc_options *options, const char *value, lcdc_error *error)
{
    return parse_count(value, UINT8_MAX, &options->address, error);
}

static bool set_offset(lcdc_options *options, const char *value, lcdc_error *error)
{
    size_t length = strcspn(value, ", ");
    uint64_t column = 0, row = 0;
    if (!lcdc_parse_number(lcdc_arena_slice(&options->arena, value, length), UINT16_MAX, &column, NULL) ||
        (value[length] != '\0' &&
         !lcdc_parse_number(value + length + strspn(value + length, ", "), UINT16_MAX, &row, NULL))) {
        return lcdc_fail(error, "'%.64s' is not COLUMN,ROW, such as 2,1", value);
    }
    options->first_column = (unsigned)column;
    options->first_row = (unsigned)row;
    return true;
}

static bool pick_second(const char *value, const char *first, const char *second, bool *picked,
                        lcdc_error *error)
{
    unsigned index = 0;
    if (!pick(value, (const char *const[]){first, second, NULL}, &index, error)) {
        return false;
    }
    *picked = index == 1;
    return true;
}

static bool set_colour_order(lcdc_options *options, const char *value, lcdc_error *error)
{
    return pick_second(value, "rgb", "bgr", &options->bgr, error);
}

static bool set_inversion(lcdc_options *options, const char *value, lcdc_error *error)
{
    return pick_second(value, "off", "on", &options->inverted, error);
}

static bool set_row_wiring(lcdc_options *options, const char *value, lcdc_error *error)
{
    return pick_second(value, "alternate", "sequential", &options->rows_in_order, error);
}

static bool set_vcc(lcdc_options *options, const char *value, lcdc_error *error)
{
    return pick_second(value, "pump", "external", &options->external_supply, error);
}

static bool set_vdd(lcdc_options *options, const char *value, lcdc_error *error)
{
    unsigned millivolts = 0;
    if (!lcdc_parse_voltage(value, &millivolts, error)) {
        return false;
    }
    if (millivolts == 0) {
        return lcdc_fail(error, "no module runs at 0 V");
    }
    options->millivolts = millivolts;
    return true;
}

static bool set_fosc(lcdc_options *options, const char *value, lcdc_error *error)
{
    uint64_t hz = 0;
    if (!lcdc_parse_frequency(value, &hz, error)) {
        return false;
    }
    if (hz < 1000) {
        return lcdc_fail(error, "'%.64s' is below 1 kHz; give the unit, as in 190kHz", value);
    }
    options->oscillator_hz = hz;
    return true;
}

static bool set_busy_clocks(lcdc_options *options, const char *value, lcdc_error *error)
{
    return parse_count(value, MAX_BUSY_CLOCKS, &options->busy_clocks, error);
}

static bool set_start(lcdc_options *options, const char *value, lcdc_error *error)
{
    unsigned index = 0;
    if (!pick(value, (const char *const[]){"cold", "8bit", "4bit", "4bit-half", NULL}, &index, error)) {
        return false;
    }
    options->start = (lcdc_start)index;
    return true;
}

static bool set_random_ram(lcdc_options *options, const char *value, lcdc_error *error)
{
    return parse_count(value, UINT32_MAX, &options->ram_seed, error);
}

static bool set_powered_for(lcdc_options *options, const char *value, lcdc_error *error)
{
    bool parsed = lcdc_parse_time(value, &options->powered_for, error);
    options->has_powered_for |= parsed;
    return parsed;
}

static bool set_resolution(lcdc_options *options, const char *value, lcdc_error *error)
{
    return parse_short_time(value, &options->resolution, error);
}

static bool set_skew(lcdc_options *options, const char *value, lcdc_error *error)
{
    return parse_short_time(value, &options->skew, error);
}

static bool set_strict(lcdc_options *options, const char *value, lcdc_error *error)
{
    (void)value;
    (void)error;
    options->strict = true;
    return true;
}

static bool add_limit(lcdc_options *options, const char *value, lcdc_error *error)
{
    lcdc_override limit = {0};
    const char *time = split_pair(options, value, &limit.name);
    if (time == NULL) {
        return lcdc_fail(error, "'%.64s' is not RULE=TIME, such as PWEH=450ns", value);
    }
    return parse_short_time(time, &limit.time, error) &&
           (LCDC_PUSH(options->limits, limit) || lcdc_fail_memory(error));
}

static bool add_allowed(lcdc_options *options, const char *value, lcdc_error *error)
{
    do {
        size_t length = strcspn(value, ",");
        const char *name = lcdc_arena_slice(&options->arena, value, length);
        lcdc_rule rule = LCDC_RULE_CYCLE;
        if (!lcdc_rule_resolve(name, &rule, error)) {
            return false;
        }
        if (!LCDC_PUSH(options->allowed, name)) {
            return lcdc_fail_memory(error);
        }
        value += length;
    } while (*value++ == ',');
    return true;
}

static bool add_row(lcdc_options *options, const char *value, lcdc_error *error)
{
    const char *number = NULL;
    lcdc_expected_row row = {.text = split_pair(options, value, &number)};
    if (row.text == NULL || !parse_count(number, UINT32_MAX, &row.row, NULL)) {
        return lcdc_fail(error, "'%.64s' is not N=TEXT with rows counted from 1, such as 1=Hello", value);
    }
    return LCDC_PUSH(options->rows, row) || lcdc_fail_memory(error);
}

typedef struct option {
    lcdc_option_info info;
    /* NULL where the text itself is the value. */
    bool (*set)(lcdc_options *options, const char *value, lcdc_error *error);
} option;

static const option known_options[] = {
    {{"module", "NAME", "the module or bare chip (default wh1602d); see `lcdcheck modules`"}, set_module},
    {{"size", "20x4", "the panel on a bare chip"}, NULL},
    {{"rom", "a00|a02|european|cyrillic|gb2312|big5", "the font ROM"}, set_rom},
    {{"selects", "high|low|coded|coded-swapped", "how a board's chip selects are wired"}, NULL},
    {{"offset", "COLUMN,ROW", "where a colour or OLED glass begins in the RAM"}, set_offset},
    {{"colour-order", "rgb|bgr", "what a colour glass needs in MADCTL"}, set_colour_order},
    {{"inversion", "on|off", "what a colour glass needs for true colours"}, set_inversion},
    {{"row-wiring", "alternate|sequential", "how an OLED's rows are wired"}, set_row_wiring},
    {{"vcc", "pump|external", "where an OLED gets its high voltage"}, set_vcc},
    {{"bus", "6800|8080|spi|spi3|serial|i2c",
      "the bus of a chip that has several (default: told by the pins)"},
     set_bus},
    {{"bus-width", "4|8|16", "the width that a chip is strapped for (default: as it is wired)"},
     set_bus_width},
    {{"backpack", "NAME", "put a character module behind an I2C expander, such as pcf8574"}, set_backpack},
    {{"address", "27h", "the display's I2C address (default: any that it can have)"}, set_address},
    {{"vdd", "VOLTS", "the supply, which picks the timing column (default: the usual one)"}, set_vdd},
    {{"fosc", "FREQUENCY", "the LCD's oscillator, which scales execution times"}, set_fosc},
    {{"busy-clocks", "N", "the RA8820's assumed BUSY time, in system clocks per byte"}, set_busy_clocks},
    {{"font", "FILE", "unifont.hex, for the text of a graphic module"}, NULL},
    {{"start", "cold|8bit|4bit|4bit-half",
      "the chip at time 0: just powered (default), or initialised earlier"},
     set_start},
    {{"random-ram", "SEED", "start with noise in the LCD's RAM"}, set_random_ram},
    {{"powered-for", "TIME", "how long the supply had been up at time 0"}, set_powered_for},
    {{"resolution", "TIME", "a capture's sample period, if its file lacks one"}, set_resolution},
    {{"limit", "RULE=TIME", "override a limit, by rule or datasheet symbol; repeatable"}, add_limit},
    {{"allow", "RULE", "list a rule's findings without failing; repeatable"}, add_allowed},
    {{"skew", "TIME", "demand this much more set-up and hold, for board skew"}, set_skew},
    {{"strict", NULL, "fail on warnings too"}, set_strict},
    {{"expect-row", "N=TEXT", "require TEXT in row N at the end (top row: 1); repeatable"}, add_row},
    {{"expect-image", "FILE", "require this PBM, PPM or PNG on the glass at the end"}, NULL},
};

static const option *find_option(const char *name)
{
    for (size_t index = 0; index < LCDC_COUNT(known_options); index++) {
        if (strcasecmp(name, known_options[index].info.name) == 0) {
            return &known_options[index];
        }
    }
    return NULL;
}

const lcdc_option_info *lcdc_options_known(size_t index)
{
    return index < LCDC_COUNT(known_options) ? &known_options[index].info : NULL;
}

const lcdc_option_info *lcdc_options_lookup(const char *name)
{
    const option *found = find_option(name);
    return found != NULL ? &found->info : NULL;
}

lcdc_options *lcdc_options_new(lcdc_error *error)
{
    lcdc_options *options = calloc(1, sizeof *options);
    if (options == NULL) {
        lcdc_error_set(error, "out of memory");
    }
    return options;
}

void lcdc_options_free(lcdc_options *options)
{
    if (options == NULL) {
        return;
    }
    lcdc_arena_free(&options->arena);
    free(options->settings.items);
    free(options->limits.items);
    free(options->allowed.items);
    free(options->rows.items);
    free(options);
}

bool lcdc_options_set(lcdc_options *options, const char *name, const char *value, lcdc_error *error)
{
    const option *found = find_option(name);
    if (found == NULL) {
        return lcdc_fail(error, "there is no option --%.64s", name);
    }
    lcdc_setting setting = {.name = found->info.name,
                            .value = lcdc_arena_copy(&options->arena, value != NULL ? value : "")};
    if (found->info.argument == NULL && setting.value[0] != '\0') {
        return lcdc_fail(error, "--%s takes no value", setting.name);
    }
    if (found->info.argument != NULL && setting.value[0] == '\0') {
        return lcdc_fail(error, "--%s needs a value: %s", setting.name, found->info.argument);
    }
    if (found->set != NULL && !found->set(options, setting.value, error)) {
        return lcdc_fail_at(error, "--%s", setting.name);
    }
    return (LCDC_PUSH(options->settings, setting) && !options->arena.failed) || lcdc_fail_memory(error);
}

const lcdc_setting *lcdc_options_setting(const lcdc_options *options, size_t index)
{
    return options != NULL && index < options->settings.count ? &options->settings.items[index] : NULL;
}

const char *lcdc_options_get(const lcdc_options *options, const char *name)
{
    const char *value = NULL;
    const lcdc_setting *setting = NULL;
    for (size_t index = 0; (setting = lcdc_options_setting(options, index)) != NULL; index++) {
        value = strcmp(setting->name, name) == 0 ? setting->value : value;
    }
    return value;
}

bool lcdc_options_guess(lcdc_options *options, const char *name, const char *value, lcdc_error *error)
{
    if (!lcdc_options_set(options, name, value, error)) {
        return false;
    }
    options->settings.items[options->settings.count - 1].guessed = true;
    return true;
}

bool lcdc_options_stated(const lcdc_options *options, const char *name)
{
    bool stated = false;
    const lcdc_setting *setting = NULL;
    for (size_t index = 0; (setting = lcdc_options_setting(options, index)) != NULL; index++) {
        stated |= !setting->guessed && strcmp(setting->name, name) == 0;
    }
    return stated;
}

static bool merge(lcdc_options *options, const lcdc_options *from, bool expectations, lcdc_error *error)
{
    const lcdc_setting *setting = NULL;
    for (size_t index = 0; (setting = lcdc_options_setting(from, index)) != NULL; index++) {
        if ((expectations || !lcdc_starts_with(setting->name, "expect-")) &&
            !(setting->guessed ? lcdc_options_guess : lcdc_options_set)(options, setting->name,
                                                                        setting->value, error)) {
            return false;
        }
    }
    return true;
}

bool lcdc_options_merge(lcdc_options *options, const lcdc_options *from, lcdc_error *error)
{
    return merge(options, from, true, error);
}

lcdc_options *lcdc_options_conditions(const lcdc_options *from, lcdc_error *error)
{
    lcdc_options *options = lcdc_options_new(error);
    if (options != NULL && !merge(options, from, false, error)) {
        lcdc_options_free(options);
        return NULL;
    }
    return options;
}
