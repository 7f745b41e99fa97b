#include "harness/tests/support/support.h"

static const char *const simulators[] = {"verilator", "icarus", "ghdl"};

/* Display On, so that the run has something to check. */
#define PRELUDE "powered-for 1s\nset code=0Ch\npulse strobe\nwait 100us\n"

static ran play_in(const char *simulator, const char *script)
{
    write_text("host.vec", script);
    const char *core = strcmp(simulator, "ghdl") == 0 ? SOURCE("harness/tests/script/host.vhd")
                                                      : SOURCE("harness/tests/script/host.sv");
    return LCDCHECK("sim", core, "--simulator", simulator, "--reset", "rst_n:low", "--clock", "clk_1mhz=1MHz",
                    "--clock", "slow_clk_300khz=300kHz", "--script", "host.vec", "--time", "5ms", "--json",
                    "-");
}

static void assert_passes_everywhere(const char *script)
{
    for (size_t index = 0; index < 3; index++) {
        ran result = play_in(simulators[index], format(PRELUDE "%s", script));
        cr_assert_eq(result.status, 0, "in %s: %s%s", simulators[index], result.out, result.err);
    }
}

/* The script's own first line is line 5. */
static void assert_fails_everywhere(const char *script, const char *message)
{
    for (size_t index = 0; index < 3; index++) {
        ran result = play_in(simulators[index], format(PRELUDE "%s", script));
        assert_status(result, 1);
        cr_assert_str_eq(text_of(finding_of(result.json, "expect"), "message"), message, "in %s: %s",
                         simulators[index], result.out);
        cr_assert_eq(number_of(finding_of(result.json, "expect"), "count"), 1);
    }
}

Test(script, an_edge_sees_what_was_set_before_it_and_not_at_it)
{
    assert_passes_everywhere("wait 1 clock\nset count=1\nexpect port fast=0\n"
                             "wait 999ns\nexpect port fast=0\n"
                             "wait 1ns\nset count=0\nexpect port fast=1\n"
                             "wait 1us\nset count=1\nexpect port fast=1\nset count=0\n"
                             "wait 5 clocks\nexpect port fast=1\n");
}

Test(script, pulses_last_as_long_as_they_say)
{
    assert_passes_everywhere(
        "pulse count\nexpect port fast=1\nexpect port count=0\n"
        "pulse count for 4 clocks\nwait 3 clocks\nexpect port fast=5\n"
        "pulse count code=2 for 10us\nexpect port fast=15\nexpect port code=0Ch\n"
        "set count=1\npulse count for 2 clocks\nexpect port fast=15\nexpect port count=1\n"
        "repeat 2\nrepeat 3\nwait 1 clock\nend\nend\nexpect port fast=21\n");
}

Test(script, each_clock_is_counted_by_itself)
{
    assert_passes_everywhere("wait 1 clock of slow_clk_300khz\npulse count for 30 clocks of slow_clk_300khz\n"
                             "expect port slow=30\nexpect port fast=100\n");
}

Test(script, the_first_action_waits_for_the_reset)
{
    for (size_t index = 0; index < 3; index++) {
        assert_status(
            play_in(simulators[index],
                    "powered-for 1s\nset code=0Ch\npulse count\nexpect port fast=1\npulse strobe\n"),
            0);
    }
}

Test(script, waiting_for_a_value)
{
    assert_passes_everywhere("wait 1 clock\nset count=1\nwait until fast=7 within 7us\nset count=0\n"
                             "wait until fast[2]=1 within 0\nwait 2 clocks\nexpect port fast=7\n");
    assert_fails_everywhere(
        "wait 1 clock\nset count=1\nwait until fast=7 within 6999ns\nexpect port fast=0\n",
        "host.vec:7: fast is 06h, not 07h, after waiting 6999 ns; the script stops here");
}

Test(script, send_makes_one_transfer_for_each_item)
{
    assert_passes_everywhere(
        "handshake count=1 until ready=1\nsend code 1 \"AB\" 10h\nwait 4 clocks\nexpect port sum=94h\n");
}

Test(script, wide_values_and_text)
{
    assert_passes_everywhere(
        "set text \"Hello, \\\"world\\\"\\xE4\"\nexpect port echo[159:152]=48h\nexpect port "
        "echo[47:32]=E420h\n"
        "set text = 0x8000000000000000000000000000000100000001\nexpect port echo[32]=1\nexpect port "
        "echo[159]=1\n"
        "set text[15:0]=\"ok\"\nexpect port echo=0x8000000000000000000000000000000100006F6B\n");
    assert_fails_everywhere("set text=\"one\"\nexpect port echo[159:136]=\"two\"\n",
                            "host.vec:6: echo[159:136] is \"one\", not \"two\"");
}

Test(script, the_screen_in_mid_run)
{
    static const char letter[] = "set letter=1 code=\"A\"\nwait 1 clock\npulse strobe\nwait 100us\n";
    assert_passes_everywhere(
        format("expect row 1 \"\"\n%sexpect row 1 \"A\"\nexpect ram ddram 0 \"A\"\nexpect register ac 1\n%s"
               "expect row 1 \"AA\"\n",
               letter, letter));
    assert_status(play_in("icarus", format(PRELUDE "expect row 1 \"A\"\n%s", letter)), 1);
    assert_status(play_in("icarus", PRELUDE "expect finding pulse-width\npulse strobe for 139ns\n"), 0);
}

Test(script, a_script_that_does_not_finish_is_no_pass)
{
    assert_fails_everywhere("wait 6ms\nexpect port fast=0\n",
                            "host.vec:6: the run ended before the script got past this line");
    assert_fails_everywhere("wait until fast=1\n",
                            "host.vec:5: the run ended before the script got past this line");
    assert_passes_everywhere("wait 6ms\n");
}

Test(script, mistakes_name_their_line_before_anything_runs)
{
    static const char *const cases[][2] = {
        {"set nothing=1", "nothing"},
        {"set fast=1", "fast is an output"},
        {"set code=256", "code"},
        {"set code=\"AB\"", "code"},
        {"set code=\"\xC3\xA9\"", "\\xNN"},
        {"set code", "a value"},
        {"pulse code", "needs a value"},
        {"pulse count for 0 clocks", "no time"},
        {"wait 5", "not a time"},
        {"wait 2 clocks of count", "count is not a clock"},
        {"wait until ready=1 for 1ms", "for"},
        {"send code 1", "handshake"},
        {"handshake count=1", "until"},
        {"expect port code[8]=1", "code"},
        {"expect row 3 \"\"", "row"},
        {"command 38h", "command"},
    };
    for (size_t index = 0; index < sizeof cases / sizeof cases[0]; index++) {
        ran result = play_in("icarus", format("wait 1s\n%s\n", cases[index][0]));
        cr_assert_eq(result.status, 2, "%s: %s", cases[index][0], result.out);
        assert_contains(result.err, "host.vec:2: ");
        assert_contains(result.err, cases[index][1]);
    }
    assert_contains(play_in("icarus", "set clk_1mhz=1\n").err, "host.vec:1: ");
}

Test(script, a_touch_reaches_the_int_pin)
{
    write_text(
        "panel.v",
        "module panel (input clk_1mhz, lcd_busy, lcd_int, write, input [7:0] code, output irq,\n"
        "              output lcd_cs, lcd_wr, lcd_cd, output [7:0] lcd_db);\n"
        "assign {lcd_cs, lcd_wr, lcd_cd, lcd_db, irq} = {1'b0, !write, 1'b0, code, lcd_int};\nendmodule\n");
    const char *script = "module wg240128r5\npowered-for 1s\n";
    static const char *const bytes[] = {"C0h", "00h", "A0h",
                                        "04h"}; /* touch panel on; its interrupt enabled */
    for (size_t index = 0; index < 4; index++) {
        script = format("%sset code=%s\nwait 2us\npulse write for 1us\nwait 2us\n", script, bytes[index]);
    }
    write_text("host.vec",
               format("%sexpect port irq=0\ntouch 42h\nwait until irq=1 within 1us\nrelease\n", script));
    assert_status(
        LCDCHECK("sim", "panel.v", "--simulator", "icarus", "--script", "host.vec", "--time", "1ms"), 0);
}

Test(script, the_examples_pass)
{
    for (size_t index = 0; index < 2; index++) {
        ran result = LCDCHECK("sim", SOURCE("rtl/examples/valid_ready_lcd.sv"), "--script",
                              SOURCE("rtl/examples/valid_ready_lcd.vec"), "--simulator", simulators[index],
                              "--reset", "rst:high", "--time", "65ms", "--json", "-");
        assert_status(result, 0);
        cr_assert_str_eq(row_of(result.json, 2), "  ready!!!");
        result = LCDCHECK("sim", SOURCE("rtl/examples/wishbone_lcd.sv"), "--script",
                          SOURCE("rtl/examples/wishbone_lcd.vec"), "--clock", "1MHz", "-G", "CLK_HZ=1000000",
                          "--simulator", simulators[index], "--time", "65ms", "--json", "-");
        assert_status(result, 0);
        cr_assert_str_eq(row_of(result.json, 1), "Wishbone");
    }
}

Test(script, a_finding_names_the_line_behind_it)
{
    ran result =
        play_in("verilator", PRELUDE "pulse strobe\nwait 100us\npulse strobe for 139ns\nwait 100us\n");
    assert_contains(text_of(finding_of(result.json, "pulse-width"), "during"), "host.vec:7");
}
