/* Sweeps, and the record of what went into a run. */
#include "harness/tests/sim/sim_support.h"

#define STROBE                                                  \
    SOURCE("harness/tests/signoff/cores/strobe.v"), "--script", \
        SOURCE("harness/tests/signoff/cores/strobe.vec")

static const json_t *point_of(ran result, size_t index)
{
    cr_assert_not_null(result.json, "%s", result.err);
    return json_array_get(json_object_get(result.json, "sweep"), index);
}

Test(sweep, finds_a_rounding_fault_and_says_how_to_repeat_it)
{
    ran result = SIM(STROBE, "--sweep", "CLK_HZ=50MHz,25MHz,100MHz", "--junit", "sweep.xml");
    assert_status(result, 1);
    static const char *const verdicts[] = {"pass", "fail", "pass"};
    for (size_t index = 0; index < LCDC_COUNT(verdicts); index++) {
        cr_assert_str_eq(text_of(point_of(result, index), "verdict"), verdicts[index]);
    }
    cr_assert_str_eq(text_of(json_object_get(point_of(result, 1), "values"), "CLK_HZ"), "25MHz");
    cr_assert_eq(number_of(finding_of(result.json, "pulse-width"), "measured_ns"), 120,
                 "three cycles of 40 ns");
    assert_contains(read_text(scratch("sweep.xml")), "name=\"sweep: CLK_HZ=25MHz\" time=\"0\"><failure");
    ran again =
        RUN("bash", "-c", format("PATH='%s':$PATH; %s", LCDC_BUILD_DIR, note_of(result, "to repeat")));
    assert_status(again, 1);
    assert_contains(again.out, "E was high for 120 ns");
}

Test(sweep, two_sweeps_give_each_pair)
{
    ran result =
        SIM(STROBE, "--clock", "clk_50mhz=1MHz", "--sweep", "CLK_HZ=50MHz,100MHz", "--sweep", "HALVES=0,1");
    assert_status(result, 0);
    cr_assert_str_eq(text_of(json_object_get(point_of(result, 2), "values"), "CLK_HZ"), "100MHz");
    cr_assert_str_eq(text_of(json_object_get(point_of(result, 2), "values"), "HALVES"), "0");
    cr_assert_null(point_of(result, 4));
}

Test(sweep, mistakes_are_refused)
{
    const char *ten = "0,1,2,3,4,5,6,7,8,9";
    assert_refused(SIM(STROBE, "--sweep", format("A=%s", ten), "--sweep", format("B=%s", ten), "--sweep",
                       format("C=%s,10", ten)),
                   "1000 points");
    assert_refused(SIM(STROBE, "--sweep", "CLK_HZ"), "NAME=VALUE");
    assert_refused(SIM(STROBE, "--sweep", "CLK_HZ=1,,2"), "NAME=VALUE");
    assert_refused(SIM(STROBE, "--sweep", "CLK_MHZ=12.5MHz"), "whole number");
    assert_refused(SIM(STROBE, "--sweep", "NO_SUCH=1,2"), "NO_SUCH");
}

Test(audit, each_format_names_the_inputs)
{
    ran result = SIM(STROBE, "-GHALVES=1", "--limit", "tH=5ns", "--junit", "lcd.xml", "--html", "lcd.html");
    assert_status(result, 0);
    const json_t *inputs = json_object_get(result.json, "inputs");
    const char *digest =
        format("%.64s", RUN("sha256sum", SOURCE("harness/tests/signoff/cores/strobe.v")).out);
    const char *texts[] = {json_dumps(inputs, 0), read_text(scratch("lcd.xml")),
                           read_text(scratch("lcd.html"))};
    const char *parts[] = {digest, "strobe.vec", "HALVES=1", "tH=5ns", "Verilator 5"};
    for (size_t index = 0; index < LCDC_COUNT(texts) * LCDC_COUNT(parts); index++) {
        assert_contains(texts[index / LCDC_COUNT(parts)], parts[index % LCDC_COUNT(parts)]);
    }
    free((char *)texts[0]);
    assert_contains(LCDCHECK("--version").out, text_of(inputs, "version"));
}
