/* A vector's verbs that make no transfer. */
#include <string.h>

#include "harness/base/error.h"
#include "harness/vector/run/driver.h"
#include "harness/vector/run/verbs.h"
#include "models/words.h"

/* ---- init, retime, wait ---- */

static bool run_init(void *driver, const lcdc_statement *statement, lcdc_error *error)
{
    (void)statement;
    return lcdc_driver_take_pins(driver, error) && lcdc_driver_reset(driver, error) &&
           lcdc_driver_await_ready(driver, error);
}

static bool parse_retime(lcdc_line *line, void *arguments, lcdc_error *error)
{
    lcdc_knobs *knobs = arguments;
    if (!lcdc_knobs_parse(line, knobs, error)) {
        return false;
    }
    for (lcdc_knob knob = 0; knob < LCDC_FIRST_TIME_KNOB; knob++) {
        if (knobs->set[knob] && knob != LCDC_KNOB_WAITS) {
            return lcdc_fail(error, "'%s' cannot change during a run; set it with master",
                             lcdc_knob_name(knob));
        }
    }
    return true;
}

static bool run_retime(void *context, const lcdc_statement *statement, lcdc_error *error)
{
    lcdc_driver *driver = context;
    lcdc_master master = driver->master;
    return lcdc_master_adjust(&master, statement->arguments, error) &&
           lcdc_driver_retime(driver, &master, error);
}

static bool parse_wait(lcdc_line *line, void *arguments, lcdc_error *error)
{
    return lcdc_line_time(line, arguments, error);
}

static bool run_wait(void *driver, const lcdc_statement *statement, lcdc_error *error)
{
    const lcdc_time *time = statement->arguments;
    return lcdc_driver_wait(driver, *time, error);
}

static bool run_wait_ready(void *driver, const lcdc_statement *statement, lcdc_error *error)
{
    (void)statement;
    return lcdc_driver_await_ready(driver, error);
}

/* ---- touch, release ---- */

static bool parse_touch(lcdc_line *line, void *arguments, lcdc_error *error)
{
    return lcdc_line_number(line, UINT8_MAX, arguments, error);
}

/* The verb is the event's name. */
static bool run_event(void *context, const lcdc_statement *statement, lcdc_error *error)
{
    lcdc_driver *driver = context;
    const uint64_t *value = statement->arguments;
    if (!lcdc_driver_settle(driver, error) ||
        !lcdc_bench_inject(driver->bench, driver->bench_time, statement->verb->name, (unsigned)*value,
                           error)) {
        return false;
    }
    driver->pins_applied = driver->bench_time;
    driver->module_cycle = 0;
    return true;
}

/* ---- expect busy, int, irq ---- */

static bool parse_level(lcdc_line *line, void *arguments, lcdc_error *error)
{
    return lcdc_line_choice(line, "0 1", arguments, error);
}

static bool run_level(void *context, const lcdc_statement *statement, lcdc_error *error)
{
    lcdc_driver *driver = context;
    uint32_t pin = strcmp(statement->verb->name, "expect busy") == 0 ? LCDC_PIN_BUSY : LCDC_PIN_INT;
    bool of_master = strcmp(statement->verb->name, "expect irq") == 0;
    const lcdc_part *part = lcdc_bench_part(driver->bench);
    const unsigned *expected = statement->arguments;
    if ((part->pins.all & pin) == 0 && !(of_master && driver->master.bus == LCDC_BUS_I2C)) {
        return lcdc_fail(error, "%s has no %s pin", part->module->title,
                         pin == LCDC_PIN_BUSY ? "BUSY" : "INT");
    }
    if (!lcdc_driver_settle(driver, error)) {
        return false;
    }
    unsigned level = of_master ? driver->outputs.irq : (driver->answer.high & pin) != 0;
    if (level != *expected) {
        lcdc_bench_breach(driver->bench, LCDC_RULE_EXPECT, "%s: %s is %u, not %u", statement->place,
                          of_master ? "the master's irq" : lcdc_part_label(part, pin), level, *expected);
    }
    return true;
}

/* ---- expect worst ---- */

typedef struct worst_arguments {
    lcdc_rule rule;
    lcdc_time time;
} worst_arguments;

static bool parse_worst(lcdc_line *line, void *arguments, lcdc_error *error)
{
    worst_arguments *worst = arguments;
    const lcdc_word *rule = NULL;
    return lcdc_line_word(line, "a rule", &rule, error) &&
           lcdc_rule_resolve(rule->text, &worst->rule, error) && lcdc_line_time(line, &worst->time, error);
}

static bool run_worst(void *context, const lcdc_statement *statement, lcdc_error *error)
{
    lcdc_driver *driver = context;
    const worst_arguments *expected = statement->arguments;
    const char *name = lcdc_rule_name(expected->rule);
    if (!lcdc_driver_settle(driver, error)) {
        return false;
    }
    const lcdc_window *window = NULL, *tightest = NULL;
    for (size_t index = 0; (window = lcdc_bench_window(driver->bench, index)) != NULL; index++) {
        if (window->rule == expected->rule &&
            (tightest == NULL || tightest->worst == LCDC_NO_TIME ||
             (window->worst != LCDC_NO_TIME && window->margin < tightest->margin))) {
            tightest = window;
        }
    }
    if (tightest == NULL) {
        return lcdc_fail(error, "%s has no %s window", lcdc_bench_part(driver->bench)->module->title, name);
    }
    if (tightest->worst != expected->time) {
        lcdc_bench_breach(
            driver->bench, LCDC_RULE_EXPECT, "%s: the worst %s so far is %s, not %s", statement->place, name,
            tightest->worst == LCDC_NO_TIME ? "unmeasured" : lcdc_say_time(tightest->worst).text,
            lcdc_say_time(expected->time).text);
    }
    return true;
}

const lcdc_verb lcdc_control_verbs[] = {
    {"init", "init", 0, NULL, run_init},
    {"retime", "retime [SETTING VALUE]...", sizeof(lcdc_knobs), parse_retime, run_retime},
    {"wait", "wait TIME", sizeof(lcdc_time), parse_wait, run_wait},
    {"wait ready", "wait ready", 0, NULL, run_wait_ready},
    {"touch", "touch BYTE", sizeof(uint64_t), parse_touch, run_event},
    {"release", "release", sizeof(uint64_t), NULL, run_event},
    {"expect busy", "expect busy 0|1", sizeof(unsigned), parse_level, run_level},
    {"expect int", "expect int 0|1", sizeof(unsigned), parse_level, run_level},
    {"expect irq", "expect irq 0|1", sizeof(unsigned), parse_level, run_level},
    {"expect worst", "expect worst RULE TIME", sizeof(worst_arguments), parse_worst, run_worst},
    {NULL, NULL, 0, NULL, NULL},
};
