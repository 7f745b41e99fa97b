/* The commands of the WG12232A sheet (section 10), and what the S-MOS manual adds to them. */
#include "models/tests/rig.h"

static void go_to(uint8_t page, uint8_t column)
{
    COMMANDS(0xB8 | page, column);
}

static void open_blank(void)
{
    rig_open("wg12232a");
    for (rig.chip = 2; rig.chip-- > 0;) {
        for (unsigned address = 0; address < 320; address++) {
            if (address % 80 == 0) {
                go_to((uint8_t)(address / 80), 0);
            }
            SEND(DATA, 0);
        }
        COMMANDS(0xAF);
    }
    rig.chip = 0;
}

static void expect_reset_state(void)
{
    cr_assert(value_of("display") == 0 && value_of("start-line") == 0 && value_of("static") == 0);
    cr_assert(value_of("page") == 3 && value_of("column") == 0 && value_of("duty") == 1);
    cr_assert(value_of("adc") == 0 && value_of("rmw") == 0 && !screen_at(0)->on);
}

Test(sed1520, status_shows_the_reset_command_until_the_next_legal_cycle)
{
    rig_open("wg12232a");
    for (lcdc_time early = 0; early <= 1; early++) {
        COMMANDS(0xE2);
        uint8_t status = strobe_after(1000 * LCDC_NS - STROBE_WIDTH - early, READ, CONTROL, 0);
        EXPECT_EQ(status & 0x90, early ? 0x90 : 0x00);
    }
}

Test(sed1520, the_status_has_its_real_polarities)
{
    rig_open("wg12232a");
    expect_reset_state();
    cr_assert(read_byte(CONTROL) == 0x60 && rig.reply.certain == 0xFF);
    EXPECT_TEXT(rig.outcome.text, "Status: ready, display off");
    COMMANDS(0xAF);
    EXPECT_EQ(read_byte(CONTROL), 0x40);
    COMMANDS(0xA1);
    EXPECT_EQ(read_byte(CONTROL), 0x00);
    COMMANDS(0xAE);
    cr_assert(read_byte(CONTROL) == 0x20 && value_of("status") == 0x20 && covered("Read Status"));
    EXPECT_CLEAN();
}

Test(sed1520, d0_is_the_top_of_a_page_and_the_second_chip_is_on_the_right)
{
    open_blank();
    go_to(1, 60);
    SEND(DATA, 0x01, 0xFF); /* column 61 has no segment */
    EXPECT_EQ(rig.outcome.transfer.address, 0x100 + 62);
    rig.chip = 1;
    go_to(3, 0);
    SEND(DATA, 0x80);
    cr_assert(dot(60, 8) && dot(61, 31) && ram_at("ram", 240) == 0x80 && screen_at(0)->on);
    EXPECT_EQ(dark_dots(), 2);
    EXPECT_CLEAN();
}

Test(sed1520, the_display_modes_change_the_glass_and_not_the_ram)
{
    open_blank();
    go_to(0, 20);
    SEND(DATA, 0x02);
    cr_assert(!covered("reversed columns") && !covered("scrolling") && !covered("1/16 duty"));
    COMMANDS(0xA1);
    cr_assert(dot(59, 1) && covered("reversed columns"));
    COMMANDS(0xA0, 0xC1);
    cr_assert(dot(20, 0) && covered("scrolling"));
    COMMANDS(0xD1, 0xA8); /* line 1 on COM16 */
    cr_assert(dark_dots() == 0 && value_of("duty") == 0 && covered("1/16 duty"));
    COMMANDS(0xD2);
    cr_assert(dot(20, 15));
    COMMANDS(0xA9, 0xC2);
    cr_assert(dot(20, 31) && dark_dots() == 1 && !covered("static drive"));
    COMMANDS(0xA5);
    cr_assert(dark_dots() == 61 * 32 && covered("static drive") && !covered("power save"));
    COMMANDS(0xAE);
    cr_assert(dark_dots() == 0 && covered("power save"));
    COMMANDS(0xA4, 0xAF);
    cr_assert(dot(20, 31) && dark_dots() == 1);
}

Test(sed1520, a_dummy_read_follows_every_address_and_write)
{
    rig_open("wg12232a");
    go_to(2, 10);
    SEND(DATA, 0xFF, 0x22, 0x33, 0x44);
    COMMANDS(10);
    uint8_t dummy = read_byte(DATA);
    cr_assert(dummy != 0 && dummy != 0xFF && rig.reply.certain == 0 && value_of("column") == 11);
    EXPECT_TEXT(rig.outcome.text, "Dummy read");
    cr_assert(read_byte(DATA) == 0xFF && rig.reply.certain == 0xFF && !rig.outcome.may_change_screen);
    EXPECT_TEXT(rig.outcome.text, "Read FFh");
    SEND(DATA, 0x55); /* at column 12 */
    cr_assert(read_byte(DATA) == (uint8_t)~0x44 && rig.reply.certain == 0);
    cr_assert(read_byte(DATA) == 0x44 && rig.reply.certain == 0xFF);
    cr_assert(read_byte(DATA) != 0 && rig.reply.certain == 0); /* never written */
    COMMANDS(10);
    read_byte(DATA);
    COMMANDS(0xAF);
    cr_assert(read_byte(DATA) == 0xFF && rig.reply.certain == 0);
    COMMANDS(0xBA);
    cr_assert(read_byte(DATA) != 0x22 && covered("Read Display Data") && covered("Write Display Data"));
    EXPECT_CLEAN();
}

Test(sed1520, a_lone_read_is_stale)
{
    static const uint8_t next[][2] = {{CONTROL, 0x05}, {CONTROL, 0xB9}, {DATA, 0x00}};
    rig_open("wg12232a");
    for (size_t index = 0; index < LCDC_COUNT(next); index++) {
        go_to(0, 0);
        read_byte(DATA);
        lcdc_time opened = rig.now - STROBE_WIDTH;
        SEND(next[index][0], next[index][1]);
        EXPECT_BREACH(LCDC_RULE_STALE_READ, "dummy");
        EXPECT_EQ(rig.breach.at, opened);
    }
    COMMANDS(0xE0);
    read_byte(DATA);
    COMMANDS(0xEE);
    EXPECT_BREACH(LCDC_RULE_STALE_READ, "dummy");
    read_byte(DATA);
    finish_after(LCDC_US);
    EXPECT_CLEAN();
    finish_after(LCDC_S);
    EXPECT_BREACH(LCDC_RULE_STALE_READ, "dummy");
}

Test(sed1520, read_modify_write_steps_on_writes_only_and_end_goes_back)
{
    rig_open("wg12232a");
    go_to(0, 5);
    SEND(DATA, 0x0F, 0x3C);
    COMMANDS(0xEE);
    EXPECT_EQ(value_of("column"), 7);
    COMMANDS(5, 0xE0);
    for (unsigned column = 5; column < 7; column++) {
        read_byte(DATA);
        uint8_t old = read_byte(DATA);
        cr_assert(value_of("column") == column && value_of("rmw") == 1);
        SEND(DATA, (uint8_t)~old);
    }
    EXPECT_CLEAN();
    COMMANDS(30);
    EXPECT_BREACH(LCDC_RULE_SEQUENCE, "column 30");
    cr_assert(value_of("column") == 7 && rig.outcome.transfer.lost);
    COMMANDS(0xEE);
    cr_assert(value_of("column") == 5 && value_of("rmw") == 0 && ram_at("ram", 5) == 0xF0 &&
              ram_at("ram", 6) == 0xC3);
}

Test(sed1520, the_column_stops_at_80)
{
    open_blank();
    go_to(0, 79);
    SEND(DATA, 0x11);
    EXPECT_CLEAN();
    SEND(DATA, 0x22);
    EXPECT_BREACH(LCDC_RULE_ADDRESS_RANGE, "dropped at column 80");
    cr_assert(rig.outcome.transfer.lost && value_of("column") == 80 && value_of("page") == 0);
    cr_assert(ram_at("ram", 0) == 0 && ram_at("ram", 80) == 0);
    COMMANDS(79);
    read_byte(DATA);
    EXPECT_EQ(read_byte(DATA), 0x11);
    EXPECT_CLEAN();
    read_byte(DATA);
    EXPECT_BREACH(LCDC_RULE_ADDRESS_RANGE, "read from column 80");
    EXPECT_EQ(rig.reply.certain, 0);
    COMMANDS(80);
    EXPECT_BREACH(LCDC_RULE_ADDRESS_RANGE, "set to column 80");
}

Test(sed1520, the_reset_command_touches_only_the_addresses)
{
    open_blank();
    go_to(1, 9);
    SEND(DATA, 0x5A);
    read_byte(DATA);
    COMMANDS(0xC7, 0xA1, 0xE2);
    cr_assert(value_of("start-line") == 0 && value_of("page") == 3 && value_of("column") == 0);
    cr_assert(value_of("display") == 1 && value_of("adc") == 1 && ram_at("ram", 89) == 0x5A);
    read_byte(DATA);
    EXPECT_TEXT(rig.outcome.text, "Dummy read");
    EXPECT_BREACH(LCDC_RULE_UNSET_ADDRESS, "read before the page and column were set");
    COMMANDS(0xE2, 0x00);
    SEND(DATA, 1);
    EXPECT_BREACH(LCDC_RULE_UNSET_ADDRESS, "written before the page was set");
    go_to(3, 0);
    read_byte(DATA);
    cr_assert(read_byte(DATA) == 1 && rig.reply.certain == 0);
    COMMANDS(0xE2, 0xB8);
    SEND(DATA, 1);
    EXPECT_BREACH(LCDC_RULE_UNSET_ADDRESS, "the column was set");
}

Test(sed1520, either_edge_of_res_resets_and_its_level_picks_the_bus)
{
    for (unsigned rests_high = 0; rests_high < 2; rests_high++) {
        rig_choose("sed1520");
        rig.setup.timing = rig.module->timings[rests_high ? 0 : 2];
        rig_power_on();
        set_res(0, rests_high);
        COMMANDS(0xAF, 0xC5, 0xA5, 0xA8, 0xA1, 0xB9, 0x10, 0xE0);
        cr_assert(rig.breaches == 0 && !covered("reset by RES"));
        set_res(LCDC_US, !rests_high);
        cr_assert(rig.outcome.may_change_screen && covered("reset by RES"));
        expect_reset_state();
        COMMANDS(0xAF);
        EXPECT_BREACH(LCDC_RULE_RESET,
                      rests_high ? "low, which selects the 80-family" : "high, which selects the 68");
        cr_assert(rig.outcome.transfer.lost && value_of("display") == 0);
        read_byte(CONTROL);
        cr_assert(rig.reply.certain == 0 && rig.breaches == 1);
    }
}

static void pulse_res(bool recorded, bool accept_busy)
{
    rig_choose("wg12232a");
    rig.setup.recorded = recorded;
    rig.setup.accept_busy = accept_busy;
    rig_power_on();
    set_res(0, false);
    set_res(LCDC_MS, true);
}

Test(sed1520, it_is_busy_for_an_assumed_1_us_after_res)
{
    pulse_res(false, false);
    EXPECT_EQ(value_of("status"), 0xF0);
    byte_after(LCDC_US, WRITE, CONTROL, 0xAF);
    cr_assert(rig.breaches == 0 && rig.outcome.timed && rig.outcome.waited == LCDC_US &&
              value_of("status") == 0x40);
    COMMANDS(0xAF);
    cr_assert(!rig.outcome.timed);
    for (unsigned accept = 0; accept < 2; accept++) {
        pulse_res(false, accept);
        byte_after(LCDC_US - 1, WRITE, CONTROL, 0xAF);
        EXPECT_BREACH(LCDC_RULE_BUSY, "after an edge of RES");
        cr_assert(rig.breach.assumed && rig.breach.only_warn && rig.breach.from == LCDC_MS &&
                  rig.breach.limit == LCDC_US);
        cr_assert(value_of("display") == accept && rig.outcome.transfer.lost == !accept);
        EXPECT_EQ(rig.outcome.transfer.busy_until, LCDC_MS + LCDC_US);
    }
    for (unsigned ready = 0; ready < 2; ready++) {
        pulse_res(true, false);
        recorded_read(0, CONTROL, ready ? 0x60 : 0xF0, 0xFF);
        EXPECT_EQ(rig.reply.certain, 0x6F);
        byte_after(100 * LCDC_NS, WRITE, CONTROL, 0xAF);
        cr_assert(rig.breaches == !ready && rig.outcome.timed == !ready);
    }
}

Test(sed1520, a_warm_chip_is_certain_only_of_what_this_run_set)
{
    rig_choose("wg12232a");
    rig.setup.start = LCDC_START_8BIT;
    rig_power_on();
    SEND(DATA, 1);
    cr_assert(read_byte(CONTROL) == 0x40 && rig.reply.certain == 0x9F);
    COMMANDS(0xAF, 0xA0);
    cr_assert(read_byte(CONTROL) == 0x40 && rig.reply.certain == 0xFF);
    EXPECT_CLEAN();
}

Test(sed1520, exactly_the_codes_of_table_1_are_commands)
{
    static const struct {
        uint8_t first, last;
        const char *name, *last_text;
    } table[] = {{0x00, 0x7F, "Set Column Address", "Set column 127"},
                 {0xA0, 0xA1, "Select ADC", "Columns reversed"},
                 {0xA4, 0xA5, "Static Drive ON/OFF", "Static drive on"},
                 {0xA8, 0xA9, "Select Duty", "Duty 1/32"},
                 {0xAE, 0xAF, "Display ON/OFF", "Display on"},
                 {0xB8, 0xBB, "Set Page Address", "Set page 3"},
                 {0xC0, 0xDF, "Display Start Line", "Start line 31"},
                 {0xE0, 0xE0, "Read-Modify-Write", "Read-Modify-Write"},
                 {0xE2, 0xE2, "Reset", "Reset"},
                 {0xEE, 0xEE, "End", "End"}};
    size_t row = 0;
    rig_open("wg12232a");
    for (unsigned code = 0; code < 256; code++) {
        rig.breaches = 0;
        COMMANDS((uint8_t)code);
        if (row == LCDC_COUNT(table) || code < table[row].first) {
            EXPECT_BREACH(LCDC_RULE_UNDEFINED_COMMAND, "no SED1520 command");
            EXPECT_TEXT(rig.outcome.transfer.name, "undefined");
            continue;
        }
        EXPECT_TEXT(rig.outcome.transfer.name, table[row].name);
        cr_assert(covered(table[row].name) && rig.outcome.may_change_screen);
        if (code == table[row].last) {
            EXPECT_TEXT(rig.outcome.text, table[row].last_text);
            row++;
        }
    }
}

Test(sed1520, dots_that_never_showed_are_reported)
{
    rig_open("wg12232a");
    go_to(0, 0);
    SEND(DATA, 0x00, 0x81);
    EXPECT_TEXT(rig.outcome.text, "Data 81h");
    finish_after(0);
    EXPECT_BREACH(LCDC_RULE_DISPLAY_OFF, "1 byte");
}
