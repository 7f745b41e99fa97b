/* What a report says of a glass that is wrong or blank. */
#include "harness/tests/bench/report_of.h"

static const char *intended_row(const json_t *report, size_t row)
{
    const json_t *rows = json_object_get(json_object_get(report, "intended_screen"), "rows");
    return rows != NULL ? json_string_value(json_array_get(rows, row - 1)) : "none";
}

Test(glass, shows_what_was_meant_when_writes_are_lost)
{
    static const char *const boards[] = {"master bits 8", "master bits 4", "module wh4004a\nchip 2"};
    for (size_t index = 0; index < 3; index++) {
        const json_t *report =
            report_of(format("%s\ntext \">\"\nretime short 30us\ntext \"Hello\"", boards[index]));
        size_t row = index == 2 ? 3 : 1;
        cr_expect_str_eq(row_of(report, (unsigned)row), ">Hlo");
        assert_contains(intended_row(report, row), ">Hello ");
    }
    assert_contains(LCDCHECK("run", "case.vec").out, "had no write been lost to busy:\n");
    cr_expect_str_eq(intended_row(report_of("allow busy\nmaster short 30us\ntext \"Hello\""), 1), "none");
}

Test(glass, shows_the_dots_that_were_meant)
{
    const json_t *report = report_of("module wg240128r5\ncommand 00h C5h 10h A8h E0h 00h F0h 88h\n"
                                     "retime waits timed\ncommand F0h 88h\ndata F0h");
    const json_t *meant = json_object_get(json_object_get(report, "intended_screen"), "pixels");
    cr_assert_eq(strncmp(json_string_value(json_array_get(meant, 0)), "####....", 8), 0);
}

static const char *nibbles(const char *script)
{
    const char *vector = "master bits 4";
    for (int rs = 0; *script != '\0'; script++) {
        rs |= *script == '>';
        if (*script == ' ' || *script == '_') {
            vector = format("%s\npins %s", vector, *script == ' ' ? "60us" : "5ms");
        } else if (*script != '>') {
            vector = format("%s\npins rs=%d db=0%c0h 200ns e=1 600ns e=0 800ns", vector, rs, *script);
        }
    }
    return vector;
}

static const char *first_rule(const char *vector)
{
    return text_of(json_array_get(json_object_get(report_of(vector), "findings"), 0), "rule");
}

Test(glass, a_slip_comes_before_what_follows_from_it_and_after_what_does_not)
{
    cr_expect_str_eq(first_rule(nibbles("3_3 3 2 2 28 0C 01_06 >48 69_")), "nibble-pair");
    cr_expect_str_eq(first_rule(nibbles("3_3 3 2 2 28 0C 01_06___")), "nibble-pair");
    cr_expect_str_eq(first_rule(nibbles("3_3 3 2 28 01 0C_06 8 >48 69_")), "busy");
    cr_expect_str_eq(first_rule(nibbles("3_3 3 228 0C 8 >48_")), "busy");
}

static const char *printed(const char *vector)
{
    write_text("case.vec", vector);
    return LCDCHECK("run", "case.vec").out;
}

Test(glass, that_showed_nothing_is_not_said_to_have_no_findings)
{
    assert_contains(printed("text \"   \""), ": nothing was shown;");
    assert_contains(printed("module wg12232a\ncommand AFh B8h 00h\ndata 00h"), ": nothing was shown;");
    assert_contains(printed("text \"x\"\ncommand 01h"), ": no findings;");
    assert_contains(printed("module wg12232a\nchip 2\ncommand B8h 00h\ndata 01h\ncommand AFh"),
                    ": no findings;");
}

Test(glass, equals_its_own_picture_in_both_phases_of_a_blink)
{
    for (int wait = 100; wait <= 500; wait += 400) {
        write_text("blink.vec",
                   format("command 0Fh\ntext \"A\"\nwait %dms\nexpect image at 0 8\n.\nend\n", wait));
        assert_status(LCDCHECK("run", "blink.vec", "--pbm", "glass.pbm"), 0);
        assert_status(LCDCHECK("run", "blink.vec", "--expect-image", "glass.pbm"), 0);
        write_text("other.vec", format("command 0Fh\ntext \"B\"\nwait %dms\n", wait));
        assert_status(LCDCHECK("run", "other.vec", "--expect-image", "glass.pbm"), 1);
    }
}

Test(supply, of_wg12232a_and_wh4004a_is_within_5_percent)
{
    static const char *const volts[] = {"4.749", "4.75", "5.25", "5.251"};
    for (size_t index = 0; index < 8; index++) {
        write_text("supply.vec", format("module %s\ncommand 01h\n", index < 4 ? "wg12232a" : "wh4004a"));
        assert_status(LCDCHECK("run", "supply.vec", "--vdd", volts[index % 4]),
                      index % 4 == 1 || index % 4 == 2 ? 0 : 2);
    }
}

Test(glass, needs_no_font_for_the_text_that_another_bus_order_would_write)
{
    write_text("dots.vec", "module wg240128r5\ncommand 00h C5h\ndata 41h\n");
    assert_status(LCDCHECK("run", "dots.vec", "--font", "absent.hex"), 0);
}
