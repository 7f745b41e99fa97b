/* The public interface: options, expectations, margins, callbacks and misuse. */
#include "harness/base/list.h"
#include "harness/bench/margins.h"
#include "harness/tests/bench/rig.h"

static rig showing(const char *options, uint8_t display_control, const char *text)
{
    rig board = open_rig(options);
    command(&board, 0x38);
    command(&board, display_control);
    print(&board, text);
    return board;
}

Test(expect, a_row_must_match_and_be_visible)
{
    static const struct {
        const char *options;
        uint8_t display_control;
        const char *message;
    } cases[] = {
        {"--expect-row '1=Hi there  ' --expect-row 2=", 0x0C, NULL},
        {"--expect-row 1=Hi", 0x0C, "row 1 is \"Hi there\", expected \"Hi\""},
        {"--expect-row '1=Hi there        !'", 0x0C, "expected \"Hi there        !\""},
        {"--expect-row '1=Hi there'", 0x08, "the display is off"},
    };
    for (size_t index = 0; index < LCDC_COUNT(cases); index++) {
        rig board = showing(cases[index].options, cases[index].display_control, "Hi there");
        finish(&board);
        cr_assert_eq(lcdc_bench_verdict(board.bench), cases[index].message == NULL ? LCDC_PASS : LCDC_FAIL);
        if (cases[index].message != NULL) {
            assert_contains(found(&board, LCDC_RULE_EXPECT)->message, cases[index].message);
        }
    }
}

Test(expect, every_failed_row_is_listed)
{
    rig board = showing("--expect-row 1=x --expect-row 2=y", 0x0C, "a");
    finish(&board);
    cr_assert_eq(found(&board, LCDC_RULE_EXPECT)->count, 2);
    assert_contains(found(&board, LCDC_RULE_EXPECT)->more, "row 2 is \"\", expected \"y\"");
}

Test(expect, an_image_mismatch_says_how_many_dots_and_where)
{
    rig board = open_rig("--module wg12232a");
    lcdc_bitmap image = {.width = 122, .height = 32, .bytes = (uint8_t[16 * 32]){0}};
    cr_assert(lcdc_bench_expect_dots(board.bench, "here", &image, NULL));
    assert_broken(&board, "");
    lcdc_bitmap_set(&image, 100, 3);
    lcdc_bitmap_set(&image, 7, 30);
    cr_assert(lcdc_bench_expect_dots(board.bench, "here", &image, NULL));
    assert_contains(found(&board, LCDC_RULE_EXPECT)->message,
                    "2 dots differ from the image, within x 7..100, y 3..30; the first, at x 100, y 3");
    image.width = 121;
    cr_assert_not(lcdc_bench_expect_dots(board.bench, "here", &image, NULL));
}

static lcdc_verdict declaring(lcdc_rule rule, uint64_t count, bool also_expect)
{
    rig board = open_rig("");
    lcdc_bench_require(board.bench, "here", rule, count);
    if (also_expect) {
        lcdc_bench_require(board.bench, "here", LCDC_RULE_EXPECT, 0);
        cr_assert(lcdc_bench_expect_row(board.bench, "here", 1, "wrong", NULL));
    }
    command(&board, 0x38);
    write_at(&board, READY + (rule == LCDC_RULE_BUSY ? 39 * US - 1 : 39 * US), false, 0x0C);
    finish(&board);
    return lcdc_bench_verdict(board.bench);
}

Test(expect, a_declared_finding_must_come)
{
    cr_assert_eq(declaring(LCDC_RULE_BUSY, 0, false), LCDC_PASS);
    cr_assert_eq(declaring(LCDC_RULE_BUSY, 1, true), LCDC_PASS);
    cr_assert_eq(declaring(LCDC_RULE_BUSY, 2, false), LCDC_FAIL);
    cr_assert_eq(declaring(LCDC_RULE_CYCLE, 0, false), LCDC_FAIL);
    cr_assert_eq(declaring(LCDC_RULE_CYCLE, 0, true), LCDC_FAIL);
}

Test(options, a_busy_write_is_lost_unless_allowed)
{
    for (int allowed = 0; allowed <= 1; allowed++) {
        rig board = open_rig(allowed ? "--allow busy" : "");
        command(&board, 0x01);
        write_at(&board, READY + MS, false, 0x0C);
        finish(&board);
        unsigned on = 0;
        cr_assert(lcdc_bench_register(board.bench, 0, "D", &on, NULL));
        cr_assert_eq(on, (unsigned)allowed);
    }
}

Test(options, the_oscillator_scales_execution_times)
{
    /* 39 us * 270 / 135 */
    for (lcdc_time wait = 78 * US - 1; wait <= 78 * US; wait++) {
        rig board = open_rig("--fosc 135kHz");
        command(&board, 0x38);
        write_at(&board, READY + wait, false, 0x0C);
        finish(&board);
        assert_broken(&board, wait < 78 * US ? "busy" : "");
    }
}

Test(options, bad_ones_are_refused_with_the_cause)
{
    static const char *const cases[][2] = {
        {"--module wh9999", "wh1602d, wh2002a"},
        {"--vdd 12", "4.5 V to 5.5 V"},
        {"--vdd 3,3", "comma"},
        {"--size 20x4", "bare chip"},
        {"--module hd44780 --size 3x9", "--size"},
        {"--bus 8080", "no 8080 bus"},
        {"--bus-width 4", "by instruction"},
        {"--rom klingon", "a00"},
        {"--module sed1520 --rom a00", "no character ROM"},
        {"--limit PWEH", "RULE=TIME"},
        {"--limit PWEH=3", "not a time"},
        {"--limit tXYZ=3ns", "neither a rule"},
        {"--limit expect=1ns", "no time to override"},
        {"--module wg12232a --limit tOH6=1ns", "two bounds"},
        {"--allow nothing", "neither a rule"},
        {"--expect-row 3=x", "rows are 1 to 2"},
        {"--expect-row 0=x", "from 1"},
        {"--module wg12232a --expect-row 1=x", "graphic"},
        {"--expect-image /nonexistent.pbm", "No such file"},
        {"--module wg12232a --fosc 190kHz", "oscillator"},
        {"--fosc 190", "kHz"},
        {"--busy-clocks 2", "no BUSY pin"},
        {"--module wg12232a --start 4bit", "no four-bit"},
        {"--strict=no", "takes no value"},
        {"--vdd", "needs a value"},
        {"vdd 3.3", "expected an option"},
        {"--colour", "no option --colour"},
        {"--expect-row '1=x", "closing '"},
    };
    for (size_t index = 0; index < LCDC_COUNT(cases); index++) {
        lcdc_error error = {""};
        lcdc_options *options = lcdc_options_new(&error);
        cr_assert(!lcdc_options_parse(options, cases[index][0], &error) ||
                      lcdc_bench_open(NULL, options, &error) == NULL,
                  "%s was accepted", cases[index][0]);
        assert_contains(error.message, cases[index][1]);
        lcdc_options_free(options);
    }
}

static const lcdc_fit *fit_of(const lcdc_margins *margins, const char *module, unsigned millivolts)
{
    for (const lcdc_fit *fit = margins->fits; fit < margins->fits + margins->fit_count; fit++) {
        if (strcmp(fit->module->name, module) == 0 && fit->timing->min_millivolts <= millivolts &&
            millivolts <= fit->timing->max_millivolts) {
            return fit;
        }
    }
    return NULL;
}

Test(margins, say_what_else_the_pins_would_survive)
{
    rig board = open_rig("");
    lcdc_bench_set_clock(board.bench, "clk", 50000000);
    command(&board, 0x38);
    put_data(&board, READY + US, 0x0C);
    put(&board, READY + 52 * US - 280 * NS, LCDC_PIN_E, HIGH);
    put(&board, READY + 52 * US, LCDC_PIN_E, LOW);
    finish(&board);
    lcdc_margins margins;
    lcdc_bench_margins(board.bench, &margins);
    cr_assert_eq(margins.slowest_oscillator_hz, 202500, "270 kHz * 39 us / 52 us");
    cr_assert_eq(margins.fastest_clock_hz, 100000000, "50 MHz * 280 ns / 140 ns");
    cr_assert_str_eq(margins.clock_limited_by, "PWEH");
    cr_assert_null(fit_of(&margins, "wh1602d", 5000));
    cr_assert_null(fit_of(&margins, "wg12232a", 5000));
    cr_assert(fit_of(&margins, "wh4004a", 5000)->fits);
    cr_assert_not(fit_of(&margins, "hd44780", 3300)->fits);
    cr_assert_str_eq(fit_of(&margins, "hd44780", 3300)->cause, "PWEH 280 ns < 450 ns");
}

Test(margins, execution_times_differ_within_the_family)
{
    rig board = open_rig("--module hd44780");
    command(&board, 0x06);
    write_at(&board, READY + 38 * US, false, 0x0C);
    finish(&board);
    lcdc_margins margins;
    lcdc_bench_margins(board.bench, &margins);
    cr_assert(fit_of(&margins, "splc780", 5000)->fits);
    cr_assert_str_eq(fit_of(&margins, "ks0066", 5000)->cause, "instruction wait 38 us < 39 us");
}

static void count_finding(void *context, const lcdc_finding *finding)
{
    cr_assert_eq(finding->count, ++*(uint64_t *)context);
    assert_contains(finding->message, "00h");
}

static void keep_transfer(void *context, const lcdc_transfer *transfer)
{
    *(lcdc_transfer *)context = *transfer;
}

Test(bench, callbacks_hear_every_breach_and_transfer)
{
    rig board = open_rig("");
    uint64_t findings = 0;
    lcdc_transfer last = {0};
    lcdc_bench_on_finding(board.bench, count_finding, &findings);
    lcdc_bench_on_transfer(board.bench, keep_transfer, &last);
    command(&board, 0x00);
    command(&board, 0x00);
    command(&board, 0xC0);
    finish(&board);
    cr_assert_eq(findings, 2);
    cr_assert(last.value == 0xC0 && last.address == 0x40 && last.busy_until == last.closed + 39 * US);
}

Test(bench, instances_are_independent)
{
    lcdc_bench *other = lcdc_bench_open("WH2002A", NULL, NULL);
    rig board = showing("", 0x0C, "one");
    finish(&board);
    char row[LCDC_ROW_SIZE];
    cr_assert(lcdc_bench_row(board.bench, 1, row, sizeof row, NULL));
    cr_assert_str_eq(row, "one             ");
    cr_assert(lcdc_bench_row(other, 1, row, sizeof row, NULL));
    cr_assert_str_eq(row, "                    ");
    lcdc_bench_close(other);
}

Test(bench, misuse_is_an_error_and_no_crash)
{
    rig board = showing("", 0x0C, "x");
    lcdc_error error;
    uint8_t bytes[2];
    unsigned width = 0;
    unsigned height = 0;
    cr_assert_not(lcdc_bench_apply(board.bench, 1, board.pins, &error));
    assert_contains(error.message, "backwards");
    cr_assert_not(lcdc_bench_apply(board.bench, LCDC_MAX_TIME + 1, board.pins, NULL));
    cr_assert_not(lcdc_bench_connect(board.bench, LCDC_PIN_ALL, LCDC_VIEW_NET, NULL));
    cr_assert_not(lcdc_bench_inject(board.bench, board.now, "touch", 1, NULL));
    cr_assert(lcdc_bench_ram(board.bench, 0, "cgram", 62, bytes, 2, NULL));
    cr_assert_not(lcdc_bench_ram(board.bench, 0, "cgram", 63, bytes, 2, NULL));
    cr_assert_not(lcdc_bench_ram(board.bench, 1, "cgram", 0, bytes, 2, NULL));
    cr_assert_not(lcdc_bench_row(board.bench, 1, (char *)bytes, sizeof bytes, NULL));
    cr_assert_not(lcdc_bench_dots(board.bench, bytes, sizeof bytes, &width, &height, NULL));
    cr_assert(width == 80 && height == 16);
    cr_assert_not(lcdc_bench_write(board.bench, "json", scratch("early.json"), NULL));
    finish(&board);
    cr_assert_not(lcdc_bench_apply(board.bench, LCDC_S, board.pins, NULL));
    cr_assert_not(lcdc_bench_write(board.bench, "log", scratch("late.log"), &error));
    assert_contains(error.message, "lcdc_report_open");
    cr_assert_not(lcdc_bench_write(board.bench, "docx", scratch("x"), NULL));
}
