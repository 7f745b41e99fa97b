#include "harness/tests/trace/waves.h"

#ifndef __has_feature
#define __has_feature(feature) 0 /* NOLINT: only clang has it */
#endif

#define COLUMNS "Time [s],E,RS,D4,D5,D6,D7\n"

static void assert_refused(ran result, const char *cause)
{
    assert_status(result, 2);
    assert_contains(result.err, cause);
    cr_assert_str_empty(result.out);
}

Test(refusals, give_the_place_and_the_cause)
{
    static const char *const cases[][2] = {
        {"", "wave is empty"},
        {" \n\n", "wave is empty"},
        {"\177ELF", "wave is not text but a binary file"},
        {"module top;\nendmodule\n", "wave is neither a VCD nor a CSV"},
        {"$timescale 1ns $end\n$var wire 1 e e $end\n",
         "wave:2: the header is cut off: the file ends before $enddefinitions"},
        {"$timescale 1ns $end\n$var wire", "wave:2: the header is cut off: the file ends inside $var"},
        {"$timescale 1ns $end\n#0\n", "wave:2: expected a declaration"},
        {"$timescale 3 weeks $end\n", "wave:1: '3 weeks' is not a timescale"},
        {"$timescale 0ns $end\n", "is not a timescale"},
        {"$var wire 1 e e $end $enddefinitions $end\n",
         "no $timescale; say what its times count, as in --timescale"},
        {"$timescale 1ns $end $enddefinitions $end\n", "declares no signals"},
        {"$var port [7:0] <0 db $end $enddefinitions $end\n", "extended VCD"},
        {"$var wire $end\n", "a $var needs a type, a width"},
        {"$var wire 1 e e\n$var wire 1 s rs $end\n", "wave:2: the $var before this has no $end"},
        {"$var wire -1 e e $end\n", "'-1' is not the width"},
        {"\n$var wire 99999999999999999999 e e $end\n",
         "wave:2: a width of 99999999999999999999 bits is past the limit"},
        {HEADER "#10\n#9\n", "wave:8: time runs backwards, from #10 to #9"},
        {HEADER "#1000000000000001\n", "wave:7: time overflows"},
        {HEADER "#18446744073709551617\n", "wave:7: time overflows"},
        {HEADER "#-5\n", "wave:7: '#-5' is not a time"},
        {HEADER "#5x\n", "'#5x' is not a time"},
        {HEADER "#0\n1q\n", "wave:8: no $var declares the code 'q'"},
        {HEADER "b12 d\n", "wave:7: '12' is no logic value for db"},
        {HEADER "b100000000 d\n", "db has 8 bits, and its value '100000000' has 9"},
        {HEADER "r1.5 e\n", "not bits"},
        {HEADER "?\n", "'?' is neither a time nor a value change"},
        {HEADER HEADER, "wave:7: $timescale after $enddefinitions"},
        {"Time,E,RS,D4,D5,D6,D7\n", "wave:1: the column 'Time' has no unit"},
        {COLUMNS "2,0,0,0,0,0,0\n1,0,0,0,0,0,0\n", "wave:3: time runs backwards"},
        {COLUMNS "#VALUE!,0,0,0,0,0,0\n", "wave:2: '#VALUE!' is not a time"},
        {COLUMNS "5 ms,0,0,0,0,0,0\n", "'5 ms' is not a time"},
        {COLUMNS "1e7,0,0,0,0,0,0\n", "wave:2: time overflows"},
        {COLUMNS "1e99,0,0,0,0,0,0\n", "wave:2: time overflows"},
        {COLUMNS "2026-01-05T09:00:00,0,0,0,0,0,0\n", "export relative times"},
        {COLUMNS "0,5,0,0,0,0,0,0\n", "a decimal comma needs semicolons"},
        {COLUMNS "0,0,0,3.3,0,0,0\n", "wave:2: column 4 has '3.3' where 0 or 1 belongs"},
        {COLUMNS "0,0,0,0,0,0\n", "column 7 has ''"},
        {"Time [ns];E;RS;D4;D5;D6;D7\n1,250;0;0;0;0;0;0\n", "the time '1,250' is ambiguous"},
        {"Time [s],E,E,RS,D4,D5,D6,D7\n", "--pin e=column2.E"},
    };
    for (size_t index = 0; index < sizeof cases / sizeof *cases; index++) {
        assert_refused(TRACE(write_text("wave", cases[index][0])), cases[index][1]);
    }
}

Test(refusals, of_the_command_line)
{
    assert_refused(LCDCHECK("trace", "a.vcd", "b.vcd"), "one waveform");
    assert_refused(TRACE("absent.vcd"), "cannot read absent.vcd");
    assert_refused(TRACE("-"), "standard input is empty");
    assert_refused(TRACE(FIXTURE("ghdl.vcd"), "--timescale", "soon"), "--timescale: 'soon'");
    assert_refused(TRACE(FIXTURE("saleae.csv")), "signals: Channel 0, Channel 1");
}

Test(refusals, leave_an_earlier_output_whole)
{
    const char *report = write_text("report.json", "earlier");
    assert_status(LCDCHECK("trace", "--json", report, write_text("wave", HEADER "#10\n#9\n")), 2);
    cr_expect_str_eq(read_text(report), "earlier");
}

/* The input is what a command prints, so it may be endless. The sanitizers need more address space than
 * any cap on it could allow. */
static ran trace_capped(unsigned megabytes, const char *command)
{
#if defined(__SANITIZE_ADDRESS__) || __has_feature(address_sanitizer)
    const char *cap = "";
    (void)megabytes;
#else
    const char *cap = format("ulimit -v %u;", 1024 * megabytes);
#endif
    return SHELL(format("{ %s; } 2> /dev/null | (%s ulimit -t 60; \"$0\" trace --json - -)", command, cap),
                 (HEADER));
}

Test(limits, endless_input_is_refused_quickly_in_little_memory)
{
    assert_refused(trace_capped(64, "echo \"$1\"; yes b1 | tr -d '\\n'"),
                   "a word is longer than the limit of 2097152 bytes");
    assert_refused(trace_capped(64, "echo '" COLUMNS "'; yes '0, ' | tr -d '\\n'"),
                   "a line is longer than the limit");
    assert_refused(trace_capped(64, "yes '$scope module m $end'"), "standard input:257: scopes nest deeper");
    assert_refused(trace_capped(64, "yes \"\\$scope module $(printf %0100d 0) \\$end\""),
                   "longer than the limit of 4096");
    assert_refused(trace_capped(64, "yes '$comment lcdcheck option x $end'"),
                   "limit of 1024 lcdcheck comments");
    assert_refused(trace_capped(64, "yes title"), "neither a VCD nor a CSV");
    assert_refused(trace_capped(64, "printf 'Time [s]'; seq -f ',c%g' 1024 | tr -d '\\n'"),
                   "limit of 1024 columns");
    assert_refused(trace_capped(64, "printf '$var wire 1 %065d a $end' 0"), "limit of 64 bytes");
    assert_refused(trace_capped(256, "yes '$var wire 1 ! a $end'"),
                   "standard input:1000001: more than the limit");
    assert_refused(trace_capped(256, "yes \"\\$var wire 1 ! $(printf %04000d 0) \\$end\""),
                   "limit of 128 MB");
}

Test(limits, input_at_the_limits_is_checked)
{
    assert_status(trace_capped(64, "echo '$var wire 1048576 ! a $end' \"$1\"; printf 'b%01048576d !\\n' 1"),
                  1);
    assert_refused(trace_capped(64, "echo '$var wire 1048577 ! a $end'"), "past the limit of 1048576");
    assert_status(trace_capped(64, "yes '$scope module m $end' | head -n 256; echo \"$1\""), 1);
    assert_status(trace_capped(64, "printf '$var wire 1 %064d a $end %s' 0 \"$1\""), 1);
    assert_status(trace_capped(64, "printf '$comment %02097152d $end %s' 0 \"$1\""), 1);
    assert_refused(trace_capped(64, "printf '$comment %02097160d $end %s' 0 \"$1\""),
                   "longer than the limit");
    ran longest = trace_capped(64, "echo \"$1 #0 0e #1000000000000000\"");
    cr_expect_eq(number_of(longest.json, "end_ns"), 1e15);
}

Test(limits, memory_does_not_grow_with_the_body)
{
    ran result =
        trace_capped(64, "echo '$var wire 1 ! clk $end' \"$1 #0 0e\"; yes '#5 1! 0!' | head -c 200000007");
    assert_status(result, 1);
    cr_expect_eq(number_of(result.json, "end_ns"), 5);
}
