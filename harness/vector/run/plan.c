#include "harness/vector/run/plan.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "harness/base/error.h"
#include "harness/bench/bench.h"
#include "harness/bench/terms/options.h"
#include "harness/vector/run/verbs.h"
#include "models/words.h"

typedef struct choice {
    const char *text; /* NULL on a `master` line */
    lcdc_knobs knobs;
} choice;

/* An `each` line; or a `master` line, as a sweep over one choice. */
typedef struct lcdc_sweep {
    const char *name, *place;
    bool is_option;
    choice *choices;
    size_t count;
    size_t variants; /* of this sweep and those before it, which vary more slowly */
} sweep;

static bool add_sweep(lcdc_plan *plan, sweep next, lcdc_error *error)
{
    if (plan->variants * next.count > LCDC_MAX_VARIANTS) {
        return lcdc_fail(error, "a vector can have at most %d variants", LCDC_MAX_VARIANTS);
    }
    plan->variants *= next.count;
    next.variants = plan->variants;
    return LCDC_PUSH(plan->sweeps, next);
}

static bool parse_master(lcdc_line *line, void *arguments, lcdc_error *error)
{
    choice *only = arguments;
    if (lcdc_line_peek(line) == NULL) {
        return lcdc_fail(error, "master needs a setting and its value, such as: master bits 4");
    }
    return lcdc_knobs_parse(line, &only->knobs, error) &&
           add_sweep(line->context, (sweep){.place = line->place, .choices = only, .count = 1}, error);
}

/* The words from `first` up to the next, as one. */
static const char *join(const lcdc_line *line, size_t first)
{
    return lcdc_arena_format(line->arena, "%s%s", line->words[first].text,
                             line->next > first + 1 ? line->words[first + 1].text : "");
}

static bool parse_option_choice(lcdc_line *line, const char *name, choice *next, lcdc_error *error)
{
    size_t first = line->next;
    const lcdc_word *word = NULL;
    if (!lcdc_line_word(line, "a value", &word, error)) {
        return false;
    }
    const lcdc_word *unit = lcdc_line_peek(line);
    bool one_of_a_list = strchr(lcdc_options_lookup(name)->argument, '|') != NULL;
    if (unit != NULL && !one_of_a_list && !isdigit((unsigned char)unit->text[0]) &&
        strspn(word->text, "0123456789.") == word->length) {
        line->next++;
    }
    next->text = join(line, first);
    lcdc_options *trial = lcdc_options_new(error);
    bool good = trial != NULL && lcdc_options_set(trial, name, next->text, error);
    lcdc_options_free(trial);
    return good;
}

static bool parse_knob_choice(lcdc_line *line, lcdc_knob knob, choice *next, lcdc_error *error)
{
    size_t first = line->next;
    if (!lcdc_knob_parse_value(line, knob, &next->knobs.values[knob], error)) {
        return false;
    }
    next->knobs.set[knob] = true;
    next->text = join(line, first);
    return true;
}

static bool name_sweep(const lcdc_plan *plan, lcdc_line *line, sweep *next, lcdc_knob *knob,
                       lcdc_error *error)
{
    const lcdc_word *word = NULL;
    if (!lcdc_line_word(line, "a setting", &word, error)) {
        return false;
    }
    const lcdc_option_info *option = lcdc_options_lookup(word->text);
    next->is_option = option != NULL && option->argument != NULL;
    if (!next->is_option && !lcdc_knob_find(word->text, knob)) {
        return lcdc_fail(error,
                         "each varies an option with a value, or a setting of the master; '%s' is neither",
                         word->text);
    }
    next->name = next->is_option ? option->name : lcdc_knob_name(*knob);
    LCDC_EACH (earlier, plan->sweeps) {
        if (earlier->name == next->name) {
            return lcdc_fail(error, "%s is already varied at %s", next->name, earlier->place);
        }
    }
    return true;
}

static bool parse_each(lcdc_line *line, void *arguments, lcdc_error *error)
{
    (void)arguments;
    lcdc_plan *plan = line->context;
    lcdc_knob knob = 0;
    sweep next = {.place = line->place,
                  .choices = lcdc_arena_alloc(line->arena, line->count * sizeof(choice))};
    if (!name_sweep(plan, line, &next, &knob, error)) {
        return false;
    }
    do {
        choice *value = &next.choices[next.count++];
        if (!(next.is_option ? parse_option_choice(line, next.name, value, error)
                             : parse_knob_choice(line, knob, value, error))) {
            return false;
        }
    } while (lcdc_line_peek(line) != NULL);
    bool overridden = next.is_option && lcdc_options_get(plan->overrides, next.name) != NULL;
    return overridden || add_sweep(plan, next, error);
}

static const lcdc_verb setting_verbs[] = {
    {"master", "master SETTING VALUE...", sizeof(choice), parse_master, NULL},
    {"each", "each SETTING VALUE...", 0, parse_each, NULL},
    {NULL, NULL, 0, NULL, NULL},
};

static const lcdc_verb *const verb_tables[] = {setting_verbs,  lcdc_transfer_verbs, lcdc_control_verbs,
                                               lcdc_raw_verbs, lcdc_i2c_verbs,      NULL};

bool lcdc_plan_read(lcdc_plan *plan, lcdc_error *error)
{
    plan->variants = 1;
    plan->vector = lcdc_vector_read(plan->path, verb_tables, plan, error);
    return plan->vector != NULL;
}

void lcdc_plan_free(lcdc_plan *plan)
{
    lcdc_vector_free(plan->vector);
    free(plan->sweeps.items);
}

static const choice *chosen(const lcdc_plan *plan, const sweep *varied, size_t variant)
{
    return &varied->choices[variant / (plan->variants / varied->variants) % varied->count];
}

const char *lcdc_plan_name(const lcdc_plan *plan, size_t variant, lcdc_arena *arena)
{
    const char *name = plan->path;
    LCDC_EACH (varied, plan->sweeps) {
        if (varied->name != NULL) {
            name =
                lcdc_arena_format(arena, "%s %s=%s", name, varied->name, chosen(plan, varied, variant)->text);
        }
    }
    return name;
}

static lcdc_bench *open_bench(const lcdc_plan *plan, size_t variant, lcdc_error *error)
{
    lcdc_options *options = lcdc_options_new(error);
    bool good = options != NULL && lcdc_options_merge(options, lcdc_vector_options(plan->vector), error);
    for (size_t index = 0; good && index < plan->sweeps.count; index++) {
        const sweep *varied = &plan->sweeps.items[index];
        good = !varied->is_option ||
               lcdc_options_set(options, varied->name, chosen(plan, varied, variant)->text, error);
    }
    good = good && lcdc_options_merge(options, plan->overrides, error);
    lcdc_bench *bench = good ? lcdc_bench_open(NULL, options, error) : NULL;
    lcdc_options_free(options);
    if (bench == NULL) {
        lcdc_error_prefix(error, "%s", plan->path);
    }
    return bench;
}

static bool choose_master(const lcdc_plan *plan, size_t variant, const lcdc_bench *bench, lcdc_master *master,
                          lcdc_error *error)
{
    const lcdc_part *part = lcdc_bench_part(bench);
    if (!lcdc_master_choose(master, part, lcdc_bench_options(bench), error)) {
        return lcdc_fail_at(error, "%s", plan->path);
    }
    LCDC_EACH (varied, plan->sweeps) {
        if (!lcdc_master_adjust(master, &chosen(plan, varied, variant)->knobs, error)) {
            return lcdc_fail_at(error, "%s", varied->place);
        }
    }
    return true;
}

static bool wire(lcdc_bench *bench, const lcdc_master *master, lcdc_error *error)
{
    const lcdc_part *part = lcdc_bench_part(bench);
    const uint32_t *values = master->values;
    bool narrow = values[LCDC_KNOB_BITS] == LCDC_FOUR_BITS;
    uint32_t wired = part->pins.all & ~(narrow ? LCDC_PIN_DB_LOW : 0);
    wired &= part->wide_bus ? UINT32_MAX : ~LCDC_PIN_DB_UPPER;
    lcdc_bench_vouch_for_reads(bench);
    if (master->name == NULL) {
        return true;
    }
    lcdc_bench_set_clock(bench, "clk", values[LCDC_KNOB_CLOCK]);
    lcdc_bench_note(bench, LCDC_NOTE_SETUP, "master", "%s at %s, %s%s bus, %s", master->name,
                    lcdc_say_frequency(values[LCDC_KNOB_CLOCK]).text,
                    part->pins.serial ? ""
                    : narrow          ? "4-bit "
                                      : "8-bit ",
                    lcdc_bus_name(part->connector->bus),
                    values[LCDC_KNOB_WAITS] == LCDC_POLLED ? "polled" : "timed");
    return lcdc_bench_connect(bench, wired, LCDC_VIEW_MASTER, error);
}

lcdc_bench *lcdc_plan_open(const lcdc_plan *plan, size_t variant, lcdc_master *master, lcdc_error *error)
{
    lcdc_bench *bench = open_bench(plan, variant, error);
    if (bench != NULL && choose_master(plan, variant, bench, master, error) && wire(bench, master, error) &&
        lcdc_vector_prepare(plan->vector, bench, error)) {
        return bench;
    }
    lcdc_bench_close(bench);
    return NULL;
}
