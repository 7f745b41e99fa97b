/* The run goes on while logic that can reach the pins is counting, and only then. */
#include "harness/tests/sim/sim_support.h"

static ran splash(int pause_ms, bool refreshes, const char *simulator)
{
    return SIM(SOURCE("harness/tests/sim/cores/splash.v"), "--set", format("pause_ms=%d", pause_ms), "--set",
               format("refreshes=%d", refreshes), "--simulator", simulator);
}

static void assert_waits_for_counters(const char *simulator)
{
    for (int refreshes = 0; refreshes < 2; refreshes++) {
        ran late = splash(3000, refreshes, simulator);
        assert_status(late, 1);
        cr_assert_gt(number_of(finding_of(late.json, "busy"), "first_ns"), 3e9);

        ran too_late = splash(4000, refreshes, simulator);
        assert_shows(too_late, "Wait");
        assert_contains(note_of(too_late, "counting"), "still counting at the end (timer)");

        ran resting = splash(0, refreshes, simulator);
        assert_shows(resting, "Wait");
        cr_assert_lt(number_of(resting.json, "end_ns"), 1e9);
        cr_assert_str_empty(note_of(resting, "counting"));
    }
}

Test(rest, in_verilator)
{
    assert_waits_for_counters("verilator");
}

Test(rest, in_icarus)
{
    assert_waits_for_counters("icarus");
}

Test(rest, a_blank_glass_is_an_error_only_once_the_display_has_settled)
{
#define BLANK(...) SIM(KNOBS_CORE, "--set", "text=0x2020202020202020", __VA_ARGS__)
    const char *const times[][2] = {{"100ms", "warning"}, {"500ms", "error"}};
    for (size_t index = 0; index < LCDC_COUNT(times); index++) {
        ran result = BLANK("--time", times[index][0]);
        cr_assert_str_eq(text_of(finding_of(result.json, "nothing-shown"), "severity"), times[index][1]);
    }
    assert_status(BLANK("--set", "poll=0"), 1);
    assert_status(BLANK("--expect-row", "1="), 0);
    assert_status(BLANK("--allow", "nothing-shown"), 0);
}

Test(rest, zeros_from_an_input_that_nobody_set_are_not_the_cores_fault)
{
    ran held = SIM(KNOBS_CORE);
    assert_status(held, 0);
    assert_contains(text_of(finding_of(held.json, "unwritten-dots"), "message"),
                    "from text, which was held at 0");
    assert_status(SIM(KNOBS_CORE, "--set", "text=0", "--set", "start_ms=0"), 1);
}
