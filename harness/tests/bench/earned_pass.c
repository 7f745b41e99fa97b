/* A dark or wrong glass is an error where the run can establish it, and a warning where it cannot. */
#include <stdlib.h>

#include "harness/base/list.h"
#include "harness/tests/bench/rig.h"

enum { NO_FINDING = -1 };

/* In a script "38" is a command, "d41" a data byte, "d41*80" so many of them, and "@" turns to the second
 * chip. */
static rig play(const char *options, const char *script, lcdc_span span)
{
    rig board = open_wired_rig(options, ~(LCDC_PIN_RES | LCDC_PIN_DB_UPPER), LCDC_VIEW_MASTER);
    const lcdc_pinout *pinout = &lcdc_bench_part(board.bench)->pins;
    unsigned chip = 0;
    board.now = 200 * MS;
    for (char *at = (char *)script; *at != '\0'; at += strspn(at, " ")) {
        chip += *at == '@';
        at += strspn(at, "@ ");
        bool data = *at == 'd';
        uint8_t value = (uint8_t)strtoul(at + data, &at, 16);
        uint32_t strobe = pinout->chips[chip].strobes & ~pinout->of[LCDC_KIND_READ];
        for (long count = *at == '*' ? strtol(at + 1, &at, 10) : 1; count > 0; count--) {
            put(&board, board.now + 5 * MS, LCDC_PIN_RS, data ? HIGH : LOW);
            put(&board, board.now, pinout->of[LCDC_KIND_SELECT], LOW);
            put(&board, board.now, pinout->chips[chip].selects & ~pinout->active_low, HIGH);
            put_data(&board, board.now, value);
            put(&board, board.now + US, strobe, (strobe & pinout->active_low) != 0 ? LOW : HIGH);
            put(&board, board.now + US, strobe, (strobe & pinout->active_low) != 0 ? HIGH : LOW);
        }
    }
    put(&board, board.now + 1000 * MS, 0, LOW);
    lcdc_bench_set_span(board.bench, span);
    finish(&board);
    return board;
}

static int severity(const char *options, const char *script, lcdc_span span, lcdc_rule rule)
{
    rig board = play(options, script, span);
    return found(&board, rule) != NULL ? (int)found(&board, rule)->severity : NO_FINDING;
}

/* All eight pages of a KS0108 or an SSD1306, or the four of a SED1520. */
static const char *pages(unsigned first_command, unsigned count, const char *each)
{
    const char *script = "";
    for (unsigned page = 0; page < count; page++) {
        script = format("%s %02X %s", script, first_command + page, each);
    }
    return script;
}

#define TEXT "38 38 38 0C 01 06 "
#define ST7920 "30 30 0C 01 06 "
#define OLED "--module ssd1306 --bus 8080"
#define OLED_START "8D 14 A1 C8 AF "
#define COLOUR "--module st7735 --bus 8080 --allow busy"
#define COLOUR_START "11 3A d05 36 dC8 29 "
#define COLOUR_FILL "2A d00 d00 d00 d7F 2B d00 d00 d00 d9F 2C d18*40960"

Test(earned_pass, a_wrong_glass_fails_on_every_chip_and_the_mended_core_passes)
{
    const char *ks0108 = format("3F C0%s", pages(0xB8, 8, "40 d55*64"));
    const char *sed1520 = format("AF C0%s", pages(0xB8, 4, "00 d55*61"));
    const struct {
        const char *options;
        lcdc_rule rule;
        const char *wrong, *mended;
    } cases[] = {
        {"", LCDC_RULE_NOTHING_SHOWN, TEXT "d20*4", TEXT "d41"},
        {"", LCDC_RULE_DISPLAY_OFF, "38 38 38 08 01 06 d41", TEXT "d41"},
        {"", LCDC_RULE_UNSEEN_DATA, "30 30 30 0C 01 06 d41 C0 d42", TEXT "d41 C0 d42"},
        {"--module wh2002a", LCDC_RULE_UNWRITTEN_DOTS, TEXT "40 d1F*6 80 d00", TEXT "40 d1F*8 80 d00"},
        {"--module wh4004a", LCDC_RULE_UNWRITTEN_DOTS, TEXT "48 d1F*8 80 d01 @" TEXT "d01",
         TEXT "48 d1F*8 80 d01 @" TEXT "d41"},
        {"--module wh4004a", LCDC_RULE_DISPLAY_OFF, TEXT "d41 @ d42", TEXT "d41 @" TEXT "d42"},
        {"--module wg12232a", LCDC_RULE_UNWRITTEN_DOTS, format("%s @ AF C0 B8 00 d55", sed1520),
         format("%1$s @ %1$s", sed1520)},
        {"--module wg12232a", LCDC_RULE_DISPLAY_OFF, format("%s @ C0 B8 00 d55", sed1520),
         format("%1$s @ %1$s", sed1520)},
        {"--module ks0108", LCDC_RULE_UNWRITTEN_DOTS,
         format("%s @ 3F C0%s", ks0108, pages(0xB8, 7, "40 d55*64")), format("%1$s @ %1$s", ks0108)},
        {"--module wg240128r5", LCDC_RULE_UNWRITTEN_DOTS, "00 C5 10 A8 60 00 70 00 d55*3839",
         "00 C5 10 A8 60 00 70 00 d55*3840"},
        {"--module st7920", LCDC_RULE_UNWRITTEN_DOTS, ST7920 "d41 d42 34 36 80 80 d55*16", ST7920 "d41 d42"},
        {"--module st7920", LCDC_RULE_UNWRITTEN_DOTS, ST7920 "d00 d02", ST7920 "50 d55*32 80 d00 d02"},
        {OLED, LCDC_RULE_UNWRITTEN_DOTS, OLED_START "20 00 d55*1023", OLED_START "20 00 d55*1024"},
        {COLOUR " --size 128x160", LCDC_RULE_UNWRITTEN_DOTS,
         COLOUR_START "2A d00 d00 d00 d7F 2B d00 d00 d00 d9F 2C d18*40958", COLOUR_START COLOUR_FILL},
    };
    for (size_t index = 0; index < LCDC_COUNT(cases); index++) {
        const char *options = cases[index].options, *wrong = cases[index].wrong;
        lcdc_rule rule = cases[index].rule;
        cr_expect_eq(severity(options, wrong, LCDC_SPAN_SETTLED, rule), LCDC_ERROR, "case %zu", index);
        cr_expect_eq(severity(options, wrong, LCDC_SPAN_CUT, rule), LCDC_WARNING, "case %zu", index);
        rig allowed = play(format("%s --allow %s", options, lcdc_rule_name(rule)), wrong, LCDC_SPAN_SETTLED);
        cr_expect_eq(lcdc_bench_verdict(allowed.bench), LCDC_PASS, "case %zu", index);
        rig mended = play(options, cases[index].mended, LCDC_SPAN_SETTLED);
        cr_expect(lcdc_bench_verdict(mended.bench) == LCDC_PASS && found(&mended, rule) == NULL, "case %zu",
                  index);
    }
}

Test(earned_pass, a_blank_glass_is_no_fault_where_it_is_meant_or_explained)
{
    cr_assert_eq(severity("", TEXT, LCDC_SPAN_SETTLED, LCDC_RULE_NOTHING_SHOWN), LCDC_ERROR);
    cr_assert_eq(severity("--expect-row 1=", TEXT, LCDC_SPAN_SETTLED, LCDC_RULE_NOTHING_SHOWN), NO_FINDING);
    cr_assert_eq(severity("", "38 08 d41", LCDC_SPAN_SETTLED, LCDC_RULE_NOTHING_SHOWN), NO_FINDING);
    cr_assert_eq(severity("", TEXT, LCDC_SPAN_EXCERPT, LCDC_RULE_NOTHING_SHOWN), NO_FINDING);
}

Test(earned_pass, a_glyph_may_lack_its_cursor_row)
{
    cr_assert_eq(severity("", TEXT "40 d1F*7 80 d00", LCDC_SPAN_SETTLED, LCDC_RULE_UNWRITTEN_DOTS),
                 LCDC_WARNING);
}

Test(earned_pass, what_rests_on_a_guess_at_the_glass_fails_only_once_that_is_stated)
{
    const struct {
        const char *options, *stated;
        lcdc_rule rule;
        const char *script, *other_glass;
    } cases[] = {
        {"", "--module wh1602d", LCDC_RULE_UNSEEN_DATA, TEXT "d41 94 d42", "--size 20x4"},
        {OLED, "--size 128x64", LCDC_RULE_UNWRITTEN_DOTS, "8D 14 AF 20 00 DA 02 d55*512", "--size 128x32"},
        {OLED, "--row-wiring alternate", LCDC_RULE_ROW_WIRING, OLED_START "20 00 DA 02 d55*1024",
         "--row-wiring"},
        {COLOUR, "--size 128x160", LCDC_RULE_UNWRITTEN_DOTS,
         COLOUR_START "2A d00 d18 d00 d67 2B d00 d00 d00 d9F 2C d18*25600", "--size 80x160 --offset 24,0"},
        {COLOUR, "--inversion off", LCDC_RULE_INVERSION, COLOUR_START "21 " COLOUR_FILL, "--inversion on"},
        {COLOUR, "--colour-order rgb", LCDC_RULE_COLOUR_ORDER, COLOUR_START COLOUR_FILL,
         "--colour-order bgr"},
    };
    for (size_t index = 0; index < LCDC_COUNT(cases); index++) {
        rig board = play(cases[index].options, cases[index].script, LCDC_SPAN_SETTLED);
        const lcdc_finding *finding = found(&board, cases[index].rule);
        cr_assert(finding != NULL && lcdc_bench_verdict(board.bench) == LCDC_PASS, "case %zu", index);
        assert_contains(format("%s %s", finding->message, finding->fix), cases[index].other_glass);
        cr_expect_eq(severity(format("%s %s", cases[index].options, cases[index].stated), cases[index].script,
                              LCDC_SPAN_SETTLED, cases[index].rule),
                     LCDC_ERROR, "case %zu", index);
    }
}
