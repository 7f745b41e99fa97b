/* What sets a recording apart from a simulation: it is sampled, starts late, pauses and ends anywhere. */
#include "harness/tests/support/saving.h"
#include "harness/tests/trace/waves.h"

static const char *after_initialising(const char *changes)
{
    return write_text("wave.vcd", format("%s%s", initialised(), changes));
}

Test(recordings, read_data_is_compared_with_the_model)
{
    const char *lead = format("%s%s", strobe(70000, 1, 0, 'A'), strobe(71000, 0, 0, 0x80));
    assert_status(TRACE(after_initialising(format("%s%s", lead, strobe(72000, 1, 1, 'A')))), 0);
    ran wrong = TRACE(after_initialising(format("%s%s", lead, strobe(72000, 1, 1, 'B'))));
    assert_status(wrong, 1);
    cr_expect_not_null(finding_of(wrong.json, "readback"));
}

Test(recordings, a_bench_without_an_lcd_is_told_that_reads_got_no_answer)
{
    ran open = TRACE(after_initialising("#70000000 1w bz d #70000200 1e #70000700 0e #70001000\n"));
    assert_contains(note_of(open, "no answer"), "lcdcheck sim");
    ran answered = TRACE(
        after_initialising("#70000000 1w bz d #70000200 1e #70000290 b0 d #70000700 0e bz d #70001000\n"));
    assert_status(answered, 0);
    cr_expect_str_eq(note_of(answered, "no answer"), "");
}

Test(recordings, one_without_data_says_so)
{
    assert_contains(note_of(TRACE(after_initialising("")), "no data"), "may end too soon");
    cr_expect_str_eq(note_of(TRACE(FIXTURE("ghdl.vcd")), "no data"), "");
}

Test(recordings, a_coarse_capture_is_unsure_and_no_alarm)
{
    const char *body = format("%s#70000000 1s #70000200 1e #70000700 0e 0s\n", initialised());
    const char *exact = write_text("exact.vcd", format("$version Saleae $end\n%s", body));
    ran alarmed = TRACE(exact);
    cr_expect_not_null(finding_of(alarmed.json, "address-hold"));
    assert_contains(note_of(alarmed, "sampling"), "--resolution '100 ns'");
    ran told[] = {
        TRACE(exact, "--resolution", "100ns"),
        TRACE(write_text("rate.vcd",
                         format("$comment Acquisition with 8/8 channels at 10 MHz $end\n%s", body)))};
    for (size_t index = 0; index < 2; index++) {
        assert_status(told[index], 0);
        cr_expect_eq(number_of(window_of(told[index].json, "address-hold"), "unsure"), 1);
        cr_expect_str_eq(note_of(told[index], "sampling"), "");
    }
    assert_status(TRACE("rate.vcd", "--resolution", "10ns"), 1);
    const char *titled = format("; Sample rate: 12,5 MS/s\n%s", read_text(FIXTURE("kingst.csv")));
    cr_expect_str_eq(note_of(TRACE(write_text("titled.csv", titled)), "sampled"), "every 80 ns");
}

Test(recordings, a_late_one_is_told_its_bus_mode)
{
    const char *path = write_text(
        "late.vcd", format(HEADER "#0 0e 0s 0w b0 d\n%s%s", strobe(10, 1, 0, 0x40), strobe(12, 1, 0, 0x10)));
    assert_contains(note_of(TRACE(path, "--pin", "db=db[7:4]"), "hint"), "add --start 4bit");
    ran told = TRACE(path, "--pin", "db=db[7:4]", "--start", "4bit");
    assert_status(told, 0);
    cr_expect_str_eq(row_of(told.json, 1), "A");
    cr_expect_str_eq(note_of(told, "hint"), "");
    cr_expect_str_eq(note_of(TRACE(FIXTURE("ghdl.vcd")), "hint"), "");
}

Test(recordings, a_pause_is_no_undefined_level_and_breaks_no_window)
{
    ran paused = TRACE(
        after_initialising("#70000000 1s b1000001 d #70000200 1e #70000210 $dumpoff xe xs xw bx d $end\n"
                           "#71000000 $dumpon 0e 0s 0w b0 d $end #72000000\n"));
    assert_status(paused, 0);
    cr_expect_str_eq(row_of(paused.json, 1), "A");
    assert_contains(note_of(paused, "paused"), "70.000210 ms to 71.000000 ms");
    ran ended = TRACE(after_initialising("#70000000 $dumpoff xe xs xw bx d $end #90000000\n"));
    assert_status(ended, 0);
    cr_expect_eq(number_of(ended.json, "end_ns"), 70000000);
}

Test(recordings, x_z_and_u_on_a_pin_are_reported)
{
    static const char *const values[] = {"x1000001", "z", "U0", "W", "-"};
    for (size_t index = 0; index < 5; index++) {
        ran result = TRACE(
            after_initialising(format("#70000000 1s b%s d #70000200 1e #70000700 0e\n", values[index])));
        cr_expect_not_null(finding_of(result.json, "undefined-level"), "%s", values[index]);
    }
}

Test(recordings, a_cut_body_is_checked_up_to_the_cut)
{
    static const char *const stumps[] = {"#7", "#", "b01", "b01 ", "1", "1q", "$comment the en", "$dumpv"};
    for (size_t index = 0; index < sizeof stumps / sizeof *stumps; index++) {
        ran result = TRACE(after_initialising(format("%s%s", strobe(70000, 1, 0, 'A'), stumps[index])));
        assert_status(result, 0);
        cr_expect_str_eq(row_of(result.json, 1), "A");
        assert_contains(note_of(result, "cut off"), "line 29; it was checked up to 70.000700 ms");
    }
    cr_expect_str_eq(note_of(TRACE(after_initialising("#70000000 1s")), "cut off"), "");
    ran prefix =
        TRACE(write_text("wave.vcd", format("$var wire 1 e2 other $end %s#70000000 1e", initialised())));
    assert_contains(note_of(prefix, "cut off"), "cut off");

    ran table = TRACE(write_text("wave.csv", format("%s0.01, 0, 1,", read_text(FIXTURE("kingst.csv")))));
    assert_greeting(table);
    assert_contains(note_of(table, "cut off"), "cut off");
    write_saved("whole.gz", read_text(FIXTURE("ghdl.vcd")), SAVED_GZIP);
    ran packed = SHELL("head -c -4 \"$1\" | \"$0\" trace --json - -", "whole.gz");
    assert_greeting(packed);
    assert_contains(note_of(packed, "cut off"), "cut off");
}

Test(recordings, no_transfer_is_no_pass)
{
    ran result = TRACE(write_text("wave.vcd", HEADER "#0 0e 0s 0w b0 d #1000\n"));
    assert_status(result, 1);
    cr_expect_str_eq(text_of(result.json, "verdict"), "empty");
    assert_contains(note_of(result, "cause"), "power-on wait");
}

/* `db` is the output, and the file gains an enable and perhaps an input. */
static ran trace_split(const char *input, const char *changes)
{
    const char *text =
        format("$var wire 1 o drive $end $var wire 8 i back $end\n%s%s", initialised(), changes);
    const char *start = strstr(text, "#0 ") + 3;
    return TRACE(write_text("wave.vcd", format("%.*s1o %s", (int)(start - text), text, start)), "--pin",
                 "db_oe=drive", "--pin", input);
}

Test(recordings, a_split_bus_is_joined)
{
    const char *read = "#70000000 %do 1w b%s i #70000200 1e #70000700 0e #70001000\n";
    assert_status(trace_split("db_in=back", format(read, 0, "0")), 0);
    cr_expect_not_null(finding_of(trace_split("db_in=back", format(read, 0, "101")).json, "readback"));
    cr_expect_not_null(finding_of(trace_split("db_in=back", format(read, 1, "0")).json, "contention"));
    assert_status(trace_split("db_in=none", format(read, 0, "101")), 0);
    cr_expect_not_null(finding_of(trace_split("db_in=none", format(read, 1, "0")).json, "contention"));
    ran released = trace_split("db_in=back", "#70000000 0o 1s #70000200 1e #70000700 0e\n");
    cr_expect_not_null(finding_of(released.json, "undefined-level"));
}

Test(recordings, an_interrupted_wait_for_input_gives_the_report_so_far)
{
    /* The padding exceeds what the pipe holds, so the program has caught its signals once that is written. */
    ran result = SHELL("mkfifo pipe; \"$0\" trace --json - pipe & exec 3> pipe; cat \"$1\" >&3;"
                       "head -c 1000000 /dev/zero | tr '\\0' '\\n' >&3; kill -TERM $!; exec 3>&-; wait $!",
                       FIXTURE("ghdl.vcd"));
    assert_status(result, 1);
    cr_assert_str_eq(row_of(result.json, 1), "Hi");
    cr_assert(finding_of(result.json, "pulse-width") != NULL &&
              finding_of(result.json, "incomplete") != NULL);
    assert_contains(note_of(result, "stopped"), "interrupted");
}
