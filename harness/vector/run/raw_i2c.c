/* `i2c`: one transfer from START to STOP on the raw pins, as in `i2c low=2us 4Eh 0Ch restart 4Fh read=0Ch`.
 */
#include <string.h>
#include <strings.h>

#include "harness/base/error.h"
#include "harness/base/levels.h"
#include "harness/base/units.h"
#include "harness/vector/run/driver.h"
#include "harness/vector/run/verbs.h"

/* The times come first. */
typedef enum kind {
    LOW,
    HIGH,
    HOLD,
    START_SETUP,
    START_HOLD,
    STOP_SETUP,
    FREE,
    TIMES,
    READ = TIMES,
    RESTART,
    WRITE
} kind;

static const char *const names[] = {"low",        "high", "hold", "start-setup", "start-hold",
                                    "stop-setup", "free", "read", "restart"};

typedef struct item {
    kind kind;
    lcdc_time time;
    uint8_t value;
    bool compared;
} item;

typedef struct items {
    item *list;
    size_t count;
} items;

typedef struct sender {
    lcdc_driver *driver;
    lcdc_time times[TIMES];
    bool started;
    lcdc_error *error;
} sender;

static bool parse_item(const char *text, item *next, lcdc_error *error)
{
    size_t length = strcspn(text, "=");
    while (next->kind < WRITE &&
           (strlen(names[next->kind]) != length || strncasecmp(text, names[next->kind], length) != 0)) {
        next->kind++;
    }
    const char *value = next->kind == WRITE ? text : text + length + (text[length] == '=');
    if (next->kind < TIMES) {
        return lcdc_parse_time(value, &next->time, error);
    }
    if (next->kind == RESTART) {
        return text[length] == '\0' || lcdc_fail(error, "restart takes no value");
    }
    uint64_t number = 0;
    next->compared = next->kind == WRITE || text[length] == '=';
    bool parsed = !next->compared || lcdc_parse_number(value, UINT8_MAX, &number, error);
    next->value = (uint8_t)number;
    return parsed;
}

static bool parse_i2c(lcdc_line *line, void *arguments, lcdc_error *error)
{
    items *all = arguments;
    all->list = lcdc_arena_alloc(line->arena, line->count * sizeof(item));
    do {
        const lcdc_word *word = NULL;
        if (!lcdc_line_word(line, "an address byte", &word, error) ||
            !parse_item(word->text, &all->list[all->count++], error)) {
            return false;
        }
    } while (lcdc_line_peek(line) != NULL);
    return true;
}

static bool put(const sender *self, uint32_t pin, bool high, lcdc_time wait)
{
    lcdc_pins pins = lcdc_pins_blend(self->driver->pins, (lcdc_pins){.floating = high ? pin : 0}, pin);
    return lcdc_driver_set_pins(self->driver, pins, self->error) &&
           lcdc_driver_wait(self->driver, wait, self->error);
}

/* One clock, from its fall to the end of its high time. */
static bool send_bit(const sender *self, bool high, kind rest)
{
    if (self->times[HOLD] > self->times[LOW]) {
        return lcdc_fail(self->error, "hold is longer than low");
    }
    return put(self, LCDC_PIN_SCL, false, self->times[HOLD]) &&
           put(self, LCDC_PIN_SDA, high, self->times[LOW] - self->times[HOLD]) &&
           put(self, LCDC_PIN_SCL, true, self->times[rest]);
}

static bool start(sender *self)
{
    self->started = true;
    return put(self, LCDC_PIN_SDA, false, self->times[START_HOLD]);
}

static bool send_byte(const sender *self, const item *byte, bool acknowledges)
{
    lcdc_driver *driver = self->driver;
    unsigned seen = 0;
    for (unsigned bit = 0x80; bit != 0; bit >>= 1) {
        uint8_t level = 0;
        if (!send_bit(self, byte->kind == READ || (byte->value & bit) != 0, HIGH) ||
            (byte->kind == READ &&
             !lcdc_bench_sample(driver->bench, driver->bench_time, &level, self->error))) {
            return false;
        }
        seen |= level != 0 ? bit : 0;
    }
    if (byte->kind == READ && byte->compared && seen != byte->value) {
        lcdc_bench_breach(driver->bench, LCDC_RULE_READBACK, "%s: the bus showed %02Xh, not %02Xh",
                          driver->place, seen, byte->value);
    }
    return send_bit(self, !acknowledges, HIGH);
}

static bool run_i2c(void *driver, const lcdc_statement *statement, lcdc_error *error)
{
    const items *all = statement->arguments;
    sender self = {.driver = driver, .error = error};
    for (kind time = LOW; time < TIMES; time++) {
        self.times[time] = time == HOLD ? LCDC_US : 5 * LCDC_US;
    }
    if (lcdc_bench_part(self.driver->bench)->connector->bus != LCDC_BUS_I2C) {
        return lcdc_fail(error, "this module is not on I2C; add `bus i2c` or `backpack pcf8574`");
    }
    /* Values at time 0 are no changes. */
    bool good = lcdc_driver_take_pins(driver, error) &&
                (self.driver->now > 0 || lcdc_driver_wait(driver, LCDC_US, error));
    for (const item *next = all->list, *end = next + all->count; good && next < end; next++) {
        if (next->kind < TIMES) {
            self.times[next->kind] = next->time;
        } else if (next->kind == RESTART) {
            good = send_bit(&self, true, START_SETUP) && start(&self);
        } else {
            good = (self.started || start(&self)) &&
                   send_byte(&self, next, next->kind == READ && next + 1 < end && next[1].kind == READ);
        }
    }
    return good && send_bit(&self, false, STOP_SETUP) && put(&self, LCDC_PIN_SDA, true, self.times[FREE]);
}

const lcdc_verb lcdc_i2c_verbs[] = {
    {"i2c", "i2c BYTE|read[=BYTE]|restart|NAME=TIME...", sizeof(items), parse_i2c, run_i2c},
    {NULL, NULL, 0, NULL, NULL},
};
