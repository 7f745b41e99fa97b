#include "harness/tests/sim/sim_support.h"

#define SWEEP(...) KNOBS("--corners", "--time", "110ms", __VA_ARGS__)

/* A letter a corner: '.' passes, 'f' fails, and capitals 'D' and 'F' also show another screen. */
static const char *outcomes(ran result)
{
    const json_t *corners = json_object_get(result.json, "corners");
    const char *letters = "";
    for (size_t index = 0; index < json_array_size(corners); index++) {
        const json_t *corner = json_array_get(corners, index);
        bool passes = strcmp(text_of(corner, "verdict"), "pass") == 0;
        bool same = json_is_true(json_object_get(corner, "same_screen"));
        letters = format("%s%c", letters, same ? (passes ? '.' : 'f') : (passes ? 'D' : 'F'));
    }
    return letters;
}

static const char *cause_of(ran result, size_t corner)
{
    return text_of(json_array_get(json_object_get(result.json, "corners"), corner), "cause");
}

Test(corners, a_careful_core_passes_all)
{
    ran result = SWEEP("--expect-row", "1=Knobs up");
    assert_status(result, 0);
    cr_assert_str_eq(outcomes(result), ".......");
}

Test(corners, waits_for_the_nominal_oscillator_fail_the_slow_one)
{
    ran result = SWEEP("--set", "hasty=1");
    assert_status(result, 1);
    cr_assert_str_eq(outcomes(result), "F......");
    cr_assert_eq(json_array_size(json_object_get(result.json, "findings")), 0);
    assert_contains(cause_of(result, 0), "busy: ");
    assert_contains(cause_of(result, 0), "190 kHz");
}

Test(corners, one_function_set_does_not_leave_four_bit_mode)
{
    ran result = SWEEP("--set", "no_wake_up=1");
    assert_status(result, 1);
    cr_assert_neq(outcomes(result)[4], '.');
    cr_assert_eq(strspn(outcomes(result), "."), 4);
}

Test(corners, a_core_that_never_clears_shows_the_random_ram)
{
    ran result = SWEEP("--set", "no_clear=1");
    assert_status(result, 1);
    cr_assert_eq(outcomes(result)[6], 'D');
    assert_contains(cause_of(result, 6), "row 1 shows \"Knobs up");
}

Test(corners, a_moving_picture_is_compared_fairly)
{
    const char *const habits[] = {"again=2", "again=3"};
    for (size_t index = 0; index < 2; index++) {
        ran result = KNOBS("--corners", "--time", "70ms", "--set", "poll=1", "--set", "sample_at=5", "--set",
                           habits[index]);
        cr_assert_str_eq(outcomes(result), ".......", "%s", result.out);
    }
}

Test(corners, a_moving_picture_can_still_differ)
{
    cr_assert_eq(outcomes(SWEEP("--set", "again=3", "--set", "no_clear=1"))[6], 'D');
}

Test(corners, a_slow_chip_gets_the_time_that_it_needs)
{
    ran result = KNOBS("--corners", "--time", "59.5ms", "--set", "poll=1", "--set", "sample_at=5");
    assert_shows(result, "Knobs up");
}

Test(corners, our_masters_pass_and_are_found_without_being_listed)
{
    ran text = SIM(write_text("copy.sv", read_text(SOURCE("rtl/examples/hello_world.sv"))), "--corners",
                   "--time", "70ms");
    assert_shows(text, "Hello, world!");
    cr_assert_str_eq(outcomes(text), ".......");
    ran dots = SIM(SOURCE("rtl/examples/picture_wg12232a.sv"), "--module", "wg12232a", "--corners");
    assert_status(dots, 0);
    cr_assert_str_eq(outcomes(dots), "..");
    ran large = SIM(SOURCE("rtl/examples/picture_wg240128r5.sv"), "--module", "wg240128r5", "--corners");
    assert_status(large, 0);
    cr_assert_str_eq(outcomes(large), "..");
}

Test(corners, the_faulty_examples_fail_with_their_cause)
{
    ran chart = SIM(SOURCE("rtl/examples/winstar_chart.sv"), "--corners", "--time", "120ms");
    assert_status(chart, 1);
    assert_contains(chart.out, "nibble-pair");
    ran waits = SIM(SOURCE("rtl/examples/waits_for_270khz.sv"), "--corners", "--time", "120ms");
    assert_status(waits, 1);
    assert_contains(cause_of(waits, 0), "busy: ");
}
