#include "harness/tests/report/runs.h"

Test(junit, has_a_case_for_each_rule_and_corner)
{
    player master = player_open("");
    play_short_pulse(&master);
    const char *xml = player_render(&master, "junit");
    size_t cases = 1 + LCDC_RULE_COUNT + 2;
    cr_assert_eq(count_of(xml, "<testcase "), cases);
    assert_contains(
        xml, format("<testsuite name=\"top\" tests=\"%zu\" failures=\"2\" errors=\"0\" skipped=\"%zu\">",
                    cases, count_of(xml, "<skipped ")));
    assert_contains(
        xml, "name=\"pulse-width\" time=\"0\"><failure type=\"error\" message=\"E was high for 120 ns");
    assert_contains(xml, "name=\"cycle\" time=\"0\"></testcase>");
    assert_contains(xml, "name=\"read-access\" time=\"0\"><skipped message=\"the case never arose\"/>");
    assert_contains(
        xml, "name=\"corner: 190 kHz\" time=\"0\"><failure type=\"corner\" message=\"busy: too soon\">");
    lcdc_bench_close(master.bench);
}

Test(junit, fails_exactly_when_the_run_does)
{
    static const struct {
        const char *options;
        const char *text;
        size_t failures;
    } runs[] = {{"", "", 1}, {"", "A", 0}, {"--strict", "A", 2}, {"--strict --allow power-on", "A", 1}};
    for (size_t index = 0; index < sizeof runs / sizeof runs[0]; index++) {
        player master = player_open(runs[index].options);
        player_hold(&master, 12 * LCDC_MS);
        player_print(&master, runs[index].text); /* warnings: power-on, display-off */
        player_finish(&master);
        const char *xml = player_render(&master, "junit");
        cr_assert_eq(count_of(xml, "<failure "), runs[index].failures, "%s", xml);
        cr_assert_eq(lcdc_bench_verdict(master.bench) == LCDC_PASS, runs[index].failures == 0);
        lcdc_bench_close(master.bench);
    }
}

Test(junit, has_a_case_for_each_vector)
{
    player good = player_open("");
    player bad = player_open("");
    play_hello(&good);
    play_hostile(&bad);
    const char *xml = render_suite((lcdc_case[]){{"good", good.bench}, {"<bad>\033", bad.bench}}, 2, "junit");
    assert_contains(xml, "tests=\"2\" failures=\"1\"");
    assert_contains(xml, "<testcase classname=\"wh1602d\" name=\"good\" time=\"0\"></testcase>");
    assert_contains(xml, "name=\"&lt;bad&gt;␛\" time=\"0\"><failure type=\"fail\"");
    assert_contains(xml, "│&lt;/script&gt;&lt;b&gt;]]&gt;&amp;│");
    assert_lacks(xml, "]]>");
    lcdc_bench_close(good.bench);
    lcdc_bench_close(bad.bench);
}
