/* Figures and codes are from Sitronix's ST7920 sheet, V4.0. */
#include <stdlib.h>

#include "models/tests/rig.h"

/* A glyph's top row is its code. */
static bool glyph(void *context, lcdc_charset charset, uint16_t code, uint16_t rows[16])
{
    (void)context;
    memset(rows, 0, 16 * sizeof *rows);
    rows[0] = charset == LCDC_CHARSET_UNICODE ? (uint16_t)(code << 8) : code;
    return true;
}

static uint16_t character(void *context, lcdc_charset charset, uint16_t code)
{
    (void)context;
    return charset == LCDC_CHARSET_GB2312 && code == 0xD6D0 ? 0x4E2D : 0;
}

static void power(lcdc_start start, uint32_t seed)
{
    rig_choose("st7920");
    rig.setup.glyphs = glyph;
    rig.setup.characters = character;
    rig.setup.charset = rig.module->charset;
    rig.setup.start = start;
    rig.setup.ram_seed = seed;
    rig_power_on();
}

static void start(void)
{
    power(LCDC_START_COLD, 0);
    COMMANDS(0x30, 0x0C);
    cr_assert(rig.outcome.initialises);
}

static unsigned word_on_glass(unsigned x, unsigned y)
{
    const uint8_t *row = lcdc_bitmap_row(&screen_at(0)->dots, y) + x / 8;
    return (unsigned)row[0] << 8 | row[1];
}

Test(st7920, names_each_instruction)
{
    static const struct {
        uint8_t value;
        const char *name, *text;
    } cases[] = {{0x01, "Display Clear", "Display Clear"},
                 {0x03, "Return Home", "Return Home"},
                 {0x05, "Entry Mode Set", "Entry mode: decrement, shift on"},
                 {0x0D, "Display Control", "Display on, cursor off, blink on"},
                 {0x18, "Cursor/Display Shift", "Shift display left"},
                 {0x7F, "Set CGRAM Address", "Set CGRAM Address 3Fh"},
                 {0xBF, "Set DDRAM Address", "Set DDRAM Address 3Fh"},
                 {0x34, "Function Set", "Function set: 8 bits, extended, graphics off"},
                 {0x01, "Standby", "Standby"},
                 {0x03, "Scroll or RAM Address Select", "Select scroll address"},
                 {0x07, "Reverse", "Reverse line 3"},
                 {0x7F, "Set Scroll Address", "Scroll to line 63"},
                 {0xBF, "Set GDRAM Address", "GDRAM Y 63"},
                 {0x8F, "Set GDRAM Address", "GDRAM X 15"}};
    start();
    for (size_t index = 0; index < LCDC_COUNT(cases); index++) {
        COMMANDS(cases[index].value);
        EXPECT_TEXT(rig.outcome.transfer.name, cases[index].name);
        EXPECT_TEXT(rig.outcome.text, cases[index].text);
        cr_assert(covered(cases[index].name) && rig.outcome.may_change_screen);
    }
    EXPECT_EQ(rig.outcome.transfer.address, 0x3F0F);
    cr_assert(covered("8-bit bus"));
    EXPECT_CLEAN();
    COMMANDS(0x0C);
    EXPECT_TEXT(rig.outcome.text, "Undefined 0Ch");
    EXPECT_BREACH(LCDC_RULE_UNDEFINED_COMMAND, "extended");
}

Test(st7920, a_short_wait_warns_down_to_known_practice)
{
    start();
    EXPECT_EQ(rig.outcome.transfer.busy_until, rig.now + 72 * LCDC_US);
    byte_after(72 * LCDC_US, WRITE, DATA, 'a');
    EXPECT_CLEAN();
    static const lcdc_time waits[] = {72 * LCDC_US - 1, 16 * LCDC_US, 16 * LCDC_US - 1};
    for (size_t index = 0; index < LCDC_COUNT(waits); index++) {
        byte_after(waits[index], WRITE, DATA, (uint8_t)('b' + index));
        EXPECT_BREACH(LCDC_RULE_BUSY, index < 2 ? "72 us at 540 kHz, though published drivers work with 16 us"
                                                : "ignores it");
        cr_assert(rig.breach.only_warn == (index < 2) && rig.outcome.transfer.lost == (index == 2));
    }
    EXPECT_TEXT(row_text(0), "abc");
    COMMANDS(0x01);
    byte_after(1600 * LCDC_US - 1, WRITE, DATA, 'e');
    EXPECT_BREACH(LCDC_RULE_BUSY, "ignores it");
    COMMANDS(0x80, 0x80);
    EXPECT_TEXT(rig.setup.timing->waits[rig.outcome.wait].name, "instruction");
}

Test(st7920, the_status_ends_a_wait_and_has_the_counter)
{
    start();
    COMMANDS(0x95);
    EXPECT_EQ(byte_after(LCDC_US, READ, CONTROL, 0), 0x95);
    EXPECT_TEXT(rig.outcome.text, "Status: busy, address 15h");
    cr_assert(rig.reply.certain == 0xFF && covered("Read Busy Flag and Address"));
    recorded_read(LCDC_US, CONTROL, 0x15, 0xFF);
    byte_after(LCDC_US, WRITE, DATA, 'a');
    EXPECT_TEXT(rig.outcome.text, "Data 'a'");
    EXPECT_CLEAN();
}

Test(st7920, a_read_needs_a_dummy)
{
    start();
    send_text("ab");
    COMMANDS(0x80);
    cr_assert(read_byte(DATA) != 'a' && rig.reply.certain == 0);
    EXPECT_TEXT(rig.outcome.text, "Dummy read");
    cr_assert(read_byte(DATA) == 'a' && rig.reply.certain == 0xFF);
    read_byte(CONTROL);
    EXPECT_EQ(rig.reply.certain, 0x80);
    send_text("c");
    read_byte(DATA);
    finish_after(LCDC_S);
    EXPECT_BREACH(LCDC_RULE_STALE_READ, "dummy");
    COMMANDS(0x01);
    EXPECT_BREACH(LCDC_RULE_STALE_READ, "dummy");
    COMMANDS(0x88);
    read_byte(DATA);
    cr_assert(read_byte(DATA) == ' ' && rig.reply.certain == 0xFF);
}

Test(st7920, draws_narrow_and_wide_glyphs)
{
    start();
    SEND(DATA, 'A', 'B', 0xD6, 0xD0);
    EXPECT_TEXT(rig.outcome.text, "Data D0h");
    SEND(DATA, 0xA1, 0xA0, 0x00, 0x06);
    EXPECT_TEXT(row_text(0), "AB中�③");
    EXPECT_EQ(word_on_glass(0, 0), 0x4142);
    EXPECT_EQ(word_on_glass(16, 0), 0xD6D0);
    EXPECT_EQ(word_on_glass(32, 1), 0x5555);
    EXPECT_EQ(word_on_glass(48, 0), ram_at("cgram", 96) << 8 | ram_at("cgram", 97));
    cr_assert(ram_at("cgram", 96) != 0 && covered("wide characters") && covered("custom characters"));
    COMMANDS(0x0D);
    const lcdc_cell *cells = screen_at(0)->cells[0];
    cr_assert(cells[2].code == 0xD6 && cells[2].shown && !cells[2].blinks && cells[8].blinks);
    finish_after(LCDC_S);
    cr_assert(rig.outcome.shown);
    EXPECT_BREACH(LCDC_RULE_UNWRITTEN_DOTS, "256 of the glass's 8192 dots");
}

Test(st7920, says_why_data_was_never_seen)
{
    static const struct {
        uint8_t commands[4];
        const char *reason;
    } cases[] = {{{0x30, 0x30, 0x30, 0xB0}, "two of the four lines"},
                 {{0x34, 0x34, 0x80, 0x80}, "graphics were not switched on"},
                 {{0x34, 0x36, 0xA0, 0x80}, "only 32 lines"}};
    for (size_t index = 0; index < LCDC_COUNT(cases); index++) {
        start();
        rig_excuse_unwritten();
        send_bytes(CONTROL, cases[index].commands, 4);
        send_text("ab");
        finish_after(LCDC_S);
        EXPECT_BREACH(LCDC_RULE_UNSEEN_DATA, cases[index].reason);
        COMMANDS(0x34, 0x36, 0x03, 0x60);
        finish_after(LCDC_S);
        EXPECT_CLEAN();
    }
    cr_assert(covered("graphics"));
    power(LCDC_START_COLD, 0);
    send_text("a");
    finish_after(LCDC_S);
    EXPECT_BREACH(LCDC_RULE_DISPLAY_OFF, "never");
}

Test(st7920, one_function_set_changes_one_thing)
{
    start();
    rig_excuse_unwritten();
    COMMANDS(0x36);
    finish_after(LCDC_S);
    EXPECT_BREACH(LCDC_RULE_SEQUENCE, "36h");
    COMMANDS(0x36, 0x20);
    EXPECT_CLEAN();
    COMMANDS(0x0C);
    EXPECT_BREACH(LCDC_RULE_SEQUENCE, "20h");
}

Test(st7920, starts_in_any_state)
{
    power(LCDC_START_4BIT_HALF, 1);
    cr_assert(strlen(row_text(3)) == 16 && screen_at(0)->on);
    strobe_after(LONG_WAIT, WRITE, CONTROL, 0x10);
    EXPECT_TEXT(row_text(3), "");
    cr_assert(covered("4-bit bus"));
    strobe_after(LONG_WAIT, WRITE, DATA, 0x40);
    finish_after(LCDC_S);
    EXPECT_BREACH(LCDC_RULE_NIBBLE_PAIR, "still waiting");

    set_res(0, true);
    set_res(LONG_WAIT, false);
    cr_assert(rig.outcome.may_change_screen && covered("reset by XRESET"));
    set_res(10 * LCDC_US - 1, true);
    EXPECT_BREACH(LCDC_RULE_RESET, "Trw");
    cr_assert(rig.breach.limit == 10 * LCDC_US && rig.breach.at - rig.breach.from == 10 * LCDC_US - 1);
    COMMANDS(0x20);
    EXPECT_EQ(rig.outcome.optional_lines, 0x0F);
    COMMANDS(0x0C);
    EXPECT_CLEAN();
}

Test(st7920, a_new_address_starts_with_a_high_byte)
{
    start();
    send_text("a");
    COMMANDS(0x81);
    send_text("b");
    COMMANDS(0x14);
    SEND(DATA, 'c', 0x00, 'd', 'e', 0x02, 'f', 'g', 0x00);
    COMMANDS(0x90);
    SEND(DATA, 0x02, 0x00, 0xD6, 0xD0, 0x02);
    EXPECT_TEXT(row_text(0), "a b c de☻fg");
    EXPECT_CLEAN();
    COMMANDS(0x34, 0x41);
    EXPECT_BREACH(LCDC_RULE_SEQUENCE, "needs SR=1");
    cr_assert(rig.outcome.transfer.lost);
    COMMANDS(0x81);
    SEND(DATA, 0x5A);
    EXPECT_BREACH(LCDC_RULE_PARAMETERS, "two instructions");
    EXPECT_EQ(ram_at("gdram", 36), 0x5A); /* Y 1, and X 2 from the counter */
}

Test(st7920, hidden_data_may_be_storage_or_yet_to_come)
{
    start();
    COMMANDS(0xA0);
    send_text("a");
    COMMANDS(0xA0);
    read_byte(DATA);
    read_byte(DATA);
    finish_after(LCDC_S);
    EXPECT_CLEAN();

    static const uint8_t moves[][2] = {{0x36, 0x34}, {0x03, 0x41}};
    for (size_t index = 0; index < LCDC_COUNT(moves); index++) {
        start();
        COMMANDS(0x34, moves[index][0], moves[index][1], 0x81, 0x80);
        send_text("a");
        finish_after(LONG_WAIT);
        EXPECT_CLEAN();
        finish_after(LCDC_S);
        EXPECT_BREACH(LCDC_RULE_UNSEEN_DATA, "graphics");
    }
}

Test(st7920, reset_ends_a_wait_and_a_read)
{
    start();
    read_byte(DATA);
    set_res(0, false);
    EXPECT_EQ(value_of("bf"), 0);
    COMMANDS(0x0C);
    EXPECT_BREACH(LCDC_RULE_RESET, "XRESET was low");
    cr_assert(rig.outcome.transfer.lost);
    set_res(LONG_WAIT, true);
    COMMANDS(0x80);
    EXPECT_CLEAN();
}

/* A nibble for each digit; one after a dash comes without a wait. */
static void send_nibbles(const char *digits)
{
    power(LCDC_START_COLD, 0);
    for (const char *at = digits; *at != '\0'; at++) {
        bool at_once = *at == '-';
        at += at_once;
        strobe_after(at_once ? 2 * LCDC_US : LONG_WAIT, WRITE, CONTROL, (uint8_t)((*at - '0') << 4));
    }
}

Test(st7920, takes_the_spare_nibble_of_its_chart_only_there)
{
    static const char *const whole[] = {"2-0", "2020", "2-001", "202001", "222", "201"};
    static const char *const half[] = {"20", "2220", "2010", "32020", "2-0020", "2-0-0"};
    for (size_t index = 0; index < LCDC_COUNT(whole); index++) {
        send_nibbles(half[index]);
        cr_assert(!rig.outcome.complete, "%s", half[index]);
        send_nibbles(whole[index]);
        cr_assert(rig.outcome.complete, "%s", whole[index]);
    }
    send_nibbles("2-0");
    EXPECT_TEXT(rig.outcome.transfer.name, "Function Set");
    EXPECT_EQ(rig.outcome.transfer.value, 0x20);
}

/* Bytes in hexadecimal, data after a colon. */
static lcdc_likelihood likelihood_on(lcdc_bus_family bus, const char *text)
{
    lcdc_startup startup = {.bus = bus};
    while (*text != '\0') {
        text += *text == ' ';
        bool data = *text == ':';
        char *rest = NULL;
        startup.bytes[startup.count++] = (lcdc_written){(uint8_t)strtoul(text + data, &rest, 16), data};
        text = rest;
    }
    return lcdc_module_find("st7920")->recognise(&startup).likelihood;
}

static lcdc_likelihood likelihood_of(const char *text)
{
    return likelihood_on(LCDC_BUS_6800, text);
}

Test(st7920, is_told_from_an_hd44780)
{
    EXPECT_EQ(likelihood_on(LCDC_BUS_SERIAL, "30 0C"), LCDC_CERTAIN);
    EXPECT_EQ(likelihood_on(LCDC_BUS_SERIAL, "30 :41 0C"), LCDC_UNLIKELY);
    EXPECT_EQ(likelihood_on(LCDC_BUS_SERIAL, "E0 30 0C"), LCDC_UNLIKELY);
    EXPECT_EQ(likelihood_of("30 0C 34 36 80 80 :FF"), LCDC_CERTAIN);
    EXPECT_EQ(likelihood_of("30 0C 01 :41 90 :42"), LCDC_CERTAIN);
    EXPECT_EQ(likelihood_of("38 0C 90 :41 88 :42 98 :43"), LCDC_CERTAIN);
    EXPECT_EQ(likelihood_of("30 0C :D6 :D0 :CE :C4"), LCDC_CERTAIN);
    EXPECT_EQ(likelihood_of("30 0C 40 :D6 :D0 :CE :C4"), LCDC_POSSIBLE);
    EXPECT_EQ(likelihood_of("30 0C 01 :41 88 :42"), LCDC_POSSIBLE);
    EXPECT_EQ(likelihood_of("34 0C 80 :41"), LCDC_POSSIBLE);
    EXPECT_EQ(likelihood_of("38 0C :B1 :B2 :B3 :B4 90 :41"), LCDC_POSSIBLE);
    EXPECT_EQ(likelihood_of("38 0C 90 :41 C0 :42"), LCDC_UNLIKELY);
}
