/* What vectors cannot see of the colour model: its words, coverage and hints to the bench. */
#include "models/tests/rig.h"

/* Awake and on, with 16-bit pixels. */
static void start(const char *size)
{
    rig_choose("st7789");
    cr_assert(rig.module->resize(&rig.panel, size));
    rig.setup.start = LCDC_START_8BIT;
    rig.wait = LCDC_US;
    rig_power_on();
}

static void set(uint8_t opcode, unsigned first, unsigned last)
{
    COMMANDS(opcode);
    SEND(DATA, first >> 8, first & 0xFF, last >> 8, last & 0xFF);
}

Test(dbi, names_each_transfer_and_tells_when_the_glass_changes)
{
    start("240x320");
    COMMANDS(0xB7);
    cr_assert(covered("vendor command"));
    COMMANDS(0x29);
    cr_assert(rig.outcome.initialises);
    set(0x2A, 0, 1);
    COMMANDS(0x2C);
    SEND(DATA, 0xF8, 0x00);
    EXPECT_TEXT(rig.outcome.text, "Pixel data");
    cr_assert(!rig.outcome.may_change_screen);
    SEND(DATA, 0xF8, 0x00);
    cr_assert(rig.outcome.may_change_screen);
    finish_after(0);
    cr_assert(rig.outcome.shown);
    COMMANDS(0x2E);
    read_byte(DATA);
    EXPECT_TEXT(rig.outcome.text, "Dummy read");
    set_res(LCDC_MS, false);
    set_res(10 * LCDC_US, true);
    cr_assert(covered("reset by RESX"));
    EXPECT_CLEAN();
}

Test(dbi, a_row_can_end_in_the_middle_of_a_word)
{
    rig_choose("st7789");
    rig.setup.wide_bus = true;
    rig_power_on();
    set(0x2A, 0, 0);
    COMMANDS(0x2C);
    SEND(DATA, 0xFC, 0xFC);
    cr_assert(rig.outcome.may_change_screen);
}

Test(dbi, random_ram_is_noise_and_still_unwritten)
{
    rig_choose("st7735");
    rig.setup.ram_seed = 1;
    rig_power_on();
    cr_assert((ram_at("ram", 0) | ram_at("ram", 1) | ram_at("ram", 2)) != 0);
    COMMANDS(0x29, 0x11);
    finish_after(LCDC_S);
    EXPECT_BREACH(LCDC_RULE_UNWRITTEN_DOTS, "20480 of the glass's 20480");
}

Test(dbi, a_chip_that_went_back_to_sleep_is_named)
{
    start("240x320");
    COMMANDS(0x10);
    rig.wait = 5 * LCDC_MS;
    COMMANDS(0x2C);
    SEND(DATA, 0xF8, 0x00);
    finish_after(LCDC_S);
    EXPECT_BREACH(LCDC_RULE_DISPLAY_OFF, "asleep again");
}

Test(dbi, going_on_in_a_new_window_starts_it)
{
    start("240x320");
    set(0x2A, 7, 9);
    COMMANDS(0x3C);
    EXPECT_BREACH(LCDC_RULE_UNSET_ADDRESS, "RAMWRC");
    EXPECT_EQ(value_of("column"), 7);
}

Test(dbi, a_command_that_the_core_abandons_is_found)
{
    start("240x320");
    COMMANDS(0x2A);
    SEND(DATA, 0, 0);
    finish_after(LCDC_S);
    EXPECT_BREACH(LCDC_RULE_PARAMETERS, "got 2 of its 4");
}

/* With MX and MY, 135x240 glass begins at column 53 and row 40. */
Test(dbi, an_offset_is_given_as_the_core_must_send_it)
{
    start("135x240");
    COMMANDS(0x36);
    SEND(DATA, 0xC0);
    COMMANDS(0x2C);
    SEND(DATA, 0xFF, 0xFF);
    finish_after(0);
    EXPECT_BREACH(LCDC_RULE_UNSEEN_DATA,
                  "columns 53 to 187 and rows 40 to 279, and the core wrote columns 0 to 0 and rows 0 to 0");
}

Test(dbi, only_one_colour_beside_a_full_glass_is_no_fault)
{
    start("240x240");
    set(0x2B, 0, 240);
    COMMANDS(0x2C);
    for (unsigned pixel = 0; pixel < 240 * 241; pixel++) {
        SEND(DATA, 0xFF, 0xFF);
    }
    finish_after(0);
    EXPECT_CLEAN();
    set(0x2B, 240, 240);
    COMMANDS(0x2C);
    SEND(DATA, 0xF8, 0x00);
    finish_after(0);
    EXPECT_BREACH(LCDC_RULE_UNSEEN_DATA, "240 pixels never reached");
}

Test(dbi, without_a_usable_reset_the_first_early_command_only_warns)
{
    rig_open("st7789");
    set_res(0, false);
    set_res(40 * LCDC_NS, true);
    rig.wait = LCDC_US;
    COMMANDS(0x11, 0x29, 0x21);
    cr_assert(rig.breach.only_warn && value_of("display") == 1);
    EXPECT_BREACH(LCDC_RULE_BUSY, "may fail on a cold start");
}
