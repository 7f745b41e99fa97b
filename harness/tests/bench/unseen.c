/* Data that never reaches the glass, and data that only seems not to. Addresses are from the datasheets. */
#include "harness/base/list.h"
#include "harness/tests/bench/report_of.h"

#define GLYPH "command 40h\ndata 04h 0Eh 1Fh 04h 04h 04h 04h 00h\n"
#define SED1520 "module wg12232a\ncommand AFh B8h\n"
#define RA8820 "module wg240128r5\ncommand 00h C5h 10h A8h 20h 27h 30h EFh\n"

static void expect_all(const char *const (*cases)[2], size_t count)
{
    for (size_t index = 0; index < count; index++) {
        expect_told(format("%s\nwait 2s", cases[index][0]), "unseen-data", cases[index][1]);
    }
}

Test(unseen, begins_one_cell_past_the_glass)
{
    static const char *const cases[][2] = {
        {"command 8Fh\ntext \"x\"", NULL},
        {"command 8Fh\ntext \"xy\"", "1 character never reached the glass: DDRAM 10h"},
        {"module wh2002a\ncommand D3h\ntext \"x\"", NULL},
        {"module wh2002a\ncommand D3h\ntext \"xy\"", "DDRAM 54h"},
        {"module hd44780\nsize 16x4\ncommand 9Fh\ntext \"x\"", NULL},
        {"module hd44780\nsize 16x4\ncommand 9Fh\ntext \"xy\"", "DDRAM 20h"},
        {"module hd44780\nsize 20x4\ncommand E7h\ntext \"xy\"", NULL},
        {"module wh4004a\nchip 2\ncommand A7h\ntext \"xy\"", NULL},
    };
    expect_all(cases, LCDC_COUNT(cases));
}

Test(unseen, names_the_size_that_fits)
{
    static const char *const cases[][2] = {
        {"command 94h\ntext \"3\"", "fit --module hd44780 --size 20x4"},
        {"command D7h\ntext \"4\"", "--size 20x4"},
        {"command 90h\ntext \"3\"\ncommand D0h\ntext \"4\"", "--size 16x4"},
        {"text \"12345678901234567890\"", "--size 20x2"},
        {"text \"123456789012345678901\"", "--size 24x2"},
        {"module wh2002a\ntext \"1234567890123456789012345\"", "--size 40x2"},
        {"module ks0066\nsize 16x4\ncommand 94h\ntext \"1234567890123\"",
         "fit --size 20x4: start rows 3 and 4 of a 16x4 with 90h"},
        {"module hd44780\nsize 16x1\nmaster lines 2\ncommand C0h\ntext \"right\"", "--size 16x1-split"},
        {"module hd44780\nsize 8x2\ntext \"123456789\"", "--size 16x2"},
    };
    expect_all(cases, LCDC_COUNT(cases));
}

Test(unseen, names_the_mode_that_hides_text)
{
    static const char *const cases[][2] = {
        {"master lines 1\ncommand C0h\ntext \"B\"", "Function Set 38h"},
        {"master lines 1, bits 4\ncommand C0h\ntext \"B\"", "Function Set 28h"},
        {"module wh4004a\nmaster lines 1\nchip 2\ncommand C0h\ntext \"B\"", "one-line mode"},
        {"module hd44780\nsize 16x1-split\nmaster lines 1\ncommand C0h\ntext \"B\"", "one-line mode"},
        {"command 07h\ntext \"Hello\"", "Entry Mode Set 06h"},
        {"command 07h\ntext \"Hello\"\ncommand 01h", "Entry Mode Set 06h"},
        {"command 18h\ntext \"Hello\"", "Return Home"},
        {"command 08h\ntext \"Hello\"\ncommand 01h 0Ch", "switch it on first"},
    };
    expect_all(cases, LCDC_COUNT(cases));
}

Test(unseen, spares_what_shows_later_or_is_no_text)
{
    static const char *const cases[][2] = {
        {"text \"12345678901234567\"\ncommand 18h", NULL},
        {"text \"123456789012345678\"\ncommand 18h", "1 character"},
        {"command 90h 07h\ntext \"ticker\"", NULL},
        {"command 07h\ntext \"Hello\"\ncommand 02h", NULL},
        {"master lines 1\ncommand C0h\ntext \"B\"\ncommand 38h", NULL},
        {"text \"Hello                       \"", NULL},
        {"command 8Fh\ndata 41h 00h 0Dh 0Ah", NULL},
        {"command A0h\ntext \"kept\"\ncommand A0h\nread data \"kept\"", NULL},
        {"text \"old\"\ncommand 01h\ntext \"new\"\ncommand 80h\ntext \"now\"\ncommand 01h", NULL},
        {"command 08h\ntext \"draft\"\ncommand 01h\ntext \"final\"\ncommand 0Ch", NULL},
        {"command 08h 94h\ntext \"dark\"", NULL},
    };
    expect_all(cases, LCDC_COUNT(cases));
}

Test(unseen, tells_text_in_cgram_from_glyphs)
{
    static const char *const cases[][2] = {
        {"module wh2002a\n" GLYPH "text \"Ждём\"", "the text \"Ждём\""},
        {GLYPH "data FFh FFh E0h E4h EEh FFh 55h AAh", NULL},
        {GLYPH "text \"Hello\"", "the text \"Hello\""},
        {"master bits 4\n" GLYPH "text \"A\"", "Set DDRAM Address"},
        {GLYPH "text \"Hi\"\ndata 00h", "CGRAM"},
        {GLYPH "text \"Sixteen letters!\"", "CGRAM"},
        {GLYPH "text \"ABCDEFGH\"", "CGRAM"},
        {"text \"row 1\"\ncommand 40h\ntext \"row 2\"\ncommand 80h\ntext \"ROW\"", "the text \"row 2\""},
        {"module wh4004a\nchip 2\n" GLYPH "text \"lower\"", "CGRAM"},
        {GLYPH "command 80h\ntext \"Hello\"", NULL},
        {"command 40h\ndata FFh FFh E0h E4h EEh FFh 55h AAh", NULL},
        {"command 40h\ndata 44h 4Eh 5Fh 44h 44h 44h 44h 40h", NULL},
        {"command 40h\ndata 44h 4Eh 5Fh\ncommand 80h\ndata 00h", NULL},
        {"command 40h\ntext \"notes\"\ncommand 40h\nread data \"notes\"", NULL},
    };
    expect_all(cases, LCDC_COUNT(cases));
}

Test(unseen, on_an_sed1520)
{
    static const char *const cases[][2] = {
        {SED1520 "command 3Ch\ndata 01h 00h 00h", NULL},
        {SED1520 "command 3Ch\ndata 01h 01h", "columns 0 to 60 only, and data went to page 0, column 61"},
        {SED1520 "command A1h 13h\ndata 01h", NULL},
        {SED1520 "command A1h 12h\ndata 01h", "column 19 (13h)"},
        {SED1520 "command 46h\ndata 01h\ncommand A1h", NULL},
        {SED1520 "command A5h 00h\ndata 01h", "A4h"},
        {SED1520 "command A5h 00h\ndata 01h\ncommand A4h", NULL},
        {SED1520 "command A8h B9h 00h\ndata 01h", NULL},
        {SED1520 "command A8h BAh 00h\ndata 01h", "A9h"},
        {SED1520 "command A8h BAh 00h\ndata 01h\ncommand D0h", NULL},
    };
    expect_all(cases, LCDC_COUNT(cases));
}

Test(unseen, on_an_ra8820)
{
    static const char *const cases[][2] = {
        {RA8820 "command 60h 29 70h 127\ndata 01h 00h", NULL},
        {RA8820 "command 60h 30 70h 127\ndata 01h", "X=30, Y=127 is past"},
        {RA8820 "command 60h 29 70h 128\ndata 01h", "--module ra8820 --size 320x240"},
        {RA8820 "command 60h 0 70h 128\ndata 01h\ncommand 58h 1", NULL},
        {RA8820 "command 28h 9 60h 10 70h 0\ndata 01h", "outside the display window"},
        {RA8820 "command 00h CDh 60h 0 70h 200\ntext \"A\"", "X=0, Y=2"},
    };
    expect_all(cases, LCDC_COUNT(cases));
}

Test(unseen, gives_a_run_that_was_cut_off_the_benefit_of_the_doubt)
{
    static const char marquee[] =
        "text \"A line that is longer than the glass\"\nrepeat 3\nwait 300ms\ncommand 18h\nend\n";
    expect_told(format("%swait 300ms", marquee), "unseen-data", NULL);
    expect_told(format("%swait 1s", marquee), "unseen-data", "DDRAM 13h");
    expect_told("command 8Fh\ntext \"x12345678\"\nwait 900us", "unseen-data", NULL);
    expect_told("command 8Fh\ntext \"x12345678\"\nwait 1ms", "unseen-data", "8 characters");
    expect_told("command 8Fh\ntext \"x123456789\"", "unseen-data", "9 characters");
    expect_told("command 94h\ntext \"3\"", "unseen-data", "--size 20x4");
    expect_told("command 18h\nrepeat 9\ncommand 80h\ntext \"Hello\"\nend", "unseen-data", "Return Home");
}
