/* The registers and pins of the WG240128R5 sheet (sections 7, 9.2 and 10). */
#include <strings.h>

#include "models/tests/ra8820.h"

static const struct {
    const char *name;
    uint8_t address, reset, ones, zeros; /* the last two as read back after writing */
    bool sure;                           /* the sheet gives a believable reset value */
} sheet[] = {
    {"lcr", 0x00, 0xCD, 0xDF, 0x40, true},   {"mir", 0x08, 0xC3, 0xF3, 0x80, false},
    {"ccr", 0x10, 0xF0, 0xFF, 0x00, false},  {"cscr", 0x18, 0x22, 0xFF, 0x00, true},
    {"awrr", 0x20, 0x1D, 0x3F, 0x00, false}, {"dwrr", 0x28, 0x1D, 0xFF, 0x00, false},
    {"awbr", 0x30, 0x7F, 0xFF, 0x00, false}, {"dwbr", 0x38, 0x7F, 0xFF, 0x00, false},
    {"awlr", 0x40, 0x00, 0x3F, 0x00, true},  {"dwlr", 0x48, 0x00, 0xFF, 0x00, true},
    {"awtr", 0x50, 0x00, 0xFF, 0x00, true},  {"dwtr", 0x58, 0x00, 0xFF, 0x00, true},
    {"cpxr", 0x60, 0x00, 0x3F, 0x00, true},  {"cpyr", 0x70, 0x00, 0xFF, 0x00, true},
    {"btr", 0x80, 0x23, 0xFF, 0x00, true},   {"sccr", 0x90, 0x0F, 0xFF, 0x00, false},
    {"intr", 0xA0, 0x00, 0x0F, 0x00, true},  {"intx", 0xB0, 0x27, 0x3F, 0x00, true},
    {"inty", 0xB8, 0xEF, 0xFF, 0x00, true},  {"tpdr", 0xC8, 0x00, 0x00, 0x00, false},
    {"lccr", 0xD0, 0xE0, 0xE0, 0x00, true},  {"pdr", 0xE0, 0x00, 0xFF, 0x00, true},
    {"fcr", 0xF0, 0x80, 0xF7, 0x00, true},
};

static uint32_t pins_at(lcdc_time time)
{
    lcdc_time next = 0;
    return rig.module->chip->outputs(rig_state(), time, &next);
}

static bool inject(const char *event, unsigned value)
{
    return rig.module->chip->inject(rig_state(), rig.now, event, value);
}

static void open_chip(bool four_bits, bool recorded)
{
    rig_choose("ra8820");
    rig.setup.four_bit_strap = four_bits;
    rig.setup.recorded = recorded;
    rig_power_on();
}

Test(ra8820, each_register_has_its_reset_value_and_writable_bits)
{
    for (size_t index = 0; index < 2 * LCDC_COUNT(sheet); index++) {
        size_t row = index / 2;
        uint8_t address = sheet[row].address;
        open_chip(index % 2, false);
        rig.wait = address == 0x00 ? LCDC_US : LONG_WAIT; /* LCR turns auto-reset on */
        EXPECT_EQ(read_register(address), sheet[row].reset);
        cr_assert(rig.reply.certain == 0xFF && value_of(sheet[row].name) == sheet[row].reset);
        cr_assert(strncasecmp(rig.outcome.text + strlen("Read "), sheet[row].name, strlen(sheet[row].name)) ==
                  0);
        cr_assert(covered(rig.outcome.transfer.name));
        COMMANDS(address, address == 0x00 ? 0xDF : 0xFF); /* without the software reset */
        cr_assert(rig.outcome.may_change_screen);
        EXPECT_EQ(read_register(address), sheet[row].ones);
        COMMANDS(address, address == 0x00 ? 0x40 : 0x00); /* without off mode */
        EXPECT_EQ(read_register(address), sheet[row].zeros);
        EXPECT_CLEAN();
    }
}

Test(ra8820, a_recording_is_compared_only_where_the_sheet_is_sure)
{
    open_chip(false, true);
    for (size_t row = 0; row < LCDC_COUNT(sheet); row++) {
        uint8_t address = sheet[row].address;
        uint8_t steady = address == 0xA0 ? 0x0F : (address == 0xF0 ? 0xF7 : (address == 0xC8 ? 0x00 : 0xFF));
        uint8_t value = read_register(address);
        EXPECT_EQ(rig.reply.certain, sheet[row].sure ? steady : 0);
        COMMANDS(address, value);
        read_register(address);
        EXPECT_EQ(rig.reply.certain, steady);
    }
    rig.setup.start = LCDC_START_8BIT;
    rig_power_on();
    read_register(0x00);
    EXPECT_EQ(rig.reply.certain, 0);
}

Test(ra8820, any_other_address_is_undefined)
{
    size_t row = 0;
    rig_open("wg240128r5");
    for (unsigned address = 0; address < 256; address++) {
        if (row < LCDC_COUNT(sheet) && address == sheet[row].address) {
            row++;
            continue;
        }
        COMMANDS((uint8_t)address, 0x00);
        EXPECT_BREACH(LCDC_RULE_UNDEFINED_COMMAND, "no register");
        EXPECT_TEXT(rig.outcome.transfer.name, "undefined");
    }
    COMMANDS(0x01);
    EXPECT_TEXT(rig.outcome.text, "Select undefined 01h");
    read_byte(CONTROL);
    cr_assert(rig.reply.certain == 0 && value_of("lcr") == 0xCD);
}

Test(ra8820, both_resets_restore_the_registers_and_keep_the_ram)
{
    for (unsigned by_pin = 0; by_pin < 2; by_pin++) {
        open_blank();
        set_res(0, true);
        COMMANDS(0x08, 0x00, 0x48, 0x05, 0x00, 0x01 | 0xC0);
        SEND(DATA, 0x5A);
        rig.wait = LCDC_US;
        COMMANDS(0x00);
        if (by_pin) {
            set_res(0, false);
        } else {
            COMMANDS(0xE5);
        }
        cr_assert(rig.outcome.may_change_screen && covered(by_pin ? "reset by /RESET" : "software reset"));
        for (size_t row = 0; row < LCDC_COUNT(sheet); row++) {
            EXPECT_EQ(value_of(sheet[row].name), sheet[row].reset);
        }
        cr_assert(byte_at(0, 0) == 0x5A && pins_at(rig.now) == 0 && screen_at(0)->on);
    }
    read_byte(DATA);
    EXPECT_BREACH(LCDC_RULE_RESET, "/RESET was low");
    EXPECT_TEXT(rig.outcome.transfer.name, "held in reset");
    cr_assert(rig.outcome.complete && rig.outcome.transfer.lost && rig.reply.certain == 0);
    set_res(0, true);
    EXPECT_EQ(read_register(0x18), 0x22);
    EXPECT_CLEAN();
}

Test(ra8820, each_power_mode_forbids_its_part)
{
    static const char *const names[] = {"off mode", "sleep mode", "standby mode"};
    for (uint8_t mode = 0; mode < 3; mode++) {
        open_blank();
        COMMANDS(0xE0, 0xFF);
        cr_assert(!covered(names[mode]));
        COMMANDS(0x00, (uint8_t)(mode << 6 | 0x05));
        cr_assert(screen_at(0)->on == (mode == 2) && covered(names[mode]));
        SEND(DATA, 0xFF);
        EXPECT_BREACH(LCDC_RULE_SEQUENCE, names[mode]);
        read_byte(DATA);
        EXPECT_BREACH(LCDC_RULE_SEQUENCE, "a RAM read");
        cr_assert(rig.reply.certain == 0 && rig.outcome.transfer.lost);
        COMMANDS(0xF0, 0x88);
        EXPECT_BREACH(LCDC_RULE_SEQUENCE, mode == 0 ? "a register write" : "a fill");
        read_register(0x00);
        cr_assert(rig.breaches == (mode == 0) && rig.reply.certain == (mode == 0 ? 0 : 0xFF));
        COMMANDS(0x80, 0x01, 0x00, 0xC5);
        cr_assert(value_of("btr") == (mode == 0 ? 0x23 : 0x01) && screen_at(0)->on && dark_dots() == 0);
    }
}

Test(ra8820, a_touch_sets_its_flag_and_data_and_wakes_an_off_chip)
{
    open_blank();
    COMMANDS(0x00, 0x05);
    cr_assert(inject("release", 9) && value_of("lcr") == 0x05 && !inject("shake", 0));
    cr_assert(inject("touch", 0x42) && value_of("lcr") == 0xC5 && screen_at(0)->on);
    cr_assert(read_register(0xA0) == 0x40 && read_register(0xC8) == 0x42 && pins_at(rig.now) == 0);
    COMMANDS(0xA0, 0x04, 0x00, 0x45);
    cr_assert(pins_at(rig.now) == LCDC_PIN_INT && covered("interrupts"));
    cr_assert(inject("touch", 0x43) && value_of("lcr") == 0x45);
    cr_assert(inject("release", 0) && pins_at(rig.now) == 0 && read_register(0xC8) == 0x43);
}

Test(ra8820, int_follows_the_unmasked_comparisons)
{
    open_blank();
    COMMANDS(0xB0, 1, 0xB8, 5, 0xA0, 0x02);
    EXPECT_EQ(value_of("int"), 0);
    SEND(DATA, 0);
    cr_assert(value_of("int") == 1 && read_register(0xA0) == 0x22);
    COMMANDS(0xA0, 0x01);
    EXPECT_EQ(value_of("int"), 0);
    COMMANDS(0x70, 5, 0x60, 0);
    cr_assert(value_of("int") == 1 && read_register(0xA0) == 0x11);
    COMMANDS(0xA0, 0x08);
    SEND(DATA, 0);
    cr_assert(pins_at(rig.now) == (LCDC_PIN_BUSY | LCDC_PIN_INT) && pins_at(rig.now + LCDC_US) == 0);
    COMMANDS(0x08, 0xE3); /* active low */
    SEND(DATA, 0);
    cr_assert(pins_at(rig.now) == 0 && pins_at(rig.now + LCDC_US) == (LCDC_PIN_BUSY | LCDC_PIN_INT));
    COMMANDS(0x08, 0xF3);
    EXPECT_EQ(pins_at(rig.now), 0);
}

Test(ra8820, the_contrast_dac_has_its_lock_and_reset)
{
    static const uint8_t steps[][3] = {/* written, read back, level */
                                       {0x35, 0x35, 0x15},
                                       {0x61, 0x75, 0x15},
                                       {0xA2, 0xA2, 0x00},
                                       {0x03, 0x03, 0x00}};
    rig_open("wg240128r5");
    for (size_t index = 0; index < LCDC_COUNT(steps); index++) {
        COMMANDS(0xD0, steps[index][0]);
        cr_assert(read_register(0xD0) == steps[index][1] && value_of("contrast") == steps[index][2]);
    }
}

static void expect_busy_for(lcdc_time time)
{
    lcdc_time next = 0;
    cr_assert(rig.module->chip->outputs(rig_state(), rig.now + time - 1, &next) == LCDC_PIN_BUSY);
    cr_assert(next == rig.now + time && rig.outcome.transfer.busy_until == next && value_of("busy") == 1);
    cr_assert(rig.module->chip->outputs(rig_state(), rig.now + time, &next) == 0 && next == LCDC_NEVER);
}

Test(ra8820, busy_lasts_the_assumed_clocks_for_each_byte_moved)
{
    open_blank();
    SEND(DATA, 1);
    expect_busy_for(500 * LCDC_NS);
    COMMANDS(0x00, 0xCD);
    SEND(DATA, 'A');
    expect_busy_for(8 * LCDC_US);
    SEND(DATA, 0xD6);
    EXPECT_EQ(value_of("busy"), 0);
    SEND(DATA, 0xD0);
    expect_busy_for(16 * LCDC_US);
    COMMANDS(0xF0, 0x88);
    expect_busy_for(1920 * LCDC_US);
    cr_assert(value_of("fcr") == 0x88 && value_of("intr") == 0x80 && read_register(0xF0) == 0x80);

    rig_choose("wg240128r5");
    rig.setup.busy_clocks = 3;
    start_blank();
    for (uint8_t clock = 0; clock < 4; clock++) {
        COMMANDS(0x08, 0x10 | clock);
        SEND(DATA, 1);
        expect_busy_for(3 * LCDC_US / (1 << clock));
    }
}

Test(ra8820, a_ram_write_during_busy_is_lost_and_a_read_only_warns)
{
    for (unsigned variant = 0; variant < 4; variant++) {
        rig_choose("ra8820");
        rig.setup.four_bit_strap = variant / 2;
        rig.setup.accept_busy = variant % 2;
        start_blank();
        SEND(DATA, 1);
        byte_after(500 * LCDC_NS, WRITE, DATA, 2);
        EXPECT_CLEAN();
        byte_after(500 * LCDC_NS - 1, WRITE, DATA, 3);
        EXPECT_BREACH(LCDC_RULE_BUSY,
                      "after a graphic byte, while BUSY was active; that is assumed to last 500 ns");
        cr_assert(!rig.breach.only_warn && rig.breach.assumed &&
                  rig.breach.at - rig.breach.from == rig.breach.limit - 1);
        EXPECT_EQ(byte_at(2, 0), variant % 2 ? 3 : 0);
    }
    open_blank();
    COMMANDS(0xF0, 0x88);
    rig.wait = LCDC_US;
    COMMANDS(0xE0, 0xFF);
    EXPECT_CLEAN();
    read_byte(DATA);
    EXPECT_BREACH(LCDC_RULE_BUSY, "a RAM read came");
    cr_assert(rig.breach.only_warn && value_of("cpxr") == 1);
    COMMANDS(0xF0, 0x88);
    EXPECT_BREACH(LCDC_RULE_BUSY, "a fill came");
    EXPECT_EQ(dark_dots(), 0);
}

Test(ra8820, in_a_recording_the_pin_decides_and_without_it_busy_only_warns)
{
    open_chip(false, true);
    COMMANDS(0x00, 0xC5, 0x10, 0xA8, 0xF0, 0x88);
    rig.wait = LCDC_US;
    SEND(DATA, 1);
    EXPECT_BREACH(LCDC_RULE_BUSY, "after a fill");
    cr_assert(rig.breach.only_warn && rig.breach.assumed && byte_at(0, 0) == 1);
    static const uint8_t polls[][3] = {/* register, recorded value, whether it says busy */
                                       {0xA0, 0x80, 1},
                                       {0xA0, 0x00, 0},
                                       {0xF0, 0x88, 1},
                                       {0xF0, 0x80, 0},
                                       {0xE0, 0x00, 1}};
    for (size_t index = 0; index < LCDC_COUNT(polls); index++) {
        COMMANDS(0xF0, 0x88, polls[index][0]);
        recorded_read(LCDC_US, CONTROL, polls[index][1], 0xFF);
        SEND(DATA, 1);
        EXPECT_EQ(rig.breaches, polls[index][2]);
        rig.breaches = 0;
    }
    COMMANDS(0xF0, 0x88);
    rig.busy_pin = LCDC_LEVEL_LOW;
    SEND(DATA, 1);
    EXPECT_CLEAN();
    COMMANDS(0x08, 0xE3);
    SEND(DATA, 1);
    EXPECT_BREACH(LCDC_RULE_BUSY, "recorded BUSY pin was low");
    cr_assert(!rig.breach.only_warn && rig.outcome.transfer.lost);
}

Test(ra8820, a_recorded_fill_ends_with_fcr_in_two_nibbles_or_a_bare_status)
{
    open_chip(true, true);
    COMMANDS(0xF0, 0x88);
    byte_after(LCDC_US, WRITE, CONTROL, 0xF0);
    recorded_read(LCDC_US, CONTROL, 0x80, 0xF0);
    recorded_read(LCDC_US, CONTROL, 0x00, 0xF0);
    EXPECT_EQ(value_of("busy"), 0);
    open_chip(false, true);
    COMMANDS(0xF0, 0x88);
    recorded_read(LCDC_US, CONTROL, 0x00, 0xFF);
    EXPECT_EQ(value_of("busy"), 0);
}

Test(ra8820, a_register_access_has_two_steps)
{
    open_blank();
    COMMANDS(0x80);
    EXPECT_TEXT(rig.outcome.text, "Select BTR");
    finish_after(LCDC_US);
    EXPECT_CLEAN();
    finish_after(10 * LCDC_S);
    EXPECT_BREACH(LCDC_RULE_SEQUENCE, "address 80h was still waiting");
    SEND(DATA, 1, 2);
    finish_after(10 * LCDC_S);
    EXPECT_BREACH(LCDC_RULE_SEQUENCE, "register 80h was waiting for its value");
    byte_after(LCDC_S, WRITE, CONTROL, 0x11);
    EXPECT_TEXT(rig.outcome.text, "BTR = 11h");
    COMMANDS(0xF0, 0x88);
    cr_assert(byte_after(LCDC_US, READ, CONTROL, 0) == 0x80 && rig.reply.certain == 0);
    EXPECT_BREACH(LCDC_RULE_SEQUENCE, "no address before it");
    EXPECT_TEXT(rig.outcome.text, "Status: busy");
    cr_assert(rig.breach.only_warn);
}

Test(ra8820, auto_reset_drops_half_an_access_after_2_ms)
{
    open_chip(false, false);
    COMMANDS(0x00, 0xDD, 0x10, 0xA8, 0x80);
    byte_after(2 * LCDC_MS, WRITE, CONTROL, 0x18);
    cr_assert(value_of("btr") == 0x18 && rig.breaches == 0 && !covered("auto-reset"));
    COMMANDS(0x80);
    byte_after(2 * LCDC_MS + 1, WRITE, CONTROL, 0xE0);
    EXPECT_BREACH(LCDC_RULE_SEQUENCE, "a register address waited");
    cr_assert(rig.breach.only_warn && rig.breach.at - rig.breach.from == 2 * LCDC_MS + 1 &&
              covered("auto-reset"));
    COMMANDS(0x77);
    cr_assert(value_of("btr") == 0x18 && value_of("pdr") == 0x77);
    SEND(DATA, 0xD6);
    byte_after(3 * LCDC_MS, WRITE, DATA, 'A');
    EXPECT_BREACH(LCDC_RULE_SEQUENCE, "first byte");
    EXPECT_CURSOR(1, 0);
    COMMANDS(0x80);
    cr_assert(byte_after(3 * LCDC_MS, READ, CONTROL, 0) == 0x00 && rig.reply.certain == 0);

    open_chip(true, false);
    COMMANDS(0x00, 0xD5);
    SEND(DATA, 0x3C);
    strobe_after(LCDC_MS, READ, DATA, 0);
    EXPECT_EQ(byte_after(3 * LCDC_MS, READ, DATA, 0), 0x3C);
    EXPECT_BREACH(LCDC_RULE_SEQUENCE, "a first nibble");
}

Test(ra8820, nibbles_come_in_pairs_of_one_kind)
{
    open_chip(true, false);
    rig_excuse_unwritten();
    COMMANDS(0x00, 0xC5);
    strobe_after(LCDC_MS, WRITE, CONTROL, 0x10);
    finish_after(LCDC_S);
    EXPECT_BREACH(LCDC_RULE_NIBBLE_PAIR, "other half");
    strobe_after(LCDC_MS, WRITE, DATA, 0x20);
    EXPECT_BREACH(LCDC_RULE_NIBBLE_PAIR, "out of step");
    rig.setup.start = LCDC_START_4BIT_HALF;
    rig_power_on();
    strobe_after(LCDC_MS, WRITE, CONTROL, 0x80);
    EXPECT_TEXT(rig.outcome.text, "Select MIR");
}
