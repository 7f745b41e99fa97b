/* A report says whose limit it used, and gives only advice that the core has not taken already. */
#include "harness/tests/bench/report_of.h"

Test(telling, a_limit_that_was_overridden_is_called_so_in_every_format)
{
    const char *vector =
        write_text("case.vec", "powered-for 1s\npins db=0Ch 1us e=1 500ns e=0 1ms\ntext \"Hi\"\n");
    assert_status(LCDCHECK("run", vector, "--vcd", "case.vcd"), 0);
    const char *limits[] = {"PWEH=10ns", "PWEH=501ns"};
    for (int broken = 0; broken < 2; broken++) {
        ran result = LCDCHECK("trace", "case.vcd", "--limit", limits[broken], "--json", "a.json", "--junit",
                              "a.xml", "--html", "a.html");
        assert_status(result, broken);
        assert_contains(result.out, "overridden");
        assert_contains(read_text(scratch("a.xml")), "overridden");
        assert_contains(read_text(scratch("a.html")), "by --limit");
        const json_t *report = json_load_file(scratch("a.json"), 0, NULL);
        cr_assert(json_is_true(json_object_get(window_of(report, "pulse-width"), "overridden")));
        cr_assert(json_is_false(json_object_get(window_of(report, "cycle"), "overridden")));
        cr_assert_null(strstr(result.out, "WH1602D needs"));
    }
}

Test(telling, only_a_core_that_never_polls_is_told_to)
{
#define HASTY "pins rw=0 db=0Ch 1us e=1 1us e=0 2us e=1 1us e=0 1ms\n"
#define POLL "pins db=z rw=1 1us e=1 1us e=0 1us\n"
    expect_told(HASTY, "busy", "or poll the busy flag");
    const char *const polling[] = {POLL HASTY, HASTY POLL};
    for (size_t index = 0; index < 2; index++) {
        const char *fix = text_of(finding_of(report_of(polling[index]), "busy"), "fix");
        cr_assert(strstr(fix, "wait") != NULL && strstr(fix, "poll") == NULL, "%s", fix);
    }
}

Test(telling, data_that_comes_too_soon_is_not_called_a_command)
{
    expect_told(
        "module ili9341\nbus 8080\npins cs=0 dc=0 db=01h 1us wr=0 1us wr=1 1us dc=1 1us wr=0 1us wr=1 1us",
        "busy", "a data byte came");
}
