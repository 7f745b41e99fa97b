/* What vectors cannot see of the OLED model: its words, coverage and hints to the bench. */
#include "models/tests/rig.h"

static void start(const char *module, const char *size)
{
    rig_choose(module);
    cr_assert(rig.module->resize(&rig.panel, size));
    rig.setup.start = LCDC_START_8BIT;
    rig_power_on();
}

Test(ssd1306, names_each_transfer)
{
    static const struct {
        bool read, data;
        uint8_t value;
        const char *text;
    } cases[] = {{READ, CONTROL, 0, "Status: display on"},  {WRITE, CONTROL, 0xAE, "Display off"},
                 {READ, CONTROL, 0, "Status: display off"}, {WRITE, CONTROL, 0x81, "Contrast"},
                 {WRITE, CONTROL, 0xCF, "Contrast CFh"},    {WRITE, CONTROL, 0xB3, "Set page 3"},
                 {WRITE, DATA, 0x5A, "Data 5Ah"},           {WRITE, CONTROL, 0x00, "Column, low nibble 0"},
                 {READ, DATA, 0, "Dummy read A5h"},         {READ, DATA, 0, "Read 5Ah"}};
    start("ssd1306", "128x64");
    for (size_t index = 0; index < LCDC_COUNT(cases); index++) {
        byte_after(rig.wait, cases[index].read, cases[index].data, cases[index].value);
        EXPECT_TEXT(rig.outcome.text, cases[index].text);
    }
    EXPECT_EQ(rig.outcome.transfer.address, 0x301);
    EXPECT_EQ(value_of("com-pins"), 0x12);
    cr_assert(covered("Read Status") && covered("page addressing") && !covered("vertical addressing"));
    EXPECT_CLEAN();
}

Test(ssd1306, a_warm_start_suits_the_glass)
{
    start("ssd1306", "128x32");
    EXPECT_EQ(value_of("com-pins"), 0x02);
}

/* An SH1106 is ready 1 us after RES. */
Test(ssd1306, a_reset_blanks_the_glass_and_takes_time)
{
    start("sh1106", "128x64");
    set_res(LCDC_MS, false);
    cr_assert(rig.outcome.may_change_screen);
    set_res(5 * LCDC_US, true);
    cr_assert(covered("reset by RES"));
    byte_after(999 * LCDC_NS, WRITE, CONTROL, 0xAF);
    EXPECT_EQ(rig.breach.limit, LCDC_US);
    EXPECT_BREACH(LCDC_RULE_BUSY, "999 ns after the reset");
}

Test(ssd1306, the_pump_belongs_before_display_on)
{
    rig_open("ssd1306");
    COMMANDS(0xAF, 0x8D, 0x14);
    cr_assert(rig.breach.only_warn);
    EXPECT_BREACH(LCDC_RULE_SEQUENCE, "started with the display on");
}

/* Notes 1 and 3a of A3h in table 9-1. */
Test(ssd1306, the_scroll_area_bounds_itself_and_a_step)
{
    start("ssd1306", "128x64");
    COMMANDS(0xA3, 56, 8, 0x29, 0, 0, 0, 7, 7, 0x2F, 0x2E);
    EXPECT_CLEAN();
    COMMANDS(0x29, 0, 0, 0, 7, 8, 0x2F, 0x2E);
    EXPECT_BREACH(LCDC_RULE_PARAMETERS, "the rows of a step");
    COMMANDS(0xA3, 56, 9);
    EXPECT_BREACH(LCDC_RULE_PARAMETERS, "more than the multiplex ratio");
}

Test(ssd1306, a_command_that_the_core_abandons_is_found)
{
    start("ssd1306", "128x64");
    COMMANDS(0x21, 0);
    finish_after(LCDC_US);
    EXPECT_CLEAN();
    finish_after(LCDC_S);
    EXPECT_BREACH(LCDC_RULE_PARAMETERS, "had 1 of its 2 parameter bytes when the core stopped");
}

Test(ssd1306, says_why_data_is_unseen)
{
    static const struct {
        const char *module, *size;
        uint8_t commands[2];
        const char *words;
    } cases[] = {
        {"ssd1306", "128x64", {0xA5, 0xE3}, "(A5h) lights every dot"},
        {"sh1106", "128x64", {0x01, 0x10}, "columns 2 to 129 of the SH1106's 132, and data went to column 1"},
        {"ssd1306", "128x32", {0xDA, 0x12}, "every second row goes to a pin that is not wired"},
        {"ssd1306", "128x32", {0xB4, 0xE3}, "data went to page 4, and 32 rows are in view"}};
    for (size_t index = 0; index < LCDC_COUNT(cases); index++) {
        start(cases[index].module, cases[index].size);
        send_bytes(CONTROL, cases[index].commands, 2);
        SEND(DATA, 0x7E);
        finish_after(LCDC_S);
        rig.breaches = 1; /* the last, after any row-wiring */
        EXPECT_BREACH(LCDC_RULE_UNSEEN_DATA, cases[index].words);
    }
}
