#include "harness/trial/corners.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "harness/base/error.h"
#include "harness/bench/terms/options.h"
#include "harness/trial/runner.h"
#include "models/words.h"

enum { MAX_CORNERS = 8, DIGITS_OF_A_COUNTER = 3 };

typedef struct corner {
    char name[64];
    const char *option;
    char value[32];
} corner;

typedef struct comparison {
    const lcdc_counters *counters;
    lcdc_screen nominal;
    bool seen; /* at some time in the corner's run */
} comparison;

static int digit_of(uint8_t code)
{
    return code >= '0' && code <= '9' ? code - '0' : code >= 'A' && code <= 'F' ? code - 'A' + 10 : -1;
}

void lcdc_counters_look(void *counters, const lcdc_bench *bench)
{
    if (lcdc_bench_part(bench)->panel.graphic) {
        return;
    }
    lcdc_screen screen;
    lcdc_bench_screen(bench, true, &screen);
    for (unsigned row = 0; row < screen.rows; row++) {
        for (unsigned column = 0; column < screen.columns; column++) {
            int digit = digit_of(screen.cells[row][column].code);
            ((lcdc_counters *)counters)->digits[row][column] |= digit >= 0 ? (uint16_t)(1U << digit) : 0;
        }
    }
}

/* A counter is caught at other values by a core that runs at another pace. */
static void look_for_nominal(void *context, const lcdc_bench *bench)
{
    comparison *with = context;
    if (with->seen) {
        return;
    }
    lcdc_screen screen;
    lcdc_bench_screen(bench, true, &screen);
    for (unsigned row = 0; !screen.graphic && row < screen.rows; row++) {
        for (unsigned column = 0; column < screen.columns; column++) {
            uint8_t *code = &screen.cells[row][column].code;
            bool counts = __builtin_popcount(with->counters->digits[row][column]) >= DIGITS_OF_A_COUNTER;
            *code = counts && digit_of(*code) >= 0 ? with->nominal.cells[row][column].code : *code;
        }
    }
    with->seen = lcdc_screen_equal(&screen, &with->nominal);
}

static size_t list_corners(const lcdc_module *module, corner corners[MAX_CORNERS])
{
    size_t count = 0;
    const uint64_t frequencies[] = {module->slowest_hz, module->oscillator_hz, module->fastest_hz};
    for (size_t index = 0; module->slowest_hz != module->fastest_hz && index < LCDC_COUNT(frequencies);
         index++) {
        corner *added = &corners[count++];
        *added = (corner){.option = "fosc"};
        snprintf(added->name, sizeof added->name, "oscillator %s",
                 lcdc_say_frequency(frequencies[index]).text);
        snprintf(added->value, sizeof added->value, "%" PRIu64, frequencies[index]);
    }
    if (module->four_bit_mode) {
        corners[count++] = (corner){"left in 8-bit mode", "start", "8bit"};
        corners[count++] = (corner){"left in 4-bit mode", "start", "4bit"};
        corners[count++] = (corner){"left half-way through a byte", "start", "4bit-half"};
    } else {
        corners[count++] = (corner){"left running", "start", "8bit"};
    }
    corners[count++] = (corner){"random RAM", "random-ram", "1"};
    return count;
}

static void describe_difference(const lcdc_screen *own, const lcdc_screen *nominal, char *text, size_t size)
{
    if (own->on != nominal->on) {
        snprintf(text, size, "the display is %s", own->on ? "on" : "off");
        return;
    }
    for (unsigned row = 0; row < own->rows; row++) {
        char shown[LCDC_ROW_SIZE];
        char wanted[LCDC_ROW_SIZE];
        lcdc_screen_row_text(own, row, shown);
        lcdc_screen_row_text(nominal, row, wanted);
        if (strcmp(shown, wanted) != 0) {
            snprintf(text, size, "row %u shows \"%s\"", row + 1, shown);
            return;
        }
    }
    snprintf(text, size,
             own->graphic ? "the picture differs" : "the cursor, the line mode or a custom glyph differs");
}

static void describe_cause(const lcdc_bench *bench, char *text, size_t size)
{
    const lcdc_finding *finding = NULL;
    for (size_t index = 0; (finding = lcdc_bench_finding(bench, index)) != NULL; index++) {
        if (lcdc_bench_fails_on(bench, finding)) {
            snprintf(text, size, "%s: %s", lcdc_rule_name(finding->rule), finding->message);
            return;
        }
    }
}

/* A picture at rest must be there at the end. One that moves must be there at some time, and a core
 * that is slowed down by a slow chip gets twice the time to reach it. */
static bool compare(lcdc_rig *rig, const lcdc_run *nominal, lcdc_trial trial, const lcdc_run *run,
                    comparison *with, lcdc_error *error)
{
    lcdc_screen last;
    lcdc_bench_screen(run->bench, true, &last);
    with->seen |= lcdc_screen_equal(&last, &with->nominal);
    if (with->seen || !run->active || run->stop == LCDC_STOP_INTERRUPTED) {
        return true;
    }
    trial.until = 2 * nominal->halt.time;
    lcdc_run longer;
    if (!lcdc_trial_run(rig, &trial, &longer, error)) {
        return false;
    }
    lcdc_bench_screen(longer.bench, true, &last);
    with->seen |= lcdc_screen_equal(&last, &with->nominal);
    lcdc_run_discard(rig, &longer);
    return true;
}

static bool run_corner(lcdc_rig *rig, const lcdc_run *nominal, const corner *which, comparison *with,
                       lcdc_error *error)
{
    /* What the user expects on the screen is judged once; corners are compared with that screen. */
    lcdc_options *options = lcdc_options_conditions(rig->options, error);
    lcdc_trial trial = {.activity = which->name,
                        .options = options,
                        .until = rig->request->time,
                        .judged = true,
                        .look = nominal->active ? look_for_nominal : NULL,
                        .context = with};
    lcdc_run run = {0};
    with->seen = false;
    bool ran = options != NULL && lcdc_options_set(options, which->option, which->value, error) &&
               lcdc_trial_run(rig, &trial, &run, error) && compare(rig, nominal, trial, &run, with, error);
    if (ran && lcdc_progress_update(rig->design->store->progress, which->name, LCDC_NO_TIME, -1)) {
        char cause[512] = "";
        describe_cause(run.bench, cause, sizeof cause);
        if (cause[0] == '\0' && !with->seen) {
            lcdc_screen last;
            lcdc_bench_screen(run.bench, true, &last);
            describe_difference(&last, &with->nominal, cause, sizeof cause);
        }
        lcdc_bench_add_corner(nominal->bench, &(lcdc_corner){which->name, lcdc_bench_verdict(run.bench),
                                                             with->seen, cause, false});
    }
    lcdc_run_discard(rig, &run);
    lcdc_options_free(options);
    return ran;
}

bool lcdc_corners_sweep(lcdc_rig *rig, const lcdc_run *nominal, const lcdc_counters *counters,
                        lcdc_error *error)
{
    corner corners[MAX_CORNERS];
    size_t count = list_corners(rig->part.module, corners);
    comparison with = {.counters = counters};
    lcdc_bench_screen(nominal->bench, true, &with.nominal);
    for (size_t index = 0; index < count; index++) {
        if (!lcdc_progress_update(rig->design->store->progress, corners[index].name, LCDC_NO_TIME, -1)) {
            lcdc_bench_note(nominal->bench, LCDC_NOTE_WARNING, "corners", "interrupted before all had run");
            break;
        }
        if (!run_corner(rig, nominal, &corners[index], &with, error)) {
            return lcdc_fail_at(error, "corner '%s'", corners[index].name);
        }
    }
    return true;
}
