#include "harness/bench/margins.h"

#include <stdio.h>
#include <string.h>

#include "harness/base/units.h"
#include "harness/bench/state.h"
#include "models/words.h"

static uint64_t slowest_oscillator(const lcdc_bench *bench)
{
    uint64_t slowest = 0;
    for (size_t wait = 0; wait < LCDC_MAX_WAITS; wait++) {
        if (bench->shortest_wait[wait] != LCDC_NEVER) {
            uint64_t needed = lcdc_scale_up((uint64_t)bench->part.timing.waits[wait].time,
                                            bench->part.oscillator_hz, (uint64_t)bench->shortest_wait[wait]);
            slowest = needed > slowest ? needed : slowest;
        }
    }
    return slowest;
}

/* Every interval is a number of the master's cycles, so it shrinks as the clock rises. */
static void find_fastest_clock(const lcdc_bench *bench, lcdc_margins *margins)
{
    const lcdc_windows *windows = &bench->bus.windows;
    margins->fastest_clock_hz = UINT64_MAX;
    for (const lcdc_window *window = windows->list; window < windows->list + windows->count; window++) {
        if (window->worst == LCDC_NO_TIME || lcdc_rule_is(window->rule, LCDC_MAXIMUM)) {
            continue;
        }
        lcdc_time needed = window->limit + lcdc_window_skew(windows, window->rule);
        uint64_t fastest = lcdc_scale_down(bench->clock_hz, (uint64_t)window->worst, (uint64_t)needed);
        if (fastest < margins->fastest_clock_hz) {
            margins->fastest_clock_hz = fastest;
            margins->clock_limited_by =
                window->symbol[0] != '\0' ? window->symbol : lcdc_rule_name(window->rule);
        }
    }
}

static bool miss(lcdc_fit *fit, const char *name, lcdc_time measured, lcdc_time limit, bool assumed)
{
    snprintf(fit->cause, sizeof fit->cause, "%s %s %c %s%s", name, lcdc_say_time(measured).text,
             measured < limit ? '<' : '>', lcdc_say_time(limit).text, assumed ? " (assumed)" : "");
    return false;
}

static bool fits_windows(const lcdc_windows *windows, lcdc_fit *fit)
{
    for (unsigned index = 0; index < LCDC_RULE_COUNT * LCDC_DIRECTIONS; index++) {
        lcdc_rule rule = (lcdc_rule)(index / LCDC_DIRECTIONS);
        bool read = index % LCDC_DIRECTIONS == LCDC_READS;
        const lcdc_limit *limit = lcdc_window_limit(fit->timing, rule, read);
        lcdc_time worst = windows->worst[rule][read];
        if (limit != NULL && worst != LCDC_NO_TIME &&
            lcdc_margin_is_broken(windows, lcdc_window_margin(windows, rule, worst, limit->time))) {
            return miss(fit, limit->symbol, worst, limit->time + lcdc_window_skew(windows, rule),
                        lcdc_limit_is_assumed(fit->timing, limit));
        }
    }
    return true;
}

static bool fits_waits(const lcdc_bench *bench, lcdc_fit *fit)
{
    const lcdc_windows *windows = &bench->bus.windows;
    for (size_t index = 0; index < LCDC_MAX_WAITS; index++) {
        const lcdc_wait *wait = &fit->timing->waits[index];
        if (wait->name != NULL && lcdc_margin_is_broken(windows, bench->shortest_wait[index] - wait->time)) {
            char name[32];
            snprintf(name, sizeof name, "%s wait", wait->name);
            return miss(fit, name, bench->shortest_wait[index], wait->time, wait->assumed);
        }
    }
    const lcdc_options *options = bench->options;
    if (options->has_powered_for && options->start == LCDC_START_COLD && bench->first_write != LCDC_NEVER) {
        lcdc_time waited = options->powered_for + bench->first_write;
        if (lcdc_margin_is_broken(windows, waited - fit->timing->power_on)) {
            return miss(fit, "power-on", waited, fit->timing->power_on, fit->timing->power_on_assumed);
        }
    }
    return true;
}

/* An error that is about no limit, such as contention, would be one on every module. */
static bool fits_protocol(const lcdc_bench *bench, lcdc_fit *fit)
{
    const lcdc_finding *finding = NULL;
    for (size_t index = 0; (finding = lcdc_bench_finding(bench, index)) != NULL; index++) {
        if (finding->severity == LCDC_ERROR && finding->limit == LCDC_NO_TIME &&
            finding->rule != LCDC_RULE_EXPECT && finding->rule != LCDC_RULE_INCOMPLETE) {
            snprintf(fit->cause, sizeof fit->cause, "%s", lcdc_rule_name(finding->rule));
            return false;
        }
    }
    return true;
}

static void add_fits(const lcdc_bench *bench, const lcdc_module *module, lcdc_margins *margins)
{
    const lcdc_part *part = &bench->part;
    for (const lcdc_timing *const *timing = module->timings; *timing != NULL; timing++) {
        bool itself = strcmp(module->name, part->module->name) == 0 && *timing == part->sheet;
        if (!itself && (*timing)->bus == part->timing.bus && margins->fit_count < LCDC_MAX_FITS) {
            lcdc_fit *fit = &margins->fits[margins->fit_count++];
            *fit = (lcdc_fit){.module = module, .timing = *timing};
            fit->fits =
                fits_windows(&bench->bus.windows, fit) && fits_waits(bench, fit) && fits_protocol(bench, fit);
        }
    }
}

void lcdc_bench_margins(const lcdc_bench *bench, lcdc_margins *margins)
{
    *margins = (lcdc_margins){.has_oscillator = bench->part.module->oscillator_hz != 0,
                              .clock_name = bench->clock_name,
                              .clock_hz = bench->clock_hz,
                              .clock_limited_by = ""};
    if (margins->has_oscillator) {
        margins->slowest_oscillator_hz = slowest_oscillator(bench);
    }
    if (bench->clock_name != NULL) {
        find_fastest_clock(bench, margins);
    }
    const lcdc_module *module = NULL;
    for (size_t index = 0; bench->transfers > 0 && (module = lcdc_module_at(index)) != NULL; index++) {
        if (module->chip == bench->part.module->chip) {
            add_fits(bench, module, margins);
        }
    }
}
