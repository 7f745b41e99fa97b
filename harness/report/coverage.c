#include "harness/report/coverage.h"

static const lcdc_chip_type *chip_of(const lcdc_case *run)
{
    return lcdc_bench_part(run->bench)->module->chip;
}

static void add_name(lcdc_coverage *coverage, lcdc_coverage_kind kind, const char *name, bool exercised)
{
    lcdc_name_list *list = exercised ? &coverage->kinds[kind].exercised : &coverage->kinds[kind].never;
    list->names[list->count++] = name;
}

bool lcdc_coverage_of(const lcdc_case *cases, size_t count, size_t first, lcdc_coverage *coverage)
{
    const lcdc_chip_type *chip = chip_of(&cases[first]);
    uint64_t features = 0;
    bool limited[LCDC_RULE_COUNT] = {false};
    bool arisen[LCDC_RULE_COUNT] = {false};
    for (size_t at = 0; at < count; at++) {
        if (chip_of(&cases[at]) != chip) {
            continue;
        }
        if (at < first) {
            return false;
        }
        features |= lcdc_bench_features(cases[at].bench);
        const lcdc_window *window = NULL;
        for (size_t row = 0; (window = lcdc_bench_window(cases[at].bench, row)) != NULL; row++) {
            limited[window->rule] = true;
            arisen[window->rule] |= window->checked > 0;
        }
    }
    *coverage =
        (lcdc_coverage){chip->family, {{.name = "instructions"}, {.name = "modes"}, {.name = "windows"}}};
    for (size_t bit = 0; chip->features[bit].name != NULL; bit++) {
        add_name(coverage, chip->features[bit].mode ? LCDC_COVER_MODES : LCDC_COVER_INSTRUCTIONS,
                 chip->features[bit].name, (features >> bit & 1) != 0);
    }
    for (lcdc_rule rule = 0; rule < (lcdc_rule)LCDC_RULE_COUNT; rule++) {
        if (limited[rule]) {
            add_name(coverage, LCDC_COVER_WINDOWS, lcdc_rule_name(rule), arisen[rule]);
        }
    }
    return true;
}
