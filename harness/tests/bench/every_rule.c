/* Whoever raises a rule, it reaches the findings with its own name and severity. */
#include "harness/bench/bench.h"
#include "harness/tests/support/support.h"

Test(every_rule, becomes_a_finding_with_its_severity)
{
    static const char warnings[] =
        " power-on init-wait address-range undefined-command stale-read unset-address display-off "
        "glitch unseen-data bus-order poll-wait colour-order inversion pixel-format row-wiring "
        "unwritten-dots backlight nothing-shown ";
    for (lcdc_rule rule = 0; lcdc_rule_name(rule) != NULL; rule++) {
        const char *name = lcdc_rule_name(rule);
        lcdc_bench *bench = lcdc_bench_open("wh1602d", NULL, NULL);
        lcdc_bench_breach(bench, rule, "raised");
        const lcdc_finding *finding = lcdc_bench_finding(bench, 0);
        cr_assert(finding != NULL && finding->rule == rule && finding->count == 1, "%s", name);
        bool warns = strstr(warnings, format(" %s ", name)) != NULL;
        cr_assert_eq(finding->severity, warns ? LCDC_WARNING : LCDC_ERROR, "%s", name);
        lcdc_bench_close(bench);
    }
}
