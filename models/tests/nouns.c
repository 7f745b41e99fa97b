/* What each datasheet calls the bytes that are neither instructions nor plain data. */
#include "models/tests/rig.h"

static void expect_noun(const char *noun)
{
    cr_assert_not_null(rig.outcome.noun, "no noun instead of %s", noun);
    EXPECT_TEXT(rig.outcome.noun, noun);
}

Test(hd44780, data_is_called_cgram_data_while_it_goes_there)
{
    rig_open("wh1602d");
    SEND(DATA, 0x1F);
    cr_assert_null(rig.outcome.noun);
    COMMANDS(0x40);
    SEND(DATA, 0x1F);
    expect_noun("CGRAM data");
}

Test(sed1520, its_instructions_are_called_commands)
{
    rig_open("wg12232a");
    COMMANDS(0xAF);
    expect_noun("command");
}

Test(ra8820, a_control_byte_is_a_register_address_or_value)
{
    rig_open("wg240128r5");
    COMMANDS(0x10);
    expect_noun("register address");
    COMMANDS(0x68);
    expect_noun("register value");
    set_res(LCDC_US, false);
    COMMANDS(0x10);
    expect_noun("byte");
}
