/* `pins`: a waveform written from left to right, as in `pins rs=1 db=41h 40ns e=1 230ns e=0 10ns`. */
#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "harness/base/error.h"
#include "harness/base/levels.h"
#include "harness/base/units.h"
#include "harness/vector/run/driver.h"
#include "harness/vector/run/verbs.h"

typedef enum step_kind { STEP_SET, STEP_WAIT, STEP_SAMPLE } step_kind;

typedef struct step {
    step_kind kind;
    const char *name;
    uint32_t pins;    /* that are set, or compared with a sample */
    lcdc_pins levels; /* of those */
    lcdc_time time;
} step;

typedef struct waveform {
    step *steps;
    size_t count;
} waveform;

static uint32_t pins_named(const lcdc_connector *connector, const char *name)
{
    for (const lcdc_role *role = connector->roles; role->name != NULL; role++) {
        if (role->kind != LCDC_KIND_OUTPUT && strcasecmp(name, role->name) == 0) {
            return role->pins;
        }
    }
    return 0;
}

/* Any module's name for a pin will do, so that one vector can serve several. */
static uint32_t any_pins_named(const char *name)
{
    uint32_t pins = 0;
    const lcdc_module *module = NULL;
    for (size_t index = 0; pins == 0 && (module = lcdc_module_at(index)) != NULL; index++) {
        for (size_t connector = 0; pins == 0 && connector < module->connector_count; connector++) {
            pins = pins_named(&module->connectors[connector], name);
        }
        for (size_t variant = 0; pins == 0 && module->variants != NULL && module->variants[variant] != NULL;
             variant++) {
            pins = pins_named(module->variants[variant]->connectors, name);
        }
    }
    return pins;
}

static bool set_level(lcdc_pins *levels, uint32_t pins, char level)
{
    level = (char)tolower((unsigned char)level);
    levels->high |= level == '1' ? pins : 0;
    levels->unknown |= level == 'x' ? pins : 0;
    levels->floating |= level == 'z' ? pins : 0;
    return level != '\0' && strchr("01xz", level) != NULL;
}

/* A byte, x, z, or 0b and eight levels. */
static bool parse_bus(const char *text, lcdc_pins *levels, lcdc_error *error)
{
    if (strcasecmp(text, "x") == 0 || strcasecmp(text, "z") == 0) {
        return set_level(levels, LCDC_PIN_DB, text[0]);
    }
    if (strncasecmp(text, "0b", 2) == 0 && strpbrk(text, "xXzZ") != NULL) {
        bool good = strlen(text) == 10;
        for (unsigned bit = 0; good && bit < 8; bit++) {
            good = set_level(levels, 0x80U >> bit, text[2 + bit]);
        }
        return good || lcdc_fail(error, "'%s' needs eight of 0, 1, x and z after 0b", text);
    }
    uint64_t value = 0;
    bool parsed = lcdc_parse_number(text, UINT8_MAX, &value, error);
    levels->high = (uint32_t)value;
    return parsed;
}

static bool parse_assignment(const char *name, const char *value, step *next, lcdc_error *error)
{
    next->name = name;
    if (name[0] == '\0' || value[0] == '\0') {
        return lcdc_fail(error, "write PIN=LEVEL without blanks, such as e=1");
    }
    if (strcasecmp(name, "sample") == 0) {
        next->kind = STEP_SAMPLE;
        bool parsed = parse_bus(value, &next->levels, error);
        next->pins = LCDC_PIN_DB & ~lcdc_pins_undefined(next->levels);
        return parsed;
    }
    next->pins = any_pins_named(name);
    if (next->pins == 0) {
        return lcdc_fail(error, "no pin '%s' can be driven; `lcdcheck modules NAME` lists a module's", name);
    }
    if (next->pins == LCDC_PIN_DB) {
        return parse_bus(value, &next->levels, error);
    }
    if (next->pins == LCDC_PIN_DB_UPPER) {
        lcdc_pins low = {0};
        bool parsed = parse_bus(value, &low, error);
        int shift = __builtin_ctz(LCDC_PIN_DB_UPPER);
        next->levels = (lcdc_pins){low.high << shift, low.unknown << shift, low.floating << shift};
        return parsed;
    }
    return (value[1] == '\0' && set_level(&next->levels, UINT32_MAX, value[0])) ||
           lcdc_fail(error, "%s can be 0, 1, x or z, not '%s'", name, value);
}

static bool parse_step(lcdc_line *line, step *next, lcdc_error *error)
{
    const lcdc_word *word = lcdc_line_peek(line);
    if (lcdc_line_accept(line, "sample")) {
        next->kind = STEP_SAMPLE;
        return true;
    }
    if (word != NULL && (isdigit((unsigned char)word->text[0]) || word->text[0] == '.')) {
        next->kind = STEP_WAIT;
        return lcdc_line_time(line, &next->time, error);
    }
    if (!lcdc_line_word(line, "a level or a time", &word, error)) {
        return false;
    }
    size_t length = strcspn(word->text, "=");
    return parse_assignment(lcdc_arena_slice(line->arena, word->text, length),
                            word->text + length + (word->text[length] == '='), next, error);
}

static bool parse_pins(lcdc_line *line, void *arguments, lcdc_error *error)
{
    waveform *wave = arguments;
    wave->steps = lcdc_arena_alloc(line->arena, line->count * sizeof(step));
    do {
        if (!parse_step(line, &wave->steps[wave->count++], error)) {
            return false;
        }
    } while (lcdc_line_peek(line) != NULL);
    return true;
}

static bool set(lcdc_driver *driver, const step *next, lcdc_error *error)
{
    const lcdc_part *part = lcdc_bench_part(driver->bench);
    uint32_t own = pins_named(part->connector, next->name);
    uint32_t mask = own != 0 ? own : next->pins & part->pins.all;
    if (mask == 0) {
        return lcdc_fail(error, "%s has no pin '%s'", part->module->title, next->name);
    }
    return lcdc_driver_set_pins(driver, lcdc_pins_blend(driver->pins, next->levels, mask), error);
}

static bool sample(lcdc_driver *driver, const step *next, lcdc_error *error)
{
    uint8_t value = 0;
    if (!lcdc_bench_sample(driver->bench, driver->bench_time, &value, error)) {
        return false;
    }
    uint32_t compared = next->pins & lcdc_bench_wired(driver->bench);
    if (((value ^ next->levels.high) & compared) != 0) {
        lcdc_bench_breach(driver->bench, LCDC_RULE_READBACK, "%s: the bus showed %02Xh, not %02Xh",
                          driver->place, value & compared, next->levels.high & compared);
    }
    return true;
}

static bool run_pins(void *driver, const lcdc_statement *statement, lcdc_error *error)
{
    const waveform *wave = statement->arguments;
    bool good = lcdc_driver_take_pins(driver, error);
    for (const step *next = wave->steps; good && next < wave->steps + wave->count; next++) {
        good = next->kind == STEP_SET    ? set(driver, next, error)
               : next->kind == STEP_WAIT ? lcdc_driver_wait(driver, next->time, error)
                                         : sample(driver, next, error);
    }
    return good;
}

const lcdc_verb lcdc_raw_verbs[] = {
    {"pins", "pins PIN=LEVEL|TIME|sample[=BYTE]...", sizeof(waveform), parse_pins, run_pins},
    {NULL, NULL, 0, NULL, NULL},
};
