/* What every command shares: help, usage errors, and the care for the user's files. */
#include "harness/base/list.h"
#include "harness/bench/terms/rules.h"
#include "harness/tests/support/support.h"

/* One write of 38h, which passes. */
static const char waveform[] = "$timescale 1us $end\n$var wire 1 e lcd_e $end\n$var wire 1 r lcd_rs $end\n"
                               "$var wire 8 d lcd_db [7:0] $end\n$enddefinitions $end\n"
                               "#0 0e 0r b111000 d\n#50000 1e\n#50001 0e\n#50100\n";

Test(frame, every_command_has_help_with_examples)
{
    static const char *const commands[] = {"sim", "run", "trace", "view", "flags", "modules", "rules"};
    ran overview = LCDCHECK("--help");
    assert_status(overview, 0);
    for (size_t index = 0; index < LCDC_COUNT(commands); index++) {
        assert_contains(overview.out, format("\n  %s ", commands[index]));
        ran help = LCDCHECK(commands[index], "--help");
        assert_status(help, 0);
        assert_contains(strstr(help.out, "Examples:"), format("lcdcheck %s", commands[index]));
    }
    cr_assert_str_eq(LCDCHECK("--version").out, "lcdcheck " LCDC_VERSION "\n");
}

static void assert_refused(ran result, const char *cause)
{
    assert_status(result, 2);
    assert_contains(result.err, cause);
    cr_assert_str_empty(result.out);
}

Test(frame, a_usage_error_is_exit_2_with_the_cause)
{
    assert_refused(RUN(LCDCHECK_PROGRAM), "name a command");
    assert_refused(LCDCHECK("simulate"), "no command 'simulate'");
    assert_refused(LCDCHECK("trace", "--frobnicate"), "no option --frobnicate");
    assert_refused(LCDCHECK("trace", "--modu", "wh1602d"), "did you mean --module?");
    assert_refused(LCDCHECK("trace", "--vdd"), "--vdd needs a value");
    assert_refused(LCDCHECK("trace", "--json", "--strict"), "needs a file");
    assert_refused(LCDCHECK("trace", "--json", "-", "--junit", "-", "x.vcd"),
                   "both write to standard output");
    assert_refused(LCDCHECK("modules", "wh0000"), "wh0000");
    assert_refused(LCDCHECK("rules", "\033[31m"), "'?[31m'");
}

Test(frame, rules_explains_every_rule)
{
    ran list = LCDCHECK("rules");
    for (lcdc_rule rule = LCDC_RULE_CYCLE; lcdc_rule_name(rule) != NULL; rule++) {
        assert_contains(list.out, lcdc_rule_name(rule));
        assert_contains(LCDCHECK("rules", lcdc_rule_name(rule)).out, "Usual fix: ");
    }
    assert_contains(LCDCHECK("rules", "tew").out, "pulse-width (error)");
}

Test(frame, modules_gives_limits_with_their_source)
{
    assert_contains(LCDCHECK("modules").out, "wg240128r5");
    ran sheet = LCDCHECK("modules", "WH1602D-YGK-ET");
    assert_contains(sheet.out, "section 12");
    assert_contains(sheet.out, "PWEH        min    140 ns\n");
    assert_contains(LCDCHECK("modules", "wg240128r5").out, "min    400 ns  assumed\n");
}

Test(outputs, never_replace_an_input)
{
    write_text("a.vcd", waveform);
    write_text("top.v", "module top; endmodule\n");
    assert_refused(LCDCHECK("trace", "a.vcd", "--vcd", "./a.vcd"), "would overwrite an input");
    write_text("b.gtkw", waveform);
    assert_refused(LCDCHECK("trace", "b.gtkw", "--vcd", "b.vcd"), "would overwrite an input");
    assert_refused(LCDCHECK("trace", "a.vcd", "--vcd", "c.vcd", "--log", "c.gtkw"), "both write to");
    assert_refused(LCDCHECK("sim", "--json", "top.v", "other.v"), "would overwrite an input");
    assert_refused(RUN("sh", "-c", "exec \"$0\" trace - --json a.vcd <a.vcd", LCDCHECK_PROGRAM),
                   "would overwrite an input");
    cr_assert_str_eq(read_text(scratch("a.vcd")), waveform);
}

Test(outputs, a_failed_write_is_exit_2_and_leaves_the_earlier_file_whole)
{
    static const char *const options[] = {"--json", "--junit", "--html", "--vcd",
                                          "--png",  "--pbm",   "--ppm",  "--log"};
    write_text("a.vcd", waveform);
    write_text("earlier", "precious");
    for (size_t index = 0; index < LCDC_COUNT(options); index++) {
        assert_refused(LCDCHECK("trace", "a.vcd", options[index], "no/folder"), "cannot write no/folder");
        assert_status(LCDCHECK("trace", "a.vcd", options[index], "/dev/full"), 2);
        /* A limit on file size fails a write as a full disk does. */
        assert_status(RUN("sh", "-c", "ulimit -f 0; exec \"$0\" trace a.vcd \"$1\" earlier >/dev/null 2>&1",
                          LCDCHECK_PROGRAM, options[index]),
                      2);
        cr_assert_str_eq(read_text(scratch("earlier")), "precious");
        cr_assert_str_eq(RUN("ls", "-A").out, "a.vcd\nearlier\n");
    }
}

Test(outputs, colour_needs_a_terminal_and_no_objection)
{
    write_text("a.vcd", waveform);
    const char *command = format("'%s' trace a.vcd", LCDCHECK_PROGRAM);
    cr_assert_null(strchr(LCDCHECK("trace", "a.vcd").out, '\033'));
    cr_assert_not_null(
        strchr(RUN("env", "TERM=xterm", "NO_COLOR=", "script", "-qec", command, "/dev/null").out, '\033'));
    cr_assert_null(
        strchr(RUN("env", "TERM=xterm", "NO_COLOR=1", "script", "-qec", command, "/dev/null").out, '\033'));
}
