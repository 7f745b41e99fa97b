/* The instruction table of the Winstar sheets (section 11), and what Hitachi's adds to it. */
#include "models/tests/rig.h"

static void open_ready(const char *module)
{
    rig_open(module);
    COMMANDS(0x38, 0x0C, 0x06);
}

static void open_sized(const char *size, uint8_t function)
{
    rig_choose("hd44780");
    cr_assert(rig.module->resize(&rig.panel, size));
    rig_power_on();
    COMMANDS(function, 0x0C);
}

static void write_at(uint8_t address, const char *text)
{
    COMMANDS(0x80 | address);
    send_text(text);
}

Test(hd44780, the_internal_reset_gives_the_state_of_page_23)
{
    static const char *const zero[] = {"ac", "bf", "s", "d", "c", "b", "n", "f", "shift", "cgram"};
    rig_open("hd44780");
    for (size_t index = 0; index < LCDC_COUNT(zero); index++) {
        cr_assert(value_of(zero[index]) == 0, "%s", zero[index]);
    }
    cr_assert(value_of("dl") == 1 && value_of("id") == 1 && value_of("dr") == 0x20 && !screen_at(0)->on);
    cr_assert(ram_at("ddram", 0x00) == 0x20 && ram_at("ddram", 0x67) == 0x20);
    cr_assert(ram_at("cgram", 0) != ram_at("cgram", 1) && ram_at("cgram", 0) != 0);
    cr_assert(read_byte(CONTROL) == 0x00 && rig.reply.certain == 0xFF);
}

Test(hd44780, each_flag_follows_its_bit)
{
    rig_open("wh1602d");
    for (uint8_t bits = 0; bits < 8; bits++) {
        COMMANDS(0x08 | bits, 0x04 | (bits & 3), (uint8_t)(0x23 | bits << 2));
        EXPECT_EQ(value_of("d") << 2 | value_of("c") << 1 | value_of("b"), bits);
        EXPECT_EQ(value_of("id") << 1 | value_of("s"), bits & 3);
        EXPECT_EQ(value_of("dl") << 2 | value_of("n") << 1 | value_of("f"), bits);
        EXPECT_EQ(screen_at(0)->tall, (bits & 3) == 1);
        EXPECT_EQ(screen_at(0)->on, bits >> 2);
    }
    EXPECT_CLEAN();
}

Test(hd44780, clear_blanks_homes_and_increments_but_keeps_s_and_cgram)
{
    open_ready("wh1602d");
    write_at(0x67, "zA");
    COMMANDS(0x18, 0x05, 0x45);
    SEND(DATA, 0x15);
    COMMANDS(0x01);
    cr_assert(ram_at("ddram", 0x00) == 0x20 && ram_at("ddram", 0x67) == 0x20 && ram_at("cgram", 5) == 0x15);
    cr_assert(value_of("ac") == 0 && value_of("cgram") == 0 && value_of("shift") == 0);
    cr_assert(value_of("id") == 1 && value_of("s") == 1);
}

Test(hd44780, home_undoes_the_shift_and_keeps_the_rest)
{
    for (uint8_t home = 0x02; home <= 0x03; home++) {
        open_ready("wh1602d");
        send_text("AB");
        COMMANDS(0x18, 0x04, 0x47, home);
        EXPECT_TEXT(row_text(0), "AB");
        cr_assert(value_of("ac") == 0 && value_of("cgram") == 0 && value_of("id") == 0);
    }
}

Test(hd44780, the_address_counter_wraps_both_ways)
{
    static const uint8_t steps[][4] = {
        /* function set, address instruction, next up, next down */
        {0x38, 0xA7, 0x40, 0x26}, {0x38, 0xE7, 0x00, 0x66}, {0x38, 0xC0, 0x41, 0x27},
        {0x38, 0x80, 0x01, 0x67}, {0x30, 0xCF, 0x00, 0x4E}, {0x30, 0x80, 0x01, 0x4F},
        {0x30, 0xA7, 0x28, 0x26}, {0x30, 0xC0, 0x41, 0x3F}, {0x38, 0x7F, 0x00, 0x3E},
        {0x38, 0x40, 0x01, 0x3F}, {0x38, 0x67, 0x28, 0x26}};
    rig_open("wh1602d");
    for (size_t index = 0; index < LCDC_COUNT(steps); index++) {
        for (unsigned down = 0; down < 2; down++) {
            const uint8_t *step = steps[index];
            COMMANDS(step[0], down ? 0x04 : 0x06, step[1]);
            SEND(DATA, 'x');
            EXPECT_EQ(read_byte(CONTROL), step[2 + down]);
            COMMANDS(step[1]);
            EXPECT_EQ(read_byte(DATA), 'x');
            EXPECT_EQ(rig.outcome.transfer.address, step[2 + down]);
            COMMANDS(step[1], down ? 0x10 : 0x14);
            EXPECT_EQ(value_of("ac"), step[2 + down]);
        }
    }
    EXPECT_CLEAN();
}

Test(hd44780, an_address_in_a_gap_warns_and_goes_on_in_the_next_line)
{
    static const uint8_t gaps[][3] = {{0x38, 0x28, 0x40}, {0x38, 0x3F, 0x57}, {0x38, 0x68, 0x00},
                                      {0x38, 0x7F, 0x17}, {0x30, 0x50, 0x00}, {0x30, 0x7F, 0x2F}};
    rig_open("wh1602d");
    for (size_t index = 0; index < LCDC_COUNT(gaps); index++) {
        COMMANDS(gaps[index][0], 0x80 | gaps[index][1]);
        EXPECT_BREACH(LCDC_RULE_ADDRESS_RANGE, gaps[index][0] == 0x38 ? "two-line" : "one-line");
        EXPECT_EQ(value_of("ac"), gaps[index][2]);
        EXPECT_EQ(strstr(rig.breach.fix, "undriven") != NULL, gaps[index][1] == 0x7F);
    }
    COMMANDS(0x38);
    EXPECT_EQ(value_of("ac"), 0x47);
    COMMANDS(0x6F, 0x38);
    EXPECT_EQ(value_of("ac"), 0x2F);
    EXPECT_CLEAN();
}

Test(hd44780, each_line_rotates_by_itself)
{
    open_ready("wh1602d");
    write_at(0x27, "<ab");
    write_at(0x67, ">AB");
    COMMANDS(0x18);
    EXPECT_TEXT(row_text(0), "B");
    EXPECT_TEXT(row_text(1), "b");
    cr_assert(value_of("shift") == 1 && value_of("ac") == 2);
    COMMANDS(0x1C, 0x1F);
    EXPECT_TEXT(row_text(0), "<AB");
    EXPECT_TEXT(row_text(1), ">ab");
    EXPECT_EQ(value_of("shift"), 39);
    COMMANDS(0x30);
    write_at(0x4F, "#");
    EXPECT_TEXT(row_text(0), "#AB");
    EXPECT_TEXT(row_text(1), "");
    cr_assert(value_of("shift") == 79 && !screen_at(0)->cells[1][0].shown);
}

Test(hd44780, only_a_ddram_write_shifts_on_entry)
{
    open_ready("wh1602d");
    COMMANDS(0x07);
    write_at(0x04, "AB");
    EXPECT_TEXT(row_text(0), "  AB");
    COMMANDS(0x80);
    read_byte(DATA);
    COMMANDS(0x40);
    SEND(DATA, 1);
    EXPECT_EQ(value_of("shift"), 2);
    COMMANDS(0x05);
    write_at(0x03, "C");
    EXPECT_TEXT(row_text(0), "  CAB");
}

Test(hd44780, a_read_gives_what_was_prefetched)
{
    open_ready("wh1602d");
    write_at(0, "ABCD");
    COMMANDS(0x80);
    cr_assert(read_byte(DATA) == 'A' && rig.reply.certain == 0xFF);
    cr_assert(read_byte(DATA) == 'B' && rig.reply.certain == 0xFF);
    COMMANDS(0x14);
    EXPECT_EQ(read_byte(DATA), 'D');
    COMMANDS(0x8F);
    cr_assert(read_byte(DATA) == ' ' && rig.reply.certain == 0xFF);
    EXPECT_CLEAN();
    write_at(0, "x");
    cr_assert(read_byte(DATA) == 'x' && rig.reply.certain == 0);
    EXPECT_BREACH(LCDC_RULE_STALE_READ, "gave 78h, left over in the data register, instead of DDRAM 01h");
    cr_assert(read_byte(DATA) == 'C' && rig.reply.certain == 0xFF);
    COMMANDS(0x02);
    cr_assert(read_byte(DATA) == 'x' && rig.reply.certain == 0);
    EXPECT_BREACH(LCDC_RULE_STALE_READ, "no address was set");
    COMMANDS(0x40, 0x14);
    read_byte(DATA);
    EXPECT_BREACH(LCDC_RULE_STALE_READ, "CGRAM 01h");
    rig_open("wh1602d");
    read_byte(DATA);
    EXPECT_BREACH(LCDC_RULE_STALE_READ, "no address was set");
}

Test(hd44780, cgram_keeps_eight_bits_and_shows_five)
{
    open_ready("wh1602d");
    COMMANDS(0x40);
    read_byte(DATA);
    EXPECT_EQ(rig.reply.certain, 0);
    COMMANDS(0x40);
    for (uint8_t row = 0; row < 64; row++) {
        SEND(DATA, (uint8_t)(0xC0 | row));
    }
    COMMANDS(0x7E);
    cr_assert(read_byte(DATA) == 0xFE && rig.reply.certain == 0xFF && value_of("cgram") == 1);
    write_at(0, "\x03\x0B\x0F\x10");
    const lcdc_cell *cells = screen_at(0)->cells[0];
    cr_assert(cells[0].custom[0] == 24 && cells[1].custom[7] == 31 && cells[2].custom[1] == (57 & 0x1F));
    cr_assert(cells[0].custom[8] == 0 && cells[3].custom[1] == 0);
    COMMANDS(0x3C); /* F is ignored with two lines */
    EXPECT_EQ(screen_at(0)->cells[0][0].custom[0], 24);
    COMMANDS(0x34); /* code bits 2 and 1 pick one of four */
    cells = screen_at(0)->cells[0];
    cr_assert(cells[0].custom[0] == 16 && cells[0].custom[10] == 26 && cells[2].custom[1] == (49 & 0x1F));
}

Test(hd44780, the_cursor_is_at_the_address_and_blinks_every_102400_clocks)
{
    rig_choose("wh1602d");
    rig.setup.oscillator_hz = 250000;
    rig_power_on();
    COMMANDS(0x38, 0x0E, 0xC3);
    const lcdc_cell *cell = &screen_at(500 * LCDC_MS)->cells[1][3];
    cr_assert(cell->cursor && !cell->blinks && !cell->block && !cell[1].cursor);
    COMMANDS(0x0D);
    cr_assert(screen_at(409600 * LCDC_US - 1) && !cell->cursor && cell->blinks && !cell->block);
    cr_assert(screen_at(409600 * LCDC_US) && cell->block);
    cr_assert(screen_at(819200 * LCDC_US) && !cell->block);
    cr_assert(screen_at(LCDC_NO_TIME) && !cell->block);
    COMMANDS(0x0B);
    cr_assert(screen_at(0) && !cell->cursor && !cell->blinks && !cell->shown);
}

Test(hd44780, each_panel_has_its_row_addresses)
{
    static const struct {
        const char *size;
        uint8_t starts[4];
    } panels[] = {
        {"16x4", {0x00, 0x40, 0x10, 0x50}}, {"20x4", {0x00, 0x40, 0x14, 0x54}}, {"40x2", {0x00, 0x40}}};
    static const char *const words[] = {"one", "two", "three", "four"};
    for (size_t index = 0; index < LCDC_COUNT(panels); index++) {
        open_sized(panels[index].size, 0x38);
        for (unsigned row = 0; row < rig.panel.rows; row++) {
            write_at(panels[index].starts[row], words[row]);
            EXPECT_TEXT(row_text(row), words[row]);
        }
    }
    open_sized("16x1", 0x30);
    send_text("0123456789abcdefg");
    EXPECT_TEXT(row_text(0), "0123456789abcdef");
    open_sized("16x1-split", 0x38);
    send_text("0123456789");
    write_at(0x40, "right");
    EXPECT_TEXT(row_text(0), "01234567right");
}

Test(hd44780, the_two_chips_of_a_wh4004a_share_nothing)
{
    open_ready("wh4004a");
    write_at(0x40, "upper");
    rig.chip = 1;
    COMMANDS(0x38);
    write_at(0x27, "\xA0lower");
    EXPECT_TEXT(row_text(1), "upper");
    EXPECT_TEXT(row_text(2), "                                       Б");
    EXPECT_TEXT(row_text(3), "lower");
    const lcdc_screen *screen = screen_at(0);
    cr_assert(screen->on && screen->cells[1][0].shown && !screen->cells[3][0].shown);
}

Test(hd44780, transfers_are_named_said_and_covered)
{
    static const struct {
        bool read, data;
        uint8_t value;
        const char *name, *text;
    } transfers[] = {{WRITE, CONTROL, 0x01, "Clear Display", "Clear Display"},
                     {WRITE, CONTROL, 0x02, "Return Home", "Return Home"},
                     {WRITE, CONTROL, 0x05, "Entry Mode Set", "Entry mode: decrement, shift"},
                     {WRITE, CONTROL, 0x06, "Entry Mode Set", "Entry mode: increment"},
                     {WRITE, CONTROL, 0x0A, "Display ON/OFF Control", "Display off, cursor"},
                     {WRITE, CONTROL, 0x0D, "Display ON/OFF Control", "Display on, blink"},
                     {WRITE, CONTROL, 0x14, "Cursor or Display Shift", "Move cursor right"},
                     {WRITE, CONTROL, 0x18, "Cursor or Display Shift", "Shift display left"},
                     {WRITE, CONTROL, 0x24, "Function Set", "Function set: 4-bit, 1 line, 5x10"},
                     {WRITE, CONTROL, 0x38, "Function Set", "Function set: 8-bit, 2 lines"},
                     {WRITE, CONTROL, 0x7F, "Set CGRAM Address", "Set CGRAM 3Fh"},
                     {WRITE, DATA, 0x1F, "Write Data to RAM", "CGRAM row 1Fh"},
                     {WRITE, CONTROL, 0xC0, "Set DDRAM Address", "Set DDRAM 40h"},
                     {READ, DATA, 0x20, "Read Data from RAM", "Read ' '"},
                     {WRITE, DATA, 0xA0, "Write Data to RAM", "'Б'"},
                     {WRITE, DATA, 0x7B, "Write Data to RAM", "Code 7Bh"},
                     {WRITE, DATA, 0x80, "Write Data to RAM", "Code 80h"},
                     {READ, CONTROL, 0x44, "Read Busy Flag and Address", "Status: ready, AC 44h"}};
    rig_open("wh2002a");
    for (size_t index = 0; index < LCDC_COUNT(transfers); index++) {
        bool status = transfers[index].read && !transfers[index].data;
        byte_after(LONG_WAIT, transfers[index].read, transfers[index].data, transfers[index].value);
        EXPECT_TEXT(rig.outcome.transfer.name, transfers[index].name);
        EXPECT_TEXT(rig.outcome.text, transfers[index].text);
        EXPECT_EQ(rig.outcome.transfer.value, transfers[index].value);
        cr_assert(rig.outcome.complete && covered(transfers[index].name) &&
                  rig.outcome.may_change_screen != status);
    }
}

Test(hd44780, a_mode_is_covered_once_it_is_used)
{
    static const struct {
        const char *mode;
        uint8_t instruction;
    } modes[] = {{"one line", 0x30},  {"5x10 font", 0x34},      {"4-bit bus", 0x28},
                 {"decrement", 0x04}, {"shift on entry", 0x07}, {"display shift", 0x18},
                 {"cursor", 0x0E},    {"blink", 0x0D},          {"CGRAM data", 0x40}};
    for (size_t index = 0; index < LCDC_COUNT(modes); index++) {
        rig_open("wh1602d");
        COMMANDS(0x3C, 0x0B, 0x0C);
        SEND(DATA, 'a');
        cr_assert(covered("8-bit bus") && covered("two lines") && !covered(modes[index].mode));
        COMMANDS(modes[index].instruction);
        SEND(DATA, 'a');
        cr_assert(covered(modes[index].mode), "%s", modes[index].mode);
    }
}

/* Everything that a master or a user could see after a random stream of transfers. */
static size_t run_stream(uint32_t seed, bool four_bits, uint8_t *seen)
{
    size_t count = 0;
    rig_open("wh1602d");
    COMMANDS(four_bits ? 0x20 : 0x30);
    for (unsigned step = 0; step < 300; step++) {
        seed = seed * 1664525U + 1013904223U;
        unsigned kind = seed >> 29;
        uint8_t value = (uint8_t)(seed >> 16);
        if (kind < 4) {
            value >>= seed >> 8 & 7; /* so that the short instructions are as common as the long */
            value = value >> 5 == 1 ? (uint8_t)((value & ~0x10) | (four_bits ? 0 : 0x10)) : value;
        }
        uint8_t got = byte_after(LONG_WAIT, kind >= 6, kind >= 4 && kind != 7, value);
        seen[count++] = kind >= 6 ? got : 0;
        seen[count++] = (uint8_t)rig.breaches;
        seen[count++] = (uint8_t)value_of("ac");
    }
    for (size_t address = 0; address < 128; address++) {
        seen[count++] = ram_at("ddram", address);
        seen[count++] = ram_at("cgram", address / 2);
    }
    memcpy(seen + count, screen_at(0)->cells, 2 * sizeof screen_at(0)->cells[0]);
    return count + 2 * sizeof screen_at(0)->cells[0];
}

Test(hd44780_property, random_streams_agree_between_four_and_eight_bits)
{
    static uint8_t wide[4096], narrow[4096], other[4096];
    for (uint32_t seed = 1; seed <= 40; seed++) {
        size_t count = run_stream(seed, false, wide);
        run_stream(seed, true, narrow);
        cr_assert(memcmp(wide, narrow, count) == 0, "seed %u", seed);
        cr_assert(memcmp(wide, other, count) != 0);
        memcpy(other, wide, count);
    }
}
