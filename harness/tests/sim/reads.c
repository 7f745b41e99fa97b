/* The read side: WH1602D's data is valid from 100 ns after E rises until 10 ns after it falls. The core's
 * cycle is 50 ns, and its E is high for ten. */
#include "harness/tests/sim/sim_support.h"

#define POLLING(sample_at, ...) KNOBS("--set", "poll=1", "--set", sample_at, "--time", "100ms", __VA_ARGS__)

static void assert_sampled(ran result, const char *rule, double measured_ns)
{
    assert_status(result, 1);
    const json_t *finding = finding_of(result.json, rule);
    cr_assert_not_null(finding, "%s", result.out);
    cr_assert_eq(number_of(finding, "measured_ns"), measured_ns, "%s", result.out);
    cr_assert_null(finding_of(result.json, strcmp(rule, "read-hold") == 0 ? "read-access" : "read-hold"));
}

Test(reads, both_ends_of_the_window_pass)
{
    assert_shows(POLLING("sample_at=2", "--strict"), "Knobs up");
    assert_shows(POLLING("sample_at=10", "--strict"), "Knobs up");
    assert_shows(POLLING("sample_at=11", "--limit", "read-hold=50ns"), "Knobs up");
}

Test(reads, a_good_sample_is_timed_for_the_margins)
{
    for (int cycles = 2; cycles <= 10; cycles += 4) {
        ran result = POLLING(format("sample_at=%d", cycles), "--strict");
        cr_assert_eq(number_of(window_of(result.json, "read-access"), "worst_ns"), 50 * cycles);
        cr_assert_eq(number_of(window_of(result.json, "read-hold"), "margin_ns"), 10);
    }
    ran late = POLLING("sample_at=11", "--limit", "read-hold=70ns");
    cr_assert_eq(number_of(window_of(late.json, "read-hold"), "worst_ns"), 50);
}

Test(reads, just_past_either_end_fails)
{
    assert_sampled(POLLING("sample_at=2", "--limit", "tDDR=100.001ns"), "read-access", 100);
    assert_sampled(POLLING("sample_at=11", "--limit", "read-hold=49.999ns"), "read-hold", 50);
}

Test(reads, an_early_sample_is_timed)
{
    assert_sampled(POLLING("sample_at=1", "--strict"), "read-access", 50);
    assert_sampled(POLLING("sample_at=5", "--limit", "tDDR=360ns"), "read-access", 250);
}

Test(reads, a_late_sample_is_timed)
{
    assert_sampled(POLLING("sample_at=11", "--strict"), "read-hold", 50);
    assert_sampled(POLLING("sample_at=14", "--strict"), "read-hold", 200);
}

Test(reads, a_sample_on_the_opening_edge_is_found)
{
    ran result = POLLING("sample_at=0", "--strict");
    assert_contains(text_of(finding_of(result.json, "read-access"), "message"), "while nothing drives it");
}

Test(reads, a_sample_that_only_reaches_an_output_is_timed_too)
{
    assert_sampled(POLLING("sample_at=1", "--set", "ignore_busy=1"), "read-access", 50);
    assert_shows(POLLING("sample_at=2", "--set", "ignore_busy=1"), "Knobs up");
}

Test(reads, a_run_that_ends_at_rest_is_audited_too)
{
#define RESTING(sample_at) KNOBS("--set", "poll=1", "--set", "ignore_busy=1", "--set", sample_at)
    assert_sampled(RESTING("sample_at=1"), "read-access", 50);
    ran good = RESTING("sample_at=7");
    assert_shows(good, "Knobs up");
    cr_assert_eq(number_of(window_of(good.json, "read-access"), "worst_ns"), 350);
}

Test(reads, driving_during_a_read_is_contention)
{
    ran result = POLLING("sample_at=4", "--set", "fight=1", "--set", "ignore_busy=1");
    assert_status(result, 1);
    cr_assert_not_null(finding_of(result.json, "contention"));
}

#define KNOB_WIRES                                                                                 \
    ".clk_20mhz, .rst_n, .text(\"Indirect\"), .poll(1'b1), .sample_at, .lcd_e, .lcd_rs, .lcd_rw, " \
    ".start_ms(0)"

Test(reads, the_module_answers_on_a_part_of_a_wide_inout)
{
    write_text("header.sv",
               "module header(input clk_20mhz, rst_n, input [3:0] sample_at, inout [35:0] GPIO);\n"
               "  wire lcd_e, lcd_rs, lcd_rw; assign GPIO[2:0] = {lcd_e, lcd_rs, lcd_rw};\n"
               "  knobs core(" KNOB_WIRES ", .lcd_db(GPIO[19:12]));\nendmodule\n");
#define HEADER(sample_at)                                                                            \
    SIM("header.sv", KNOBS_CORE, "--pin", "e=GPIO[2]", "--pin", "rs=GPIO[1]", "--pin", "rw=GPIO[0]", \
        "--pin", "db=GPIO[19:12]", "--time", "70ms", "--set", sample_at)
    ran result = HEADER("sample_at=4");
    assert_shows(result, "Indirect");
    assert_contains(note_of(result, "contention"), "--simulator icarus");
    assert_sampled(HEADER("sample_at=1"), "read-access", 50);
}

Test(reads, the_module_answers_on_a_split_bus)
{
    write_text("split.sv",
               "module split(input clk_20mhz, rst_n, input [3:0] sample_at, output lcd_e, lcd_rs, lcd_rw,\n"
               "             output [7:0] db_out, input [7:0] db_in, output db_oe);\n"
               "  assign db_oe = core.driving;\n  assign db_out = core.value;\n"
               "  wire [7:0] bus = db_oe ? 'z : db_in;\n"
               "  knobs core(" KNOB_WIRES ", .lcd_db(bus));\nendmodule\n");
#define SPLIT(...) SIM("split.sv", KNOBS_CORE, "--time", "70ms", "--set", __VA_ARGS__)
    assert_shows(SPLIT("sample_at=2"), "Indirect");
    assert_sampled(SPLIT("sample_at=12"), "read-hold", 100);
    ran unchecked = SPLIT("sample_at=2", "--pin", "db_oe=none", "--pin", "db_in=db_in");
    assert_shows(unchecked, "Indirect");
    assert_contains(note_of(unchecked, "contention"), "--pin db_oe=");
}
