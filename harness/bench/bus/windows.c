#include "harness/bench/bus/windows.h"

const lcdc_limit *lcdc_window_limit(const lcdc_timing *timing, lcdc_rule rule, bool read)
{
    const lcdc_limit *limit = read ? &timing->read[rule] : &timing->write[rule];
    if (read && rule == LCDC_RULE_CONTENTION) {
        limit = lcdc_timing_release(timing);
    }
    return limit->symbol != NULL ? limit : NULL;
}

lcdc_time lcdc_window_skew(const lcdc_windows *windows, lcdc_rule rule)
{
    /* The strobe goes out to the module, and its answer comes back. */
    return !lcdc_rule_is(rule, LCDC_TAKES_SKEW) ? 0
           : rule == LCDC_RULE_READ_ACCESS      ? 2 * windows->skew
                                                : windows->skew;
}

lcdc_time lcdc_window_margin(const lcdc_windows *windows, lcdc_rule rule, lcdc_time measured, lcdc_time limit)
{
    return (lcdc_rule_is(rule, LCDC_MAXIMUM) ? limit - measured : measured - limit) -
           lcdc_window_skew(windows, rule);
}

bool lcdc_margin_is_broken(const lcdc_windows *windows, lcdc_time margin)
{
    return margin < 0 && -margin >= windows->resolution;
}

static void add_window(lcdc_windows *windows, lcdc_rule rule, bool read, const lcdc_limit *limit,
                       bool assumed)
{
    lcdc_window *window = windows->of[rule][LCDC_WRITES];
    if (window == NULL || window->limit != limit->time || window->assumed != assumed ||
        window->overridden != limit->stated) {
        window = &windows->list[windows->count++];
        *window = (lcdc_window){.rule = rule,
                                .symbol = limit->symbol,
                                .assumed = assumed,
                                .overridden = limit->stated,
                                .limit = limit->time,
                                .worst = LCDC_NO_TIME,
                                .margin = LCDC_NO_TIME};
    }
    window->reads |= read;
    window->writes |= !read;
    windows->of[rule][read] = window;
}

void lcdc_windows_init(lcdc_windows *windows, const lcdc_timing *timing, lcdc_time skew)
{
    *windows = (lcdc_windows){.skew = skew};
    for (unsigned rule = 0; rule < LCDC_RULE_COUNT; rule++) {
        for (unsigned direction = 0; direction < LCDC_DIRECTIONS; direction++) {
            const lcdc_limit *limit = lcdc_window_limit(timing, (lcdc_rule)rule, direction == LCDC_READS);
            windows->worst[rule][direction] = LCDC_NO_TIME;
            windows->harmless[rule][direction] = LCDC_NEVER;
            if (limit != NULL) {
                add_window(windows, (lcdc_rule)rule, direction == LCDC_READS, limit,
                           lcdc_limit_is_assumed(timing, limit));
            }
        }
    }
}

static bool keep_worst(lcdc_rule rule, lcdc_time *worst, lcdc_time measured)
{
    bool worse =
        *worst == LCDC_NO_TIME || (lcdc_rule_is(rule, LCDC_MAXIMUM) ? measured > *worst : measured < *worst);
    *worst = worse ? measured : *worst;
    return worse;
}

const lcdc_window *lcdc_windows_measure(lcdc_windows *windows, lcdc_rule rule, bool read, lcdc_time measured)
{
    keep_worst(rule, &windows->worst[rule][read], measured);
    lcdc_window *window = windows->of[rule][read];
    if (!lcdc_rule_is(rule, LCDC_MAXIMUM)) {
        lcdc_time least = window != NULL ? window->limit + lcdc_window_skew(windows, rule) : 0;
        lcdc_time worst = windows->worst[rule][read];
        windows->harmless[rule][read] = worst > least ? worst : least;
    }
    if (window == NULL) {
        return NULL;
    }
    lcdc_time margin = lcdc_window_margin(windows, rule, measured, window->limit);
    window->checked++;
    if (keep_worst(rule, &window->worst, measured)) {
        window->margin = margin;
    }
    if (lcdc_margin_is_broken(windows, margin)) {
        window->violations++;
        return window;
    }
    window->unsure += margin < 0;
    return NULL;
}
