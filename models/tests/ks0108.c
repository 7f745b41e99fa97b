/* Figures and codes are from Samsung's KS0108B sheet, edition 4.01. */
#include "models/tests/rig.h"

/* Three periods of 215 kHz. */
#define BUSY_TIME ((lcdc_time)13953488)

static void start(void)
{
    rig_open("ks0108");
    COMMANDS(0x3F, 0xB8, 0x40);
}

Test(ks0108, names_each_transfer)
{
    static const struct {
        bool read, data;
        uint8_t value;
        const char *name, *text;
    } cases[] = {{READ, CONTROL, 0, "Status Read", "Status: ready, display off"},
                 {WRITE, CONTROL, 0x3E, "Display ON/OFF", "Display off"},
                 {WRITE, CONTROL, 0x3F, "Display ON/OFF", "Display on"},
                 {WRITE, CONTROL, 0x7F, "Set Address", "Set column 63"},
                 {WRITE, CONTROL, 0xBF, "Set Page", "Set page 7"},
                 {WRITE, CONTROL, 0xFF, "Display Start Line", "Start line 63"},
                 {WRITE, DATA, 0x5A, "Write Display Data", "Data 5Ah"},
                 {WRITE, CONTROL, 0x7F, "Set Address", "Set column 63"},
                 {READ, DATA, 0, "Read Display Data", "Dummy read"},
                 {READ, DATA, 0, "Read Display Data", "Read 5Ah"}};
    rig_open("ks0108");
    for (size_t index = 0; index < LCDC_COUNT(cases); index++) {
        byte_after(LONG_WAIT, cases[index].read, cases[index].data, cases[index].value);
        EXPECT_TEXT(rig.outcome.transfer.name, cases[index].name);
        EXPECT_TEXT(rig.outcome.text, cases[index].text);
        cr_assert(covered(cases[index].name));
        EXPECT_EQ(rig.outcome.may_change_screen, index == 1 || index == 2 || index == 5 || index == 6);
        EXPECT_EQ(rig.outcome.initialises, index == 2);
    }
    EXPECT_EQ(rig.outcome.transfer.address, 0x701);
    EXPECT_EQ(rig.reply.certain, 0xFF);
    cr_assert(covered("scrolling") && covered("column wrap"));
    EXPECT_CLEAN();
    COMMANDS(0xB7);
    EXPECT_TEXT(rig.outcome.text, "Undefined B7h");
    EXPECT_BREACH(LCDC_RULE_UNDEFINED_COMMAND, "B7h");
}

Test(ks0108, is_busy_for_three_periods)
{
    start();
    EXPECT_EQ(rig.outcome.transfer.busy_until, rig.now + BUSY_TIME);
    byte_after(BUSY_TIME, WRITE, DATA, 1);
    cr_assert(rig.outcome.timed && rig.outcome.waited == BUSY_TIME);
    EXPECT_CLEAN();
    lcdc_time began = rig.now;
    byte_after(BUSY_TIME - 1, WRITE, DATA, 2);
    EXPECT_BREACH(LCDC_RULE_BUSY, "at 215 kHz, and ignores it");
    cr_assert(rig.outcome.transfer.lost && !rig.breach.only_warn);
    cr_assert(rig.breach.from == began && rig.breach.limit == BUSY_TIME);
    EXPECT_EQ(value_of("column"), 1);
}

Test(ks0108, a_recorded_ready_ends_the_wait)
{
    rig_choose("ks0108");
    rig.setup.recorded = true;
    rig_power_on();
    read_byte(CONTROL);
    EXPECT_EQ(rig.reply.certain, 0x4F);
    COMMANDS(0x3F);
    EXPECT_EQ(rig.module->chip->status_change(rig_state(), rig.now), rig.now + BUSY_TIME);
    recorded_read(LCDC_US, CONTROL, 0x80, 0xFF);
    EXPECT_EQ(value_of("status"), 0x80);
    recorded_read(LCDC_US, CONTROL, 0x00, 0xFF);
    EXPECT_EQ(rig.reply.certain, 0x6F);
    byte_after(LCDC_US, WRITE, CONTROL, 0x40);
    cr_assert(!rig.outcome.timed);
    EXPECT_CLEAN();
}

Test(ks0108, reset_is_a_level)
{
    start();
    COMMANDS(0xC5);
    set_res(LONG_WAIT, false);
    EXPECT_EQ(read_byte(CONTROL), 0x30);
    EXPECT_EQ(value_of("start-line"), 0);
    cr_assert(covered("reset by RSTB"));
    COMMANDS(0x3F);
    EXPECT_BREACH(LCDC_RULE_RESET, "RSTB was low");
    cr_assert(rig.outcome.transfer.lost);
    set_res(LCDC_US, true);
    EXPECT_EQ(read_byte(CONTROL), 0x20);
}

Test(ks0108, reset_lasts_a_microsecond_from_power_on)
{
    for (unsigned early = 0; early < 2; early++) {
        rig_choose("ks0108");
        rig.setup.powered_for = 400 * LCDC_NS;
        rig_power_on();
        set_res(0, false);
        set_res(600 * LCDC_NS - early, true);
        EXPECT_EQ(rig.breaches, early);
    }
    EXPECT_BREACH(LCDC_RULE_RESET, "tRS");
}

Test(ks0108, each_chip_draws_its_part_from_its_start_line)
{
    rig_open("ks0108");
    rig.chip = 1;
    COMMANDS(0x3F);
    cr_assert_gt(dark_dots(), 0, "RAM starts with noise");
    for (unsigned address = 0; address < 512; address++) {
        COMMANDS((uint8_t)(0xB8 + address / 64), (uint8_t)(0x40 + address % 64));
        SEND(DATA, address == 66 ? 0x02 : 0x00);
    }
    cr_assert(dot(66, 9) && dark_dots() == 1 && screen_at(0)->on);
    COMMANDS(0xCA);
    cr_assert(dot(66, 63) && dark_dots() == 1);
    finish_after(LCDC_S);
    cr_assert(rig.outcome.shown);
    EXPECT_CLEAN();
}

Test(ks0108, a_lone_read_is_the_dummy)
{
    static const uint8_t next[][2] = {{CONTROL, 0x40}, {CONTROL, 0xB8}, {DATA, 0x00}};
    start();
    for (size_t index = 0; index < LCDC_COUNT(next); index++) {
        uint8_t wanted = ram_at("ram", value_of("column"));
        cr_assert(read_byte(DATA) != wanted && rig.reply.certain == 0);
        SEND(next[index][0], next[index][1]);
        EXPECT_BREACH(LCDC_RULE_STALE_READ, "dummy");
    }
    read_byte(DATA);
    finish_after(0);
    EXPECT_CLEAN();
    rig_excuse_unwritten();
    finish_after(LCDC_S);
    EXPECT_BREACH(LCDC_RULE_STALE_READ, "dummy");
}

Test(ks0108, nothing_is_set_at_power_on)
{
    rig_open("ks0108");
    SEND(DATA, 1);
    EXPECT_BREACH(LCDC_RULE_UNSET_ADDRESS, "page and column");
    finish_after(LCDC_S);
    EXPECT_BREACH(LCDC_RULE_DISPLAY_OFF, "never");

    rig.setup.start = LCDC_START_8BIT;
    rig_power_on();
    SEND(DATA, 1);
    EXPECT_EQ(value_of("display"), 1);
    EXPECT_CLEAN();
}

Test(ks0108, is_told_by_its_start)
{
    lcdc_startup startup = {.count = 4,
                            .bytes = {{0x3F, false}, {0xC0, false}, {0xB8, false}, {0x40, false}}};
    const lcdc_module *module = lcdc_module_find("ks0108");
    EXPECT_EQ(module->recognise(&startup).likelihood, LCDC_CERTAIN);
    startup.count = 2;
    EXPECT_EQ(module->recognise(&startup).likelihood, LCDC_POSSIBLE);
    startup.bytes[1].value = 0x0C;
    EXPECT_EQ(module->recognise(&startup).likelihood, LCDC_UNLIKELY);
}
