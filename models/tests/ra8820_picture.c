/* What the RA8820 puts into its RAM, and what the glass shows of it. */
#include "models/tests/ra8820.h"

/* A font whose first rows spell out what was asked for, and whose last has a dot at each edge. */
static bool spelling_font(void *context, lcdc_charset charset, uint16_t code, uint16_t rows[16])
{
    (void)context;
    memset(rows, 0, 16 * sizeof rows[0]);
    rows[0] = charset == LCDC_CHARSET_ASCII ? (uint16_t)(code << 8) : code;
    rows[1] = (uint16_t)(charset << 8);
    rows[15] = charset == LCDC_CHARSET_ASCII ? 0x8100 : 0x8101;
    return code != 0x01 && code != 0xFFFF;
}

static void open_text(uint8_t cursor_control)
{
    rig_choose("wg240128r5");
    rig.setup.glyphs = spelling_font;
    start_blank();
    COMMANDS(0x00, 0xCD, 0x10, cursor_control);
}

static void set_window(uint8_t left, uint8_t top, uint8_t right, uint8_t bottom)
{
    COMMANDS(0x40, left, 0x50, top, 0x20, right, 0x30, bottom, 0x60, left, 0x70, top);
}

Test(ra8820, graphic_bytes_wrap_in_the_active_window_with_d7_leftmost)
{
    open_blank();
    set_window(2, 10, 3, 11);
    SEND(DATA, 0x80);
    cr_assert(!covered("wrap in the active window") && covered("graphic mode") &&
              covered("Write Display RAM"));
    cr_assert(rig.outcome.may_change_screen && rig.outcome.transfer.address == 0x0A03);
    EXPECT_TEXT(rig.outcome.text, "Data 80h");
    SEND(DATA, 0x01, 0x40, 0x02);
    cr_assert(dot(16, 10) && dot(31, 10) && dot(17, 11) && dot(30, 11) && dark_dots() == 4);
    EXPECT_CURSOR(2, 10);
    cr_assert(read_byte(DATA) == 0x80 && rig.reply.certain == 0xFF && read_byte(DATA) == 0x01);
    cr_assert(covered("wrap in the active window") && covered("Read Display RAM") &&
              !rig.outcome.may_change_screen);
    EXPECT_CURSOR(2, 11);
    EXPECT_CLEAN();
}

Test(ra8820, reads_and_writes_each_have_their_own_auto_increment)
{
    open_blank();
    COMMANDS(0x10, 0x80);
    SEND(DATA, 0x0F);
    EXPECT_CURSOR(0, 0);
    EXPECT_EQ(read_byte(DATA), 0x0F);
    EXPECT_CURSOR(1, 0);
    COMMANDS(0x10, 0x0C);
    read_byte(DATA);
    cr_assert(rig.outcome.may_change_screen);
    SEND(DATA, 0x0F);
    EXPECT_CURSOR(2, 0);
}

Test(ra8820, a_cursor_outside_the_window_or_the_ram_warns)
{
    static const uint8_t outside[][2] = {{1, 10}, {4, 10}, {2, 9}, {2, 12}};
    open_blank();
    set_window(2, 10, 3, 11);
    for (size_t index = 0; index < LCDC_COUNT(outside); index++) {
        COMMANDS(0x60, outside[index][0], 0x70, outside[index][1]);
        SEND(DATA, 0x01);
        EXPECT_BREACH(LCDC_RULE_ADDRESS_RANGE, "outside the active window");
    }
    EXPECT_EQ(dark_dots(), 4);
    set_window(39, 239, 63, 255);
    SEND(DATA, 0x11);
    cr_assert(byte_at(39, 239) == 0x11 && rig.breaches == 0);
    read_byte(DATA);
    EXPECT_BREACH(LCDC_RULE_ADDRESS_RANGE, "X=40, Y=239; the RAM ends");
    EXPECT_EQ(rig.reply.certain, 0);
    COMMANDS(0x00, 0xCD, 0x60, 39, 0x70, 240);
    SEND(DATA, 'A');
    EXPECT_BREACH(LCDC_RULE_ADDRESS_RANGE, "Y=240; the RAM ends");
    COMMANDS(0x00, 0xC5, 0x60, 40, 0x70, 0);
    SEND(DATA, 0xFF);
    EXPECT_EQ(byte_at(0, 1), 0);
}

Test(ra8820, a_fill_covers_the_active_window)
{
    open_blank();
    set_window(1, 2, 3, 5);
    COMMANDS(0xE0, 0x81, 0xF0, 0x80);
    cr_assert(dark_dots() == 0 && !covered("fill"));
    COMMANDS(0xF0, 0x88);
    cr_assert(dark_dots() == 3 * 4 * 2 && dot(8, 2) && dot(31, 5) && covered("fill"));
    cr_assert(read_byte(DATA) == 0x81 && rig.reply.certain == 0xFF && rig.breaches == 0);
    COMMANDS(0x40, 4, 0xF0, 0x88);
    EXPECT_BREACH(LCDC_RULE_ADDRESS_RANGE, "is empty");
    COMMANDS(0x20, 40, 0xF0, 0x88);
    EXPECT_BREACH(LCDC_RULE_ADDRESS_RANGE, "reaches past");
}

/* The start-up of an RA8803 driver, with its registers moved to this chip's addresses. */
Test(ra8820, gb2312_then_ascii_advances_three_bytes)
{
    rig_choose("wg240128r5");
    rig.setup.glyphs = spelling_font;
    rig_power_on();
    COMMANDS(0x00, 0xCD, 0x08, 0xF3, 0x10, 0x68, 0x18, 0x20, 0x20, 0x1D, 0x30, 0x7F, 0x40, 0x00, 0x50, 0x00);
    COMMANDS(0x28, 0x1D, 0x38, 0x7F, 0x48, 0x00, 0x58, 0x00, 0x90, 0x0F, 0xE0, 0x00, 0xF0, 0xA8, 0x60, 0,
             0x70, 0);
    SEND(DATA, 0xD6);
    EXPECT_TEXT(rig.outcome.text, "Lead byte D6h");
    SEND(DATA, 0xD0);
    EXPECT_TEXT(rig.outcome.text, "GB2312 D6D0h");
    SEND(DATA, 'A');
    EXPECT_TEXT(rig.outcome.text, "'A'");
    EXPECT_CURSOR(3, 0);
    cr_assert(byte_at(0, 0) == 0xD6 && byte_at(1, 0) == 0xD0 && byte_at(0, 1) == LCDC_CHARSET_GB2312);
    cr_assert(byte_at(2, 0) == 'A' && byte_at(2, 15) == 0x81 && byte_at(1, 15) == 0x01 &&
              byte_at(2, 16) == 0);
    cr_assert(covered("GB2312 text") && covered("ASCII text") && !covered("bold text") &&
              !covered("inverse text"));
    COMMANDS(0x60, 0);
    cr_assert(read_byte(DATA) == 0xD6 && rig.reply.certain == 0xFF);
    EXPECT_CLEAN();
}

Test(ra8820, fcr_picks_big5_or_single_bytes)
{
    open_text(0x28);
    COMMANDS(0xF0, 0x90);
    SEND(DATA, 0x9F, 0xA0, 0x40);
    EXPECT_TEXT(rig.outcome.text, "Big5 A040h");
    cr_assert(byte_at(0, 0) == 0x9F && byte_at(1, 1) == LCDC_CHARSET_BIG5 && byte_at(2, 0) == 0x40);
    cr_assert(covered("Big5 text"));
    COMMANDS(0xF0, 0x94);
    SEND(DATA, 0xA4);
    EXPECT_TEXT(rig.outcome.text, "Data A4h");
    cr_assert(byte_at(3, 0) == 0xA4 && byte_at(3, 1) == LCDC_CHARSET_ASCII);
}

Test(ra8820, a_lead_byte_outlasts_a_poll_but_not_text_mode)
{
    open_text(0x28);
    SEND(DATA, 0xD6);
    finish_after(10 * LCDC_S);
    EXPECT_BREACH(LCDC_RULE_SEQUENCE, "character D6h was still waiting");
    COMMANDS(0x80, 0x10);
    SEND(DATA, 0xD0, 0xD6);
    EXPECT_CURSOR(2, 0);
    COMMANDS(0x00, 0xC5, 0x00, 0xCD);
    SEND(DATA, 'A');
    EXPECT_CURSOR(3, 0);
}

Test(ra8820, bold_inverse_and_missing_glyphs)
{
    open_text(0x38);
    SEND(DATA, 'A', 0xD6, 0xD0);
    cr_assert(byte_at(0, 15) == 0xC1 && byte_at(1, 15) == 0xC1 && byte_at(2, 15) == 0x81 &&
              covered("bold text"));
    COMMANDS(0x10, 0x08);
    SEND(DATA, 'A');
    cr_assert(byte_at(3, 0) == (uint8_t) ~'A' && byte_at(3, 2) == 0xFF && byte_at(4, 2) == 0 &&
              covered("inverse text"));
    COMMANDS(0x10, 0x28);
    SEND(DATA, 0x01, 0xFF, 0xFF);
    for (unsigned y = 0; y < 16; y++) {
        bool edge = y == 1 || y == 14, empty = y == 0 || y == 15;
        EXPECT_EQ(byte_at(4, y) << 16 | byte_at(5, y) << 8 | byte_at(6, y),
                  empty ? 0 : (edge ? 0x7E7FFE : 0x424002));
    }
}

Test(ra8820, alignment_starts_full_size_characters_on_even_bytes)
{
    open_text(0x68);
    COMMANDS(0xE0, 0xFF, 0xF0, 0x88);
    set_window(1, 0, 29, 127);
    SEND(DATA, 0xD6, 0xD0);
    cr_assert(byte_at(1, 0) == 0xD6 && !covered("alignment"));
    SEND(DATA, 'A', 0xD6, 0xD0);
    cr_assert(byte_at(4, 0) == 0x00 && byte_at(5, 0) == 0xD6 && covered("alignment"));
    COMMANDS(0x10, 0x60, 0x60, 8); /* the cursor stays without auto-increment */
    SEND(DATA, 0xD6, 0xD0);
    cr_assert(byte_at(8, 0) == 0xD6 && value_of("cpxr") == 8);
    COMMANDS(0x60, 29);
    SEND(DATA, 0xD6, 0xD0);
    EXPECT_CURSOR(29, 0);
}

Test(ra8820, text_wraps_by_16_rows_and_the_spacing)
{
    open_text(0x28);
    COMMANDS(0x18, 0x23);
    set_window(4, 8, 6, 8 + 19 + 15);
    send_text("abc");
    EXPECT_CURSOR(4, 27);
    send_text("d\xD6\xD0");
    EXPECT_CURSOR(4, 8);
    send_text("ef\xD6\xD0");
    cr_assert(byte_at(6, 8) == 'c' && byte_at(4, 27) == 0xD6);
    EXPECT_CURSOR(6, 27);
    set_window(4, 8, 6, 8 + 19 + 14); /* one row short of a second line */
    send_text("abc");
    EXPECT_CURSOR(4, 8);
    EXPECT_CLEAN();
}

Test(ra8820, the_display_window_scrolls_and_crops)
{
    open_blank();
    set_window(0, 0, 39, 239);
    COMMANDS(0xF0, 0x88);
    rig.now += LCDC_S;
    COMMANDS(0x60, 2, 0x70, 3);
    SEND(DATA, 0x80);
    cr_assert(!covered("scrolling"));
    COMMANDS(0x48, 1);
    cr_assert(dot(8, 3) && covered("scrolling"));
    COMMANDS(0x48, 0, 0x58, 2);
    cr_assert(dot(16, 1));
    COMMANDS(0x48, 39, 0x58, 239, 0x28, 0xC3, 0x38, 4);
    cr_assert(dot(24, 4) && dark_dots() == 1);
    COMMANDS(0x38, 3);
    EXPECT_EQ(dark_dots(), 0);
    COMMANDS(0x38, 4, 0x28, 0xC2);
    EXPECT_EQ(dark_dots(), 0);
    COMMANDS(0x28, 39, 0x38, 239);
    cr_assert(!covered("inverse screen"));
    COMMANDS(0x00, 0xC4);
    cr_assert(dark_dots() == 240 * 128 - 1 && byte_at(2, 3) == 0x80 && covered("inverse screen"));
    COMMANDS(0x00, 0xC0);
    cr_assert(dark_dots() == 0 && !screen_at(0)->on);
}

Test(ra8820, the_cursor_has_its_height_and_width)
{
    open_text(0x2C);
    COMMANDS(0x60, 1, 0x70, 4);
    cr_assert(dark_dots() == 2 * 8 && dot(8, 18) && dot(15, 19) && covered("cursor"));
    COMMANDS(0x18, 0x50, 0x70, 200, 0x30, 239);
    SEND(DATA, 0xD6, 0xD0);
    COMMANDS(0x70, 4);
    EXPECT_EQ(dark_dots(), 5 * 8);
    COMMANDS(0x10, 0x2D);
    EXPECT_EQ(dark_dots(), 5 * 16);
    COMMANDS(0x00, 0xC5);
    cr_assert(dark_dots() == 8 && dot(24, 4));
}

/* A frame is 240 * 128 * SCCR / 4 clocks: 14.4 ms at 8 MHz with SCCR = 0Fh. */
Test(ra8820, blinking_lasts_btr_frames)
{
    static const uint8_t controls[][2] = {{0xC7, 0x2C}, {0xC5, 0x2E}, {0xC5, 0x2C}};
    for (size_t index = 0; index < LCDC_COUNT(controls); index++) {
        open_blank();
        COMMANDS(0x80, 10, 0x00, controls[index][0], 0x10, controls[index][1]);
        EXPECT_EQ(covered("blink"), index < 2);
        cr_assert(screen_at(144 * LCDC_MS - 1)->dots.bytes[0] == 0xFF && dot(0, 0));
        EXPECT_EQ(screen_at(144 * LCDC_MS)->dots.bytes[0], index < 2 ? 0x00 : 0xFF);
        EXPECT_EQ(screen_at(288 * LCDC_MS)->dots.bytes[0], 0xFF);
        COMMANDS(0x80, 0);
        EXPECT_EQ(screen_at(144 * LCDC_MS)->dots.bytes[0], 0xFF);
    }
}

Test(ra8820, a_bare_chip_fills_a_320x240_panel)
{
    rig_choose("ra8820");
    cr_assert(rig.module->resize(&rig.panel, "320x240"));
    rig_power_on();
    cr_assert(byte_at(0, 0) != byte_at(1, 0) && read_byte(DATA) != 0 && rig.reply.certain == 0);
    COMMANDS(0xE0, 0xFF, 0xF0, 0x88);
    cr_assert(dark_dots() == 320 * 240 && value_of("dwrr") == 0x27 && value_of("dwbr") == 0xEF);
}

static uint8_t certainty_at(uint8_t x, uint8_t y)
{
    COMMANDS(0x60, x, 0x70, y);
    read_byte(DATA);
    return rig.reply.certain;
}

Test(ra8820, recorded_ram_is_compared_only_where_nothing_was_assumed)
{
    rig_choose("wg240128r5");
    rig.setup.recorded = true;
    rig_power_on();
    COMMANDS(0x00, 0xC5, 0xF0, 0x88);
    SEND(DATA, 1, 2); /* CCR's reset value is doubtful */
    EXPECT_EQ(certainty_at(0, 0) | certainty_at(5, 5), 0);
    COMMANDS(0x10, 0xA8, 0x60, 29, 0x70, 0);
    SEND(DATA, 1, 2); /* and so is the window's */
    cr_assert(certainty_at(29, 0) == 0xFF && certainty_at(0, 1) == 0);
    set_window(0, 0, 29, 127);
    COMMANDS(0xF0, 0x88, 0x00, 0xCD);
    SEND(DATA, 'A');
    read_byte(DATA);
    cr_assert(rig.reply.certain == 0 && certainty_at(0, 1) == 0 && certainty_at(5, 5) == 0xFF);
}

Test(ra8820, dots_that_never_showed_are_reported)
{
    open_blank();
    COMMANDS(0x00, 0xC1, 0xF0, 0x88);
    SEND(DATA, 0x00, 0x01);
    COMMANDS(0xE0, 0x01, 0xF0, 0x88);
    finish_after(10 * LCDC_S);
    EXPECT_BREACH(LCDC_RULE_DISPLAY_OFF, "2 bytes");
}
