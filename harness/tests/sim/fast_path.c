/* Skipping falling edges must never show in a report. */
#include "harness/tests/sim/sim_support.h"

#define EDGES(use, ...) \
    SIM(SOURCE("harness/tests/sim/cores/edges.sv"), "-G", use, "--time", "300ms", __VA_ARGS__)

static bool skips(ran result)
{
    return strstr(note_of(result, "simulator"), "skipping") != NULL;
}

static void assert_alike(ran fast, ran plain)
{
    cr_assert_not(skips(plain));
    cr_assert_geq(number_of(fast.json, "transfers"), 8);
    json_object_del(fast.json, "notes");
    json_object_del(plain.json, "notes");
    cr_assert(json_equal(fast.json, plain.json), "%s\n%s", fast.out, plain.out);
    cr_assert_str_eq(read_text(scratch("fast.log")), read_text(scratch("plain.log")));
}

static void compare(const char *use, bool may_skip, double pulse_ms)
{
    ran fast = EDGES(use, "--set", "clk_700hz=0", "--log", "fast.log");
    cr_assert_eq(skips(fast), may_skip);
    cr_assert_eq(number_of(window_of(fast.json, "pulse-width"), "worst_ns"), pulse_ms * 1e6);
    assert_alike(fast, EDGES(use, "--set", "clk_700hz=0", "--log", "plain.log", "--every-edge"));
}

Test(fast_path, applies_to_rising_edges_only)
{
    compare("USE=\"rising\"", true, 1);
}

Test(fast_path, follows_a_clock_that_a_register_makes)
{
    compare("USE=\"divided\"", true, 2);
}

Test(fast_path, not_to_a_core_that_uses_the_falling_edge)
{
    compare("USE=\"falling\"", false, 1);
}

Test(fast_path, not_to_a_gated_clock)
{
    ran fast = EDGES("USE=\"gated\"", "--set", "clk_700hz=0", "--log", "fast.log");
    cr_assert_not(skips(fast));
    assert_alike(fast, EDGES("USE=\"gated\"", "--set", "clk_700hz=0", "--log", "plain.log", "--every-edge"));
}

Test(fast_path, not_where_e_is_made_from_the_clock)
{
    compare("USE=\"strobe\"", false, 0.5);
}

Test(fast_path, is_judged_for_each_of_two_clocks)
{
    ran fast = EDGES("USE=\"sampled\"", "--log", "fast.log");
    cr_assert(skips(fast));
    cr_assert_str_eq(note_of(fast, "clock"), "clk_1khz at 1 kHz, clk_700hz at 700 Hz");
    assert_alike(fast, EDGES("USE=\"sampled\"", "--log", "plain.log", "--every-edge"));
}

Test(fast_path, holds_for_a_core_that_polls)
{
#define POLLED(...) \
    KNOBS("--set", "poll=1", "--set", "sample_at=3", "--set", "again=3", "--time", "70ms", __VA_ARGS__)
    ran fast = POLLED("--log", "fast.log");
    cr_assert(skips(fast));
    assert_alike(fast, POLLED("--log", "plain.log", "--every-edge"));
}

Test(fast_path, a_period_that_is_no_whole_picosecond_does_not_drift)
{
    /* The first E falls at rising edge 66, which is 65.5 periods in. */
    const char *const second_clock[][2] = {{"--set", "clk_700hz=0"}, {"--clock", "clk_700hz=7Hz"}};
    for (size_t index = 0; index < 2; index++) {
        ran result = SIM(SOURCE("harness/tests/sim/cores/edges.sv"), "--clock", "clk_1khz=3Hz",
                         second_clock[index][0], second_clock[index][1], "--limit", "PWEH=1s");
        cr_assert_float_eq(number_of(finding_of(result.json, "pulse-width"), "first_ns"), 21833333333.333,
                           0.0004);
    }
}
