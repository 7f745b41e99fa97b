/* The HD44780's busy flag, nibbles and initialisation, and what it finds at the end of a run. */
#include "models/tests/rig.h"

static void nibbles(lcdc_time wait, bool data, const char *digits)
{
    for (; *digits != '\0'; digits++) {
        strobe_after(wait, WRITE, data,
                     (uint8_t)((*digits <= '9' ? *digits - '0' : *digits - 'A' + 10) << 4));
    }
}

static void open_four_bits(void)
{
    rig_open("wh1602d");
    nibbles(LONG_WAIT, CONTROL, "3332");
    COMMANDS(0x28, 0x0C);
}

static void open_from(lcdc_start start, bool recorded)
{
    rig_choose("hd44780");
    rig.setup.start = start;
    rig.setup.recorded = recorded;
    rig_power_on();
}

static void try_wait(const char *module, bool four_bits, const uint8_t access[3], lcdc_time time,
                     lcdc_time early)
{
    rig_open(module);
    COMMANDS(four_bits ? 0x28 : 0x38, 0x80);
    byte_after(LONG_WAIT, access[0], access[1], access[2]);
    lcdc_time began = rig.now;
    const lcdc_chip_type *type = rig.module->chip;
    EXPECT_EQ(rig.outcome.transfer.busy_until, began + time);
    EXPECT_EQ(type->reply(rig_state(), began + time - early, CONTROL).value >> 7, early);
    byte_after(time - early, WRITE, CONTROL, 0x9A);
    cr_assert(rig.outcome.timed && rig.outcome.waited == time - early);
    EXPECT_EQ(rig.setup.timing->waits[rig.outcome.wait].time, time);
    EXPECT_EQ(rig.outcome.transfer.lost, early);
    EXPECT_EQ(value_of("ac") != 0x1A, early);
    if (early) {
        EXPECT_BREACH(LCDC_RULE_BUSY, "and ignores it");
        cr_assert(rig.breach.from == began && rig.breach.at == began + time - 1 && rig.breach.limit == time);
        EXPECT_EQ(rig.breach.assumed, strcmp(module, "hd44780") == 0 && access[2] == 0x01);
    }
    EXPECT_CLEAN();
}

Test(hd44780, each_execution_time_holds_at_its_limit_and_breaks_1_ps_short)
{
    static const struct {
        const char *module;
        lcdc_time us[3]; /* Clear and Home, other instructions, data */
    } sheets[] = {{"wh1602d", {1530, 39, 43}}, {"wh2002a", {1530, 39, 43}}, {"wh4004a", {1530, 39, 43}},
                  {"ks0066", {1530, 39, 43}},  {"hd44780", {1520, 37, 37}}, {"st7066", {1520, 37, 43}},
                  {"splc780", {1520, 38, 38}}};
    for (size_t sheet = 0; sheet < LCDC_COUNT(sheets); sheet++) {
        for (unsigned variant = 0; variant < 4; variant++) {
            bool four_bits = variant / 2;
            const uint8_t accesses[][4] = {
                {WRITE, CONTROL, 0x01, 0}, {WRITE, CONTROL, 0x02, 0},
                {WRITE, CONTROL, 0x06, 1}, {WRITE, CONTROL, 0x0C, 1},
                {WRITE, CONTROL, 0x14, 1}, {WRITE, CONTROL, four_bits ? 0x28 : 0x18, 1},
                {WRITE, CONTROL, 0x40, 1}, {WRITE, CONTROL, 0x80, 1},
                {WRITE, DATA, 'A', 2},     {READ, DATA, 0x00, 2}};
            for (size_t index = 0; index < LCDC_COUNT(accesses); index++) {
                try_wait(sheets[sheet].module, four_bits, accesses[index],
                         sheets[sheet].us[accesses[index][3]] * LCDC_US, variant % 2);
            }
        }
    }
}

Test(hd44780, a_lost_write_neither_shows_nor_restarts_the_wait)
{
    open_four_bits();
    COMMANDS(0x01);
    byte_after(40 * LCDC_US, WRITE, DATA, 'A');
    EXPECT_BREACH(LCDC_RULE_BUSY,
                  "a data write came 40 us after Clear Display; WH1602D is busy for 1.53 ms at 270 kHz");
    EXPECT_EQ(value_of("bf"), 1);
    byte_after(1488 * LCDC_US, WRITE, DATA, 'B');
    EXPECT_CLEAN();
    EXPECT_TEXT(row_text(0), "B");
}

Test(hd44780, a_read_is_judged_at_its_opening)
{
    open_four_bits();
    COMMANDS(0x80);
    byte_after(39 * LCDC_US - 1, READ, DATA, 0);
    EXPECT_BREACH(LCDC_RULE_BUSY, "a data read");
    cr_assert(rig.reply.certain == 0 && value_of("ac") == 0);
    COMMANDS(0x80);
    byte_after(39 * LCDC_US, READ, DATA, 0);
    cr_assert(rig.reply.certain == 0xFF && value_of("ac") == 1);
    EXPECT_CLEAN();
}

Test(hd44780, an_allowed_busy_write_counts)
{
    rig_choose("wh1602d");
    rig.setup.accept_busy = true;
    rig_power_on();
    COMMANDS(0x01);
    byte_after(LCDC_US, WRITE, DATA, 'A');
    EXPECT_BREACH(LCDC_RULE_BUSY, "Clear Display");
    cr_assert(strstr(rig.breach.message, "ignores") == NULL && !rig.outcome.transfer.lost);
    byte_after(43 * LCDC_US, WRITE, DATA, 'B');
    EXPECT_CLEAN();
    EXPECT_TEXT(row_text(0), "AB");
}

Test(hd44780, a_capture_must_miss_a_wait_by_a_whole_sample)
{
    rig_choose("wh1602d");
    rig.setup.resolution = LCDC_US;
    rig_power_on();
    COMMANDS(0x0C);
    byte_after(38 * LCDC_US + 1, WRITE, CONTROL, 0x0C);
    EXPECT_CLEAN();
    byte_after(38 * LCDC_US, WRITE, CONTROL, 0x0C);
    EXPECT_BREACH(LCDC_RULE_BUSY, "38 us");
}

Test(hd44780, only_a_ready_status_makes_an_access_untimed)
{
    open_four_bits();
    COMMANDS(0x85);
    cr_assert(byte_after(LCDC_US, READ, CONTROL, 0) == 0x85 && rig.reply.certain == 0xFF);
    EXPECT_TEXT(rig.outcome.text, "Status: busy, AC 05h");
    COMMANDS(0x85);
    cr_assert(rig.outcome.timed);
    EXPECT_EQ(read_byte(CONTROL), 0x05);
    EXPECT_EQ(rig.outcome.transfer.busy_until, rig.now);
    COMMANDS(0x85);
    cr_assert(!rig.outcome.timed);
    EXPECT_CLEAN();
}

Test(hd44780, a_recorded_ready_status_ends_the_wait)
{
    open_from(LCDC_START_COLD, true);
    COMMANDS(0x02);
    recorded_read(LCDC_US, CONTROL, 0x80, 0xFF);
    EXPECT_EQ(rig.reply.certain, 0x00);
    recorded_read(LCDC_US, CONTROL, 0x00, 0x7F);
    byte_after(LCDC_US, WRITE, CONTROL, 0x0C);
    EXPECT_BREACH(LCDC_RULE_BUSY, "Return Home");
    recorded_read(LCDC_US, CONTROL, 0x00, 0xFF);
    recorded_read(4 * LCDC_US, CONTROL, 0x00, 0xFF); /* tADD */
    EXPECT_EQ(rig.reply.certain, 0x00);
    recorded_read(10 * LCDC_US, CONTROL, 0x00, 0xFF);
    EXPECT_EQ(rig.reply.certain, 0x7F);
    byte_after(LCDC_US, WRITE, CONTROL, 0x0C);
    EXPECT_CLEAN();
    recorded_read(60 * LCDC_US, CONTROL, 0x80, 0xFF); /* a slow chip may still be at work */
    EXPECT_EQ(rig.reply.certain, 0x00);
    recorded_read(40 * LCDC_US, CONTROL, 0x00, 0xFF);
    EXPECT_EQ(rig.reply.certain, 0x7F);
}

Test(hd44780, the_internal_reset_is_busy_for_10_ms_of_known_power)
{
    for (lcdc_time early = 0; early < 2; early++) {
        rig_choose("hd44780");
        rig.setup.powered_for = 4 * LCDC_MS;
        rig_power_on();
        EXPECT_EQ(value_of("bf"), 1);
        byte_after(6 * LCDC_MS - early, WRITE, CONTROL, 0x38);
        cr_assert(value_of("n") == !early && rig.breaches == early && !rig.outcome.timed);
    }
    EXPECT_BREACH(LCDC_RULE_BUSY, "busy for 6 ms with its internal reset");
    cr_assert(!rig.breach.assumed);
}

static void wake_up(const char *module, lcdc_time first, lcdc_time second)
{
    rig_open(module);
    COMMANDS(0x00, 0x30);
    EXPECT_BREACH(LCDC_RULE_UNDEFINED_COMMAND, "00h");
    byte_after(first, WRITE, CONTROL, 0x30);
    byte_after(second, WRITE, CONTROL, 0x30);
    byte_after(50 * LCDC_US, WRITE, CONTROL, 0x38);
}

Test(hd44780, the_wake_up_waits_are_hitachis_and_sunpluss)
{
    wake_up("hd44780", 4100 * LCDC_US, 100 * LCDC_US);
    EXPECT_CLEAN();
    wake_up("hd44780", 4100 * LCDC_US - 1, 100 * LCDC_US);
    EXPECT_BREACH(LCDC_RULE_INIT_WAIT, "second wake-up");
    cr_assert(rig.breach.limit == 4100 * LCDC_US && rig.breach.at - rig.breach.from == rig.breach.limit - 1);
    wake_up("splc780", 4100 * LCDC_US, 100 * LCDC_US - 1);
    EXPECT_BREACH(LCDC_RULE_INIT_WAIT, "third wake-up");
    wake_up("wh1602d", 39 * LCDC_US, 39 * LCDC_US);
    EXPECT_CLEAN();
    rig_open("hd44780"); /* the short form after a good internal reset */
    COMMANDS(0x38, 0x0C, 0x38, 0x38);
    EXPECT_CLEAN();
    rig_open("hd44780");
    SEND(DATA, '0', '0');
    EXPECT_CLEAN();
}

Test(hd44780, instruction_00h_does_nothing_and_takes_no_time)
{
    rig_open("wh1602d");
    COMMANDS(0x85);
    cr_assert(!rig.outcome.timed); /* nothing came before it */
    COMMANDS(0x00);
    EXPECT_BREACH(LCDC_RULE_UNDEFINED_COMMAND, "00h");
    EXPECT_TEXT(rig.outcome.text, "Undefined 00h");
    cr_assert(value_of("ac") == 5 && value_of("bf") == 0);
    SEND(DATA, 0x00);
    cr_assert(ram_at("ddram", 5) == 0 && rig.breaches == 0);
}

Test(hd44780, open_data_lines_read_as_1)
{
    lcdc_outcome outcome = {0};
    rig_open("wh1602d");
    rig.module->chip->strobe(rig_state(), &(lcdc_strobe){.value = 0x20, .defined = 0xF0}, &outcome);
    cr_assert(outcome.transfer.value == 0x2F && outcome.optional_lines == 0x0F && value_of("n") == 1);
    rig_open("wh1602d");
    COMMANDS(0x0C);
    EXPECT_EQ(rig.outcome.optional_lines, 0);
    SEND(DATA, 0x30);
    EXPECT_EQ(rig.outcome.optional_lines, 0);
}

Test(hd44780, three_3s_and_a_2_initialise_from_any_state)
{
    for (lcdc_start start = LCDC_START_COLD; start <= LCDC_START_4BIT_HALF; start++) {
        open_from(start, false);
        cr_assert(value_of("d") == (start != LCDC_START_COLD) && value_of("n") == value_of("d"));
        EXPECT_EQ(value_of("dl"), start <= LCDC_START_8BIT);
        nibbles(5 * LCDC_MS, CONTROL, "3");
        if (start == LCDC_START_4BIT_HALF) {
            cr_assert(rig.outcome.transfer.value == 0x03 &&
                      rig.outcome.transfer.opened == rig.now - STROBE_WIDTH);
        }
        nibbles(start == LCDC_START_COLD ? 4100 * LCDC_US : LONG_WAIT, CONTROL, "332");
        COMMANDS(0x28, 0x0C, 0x01);
        send_text("ok");
        EXPECT_EQ(rig.outcome.transfer.closed - rig.outcome.transfer.opened, 2 * LCDC_US + STROBE_WIDTH);
        finish_after(LCDC_S);
        EXPECT_TEXT(row_text(0), "ok");
        EXPECT_CLEAN();
    }
    open_from(LCDC_START_4BIT_HALF, false);
    finish_after(LCDC_S);
    nibbles(LONG_WAIT, DATA, "4");
    EXPECT_CLEAN();
}

Test(hd44780, a_warm_chip_is_certain_only_of_what_this_run_set)
{
    open_from(LCDC_START_8BIT, false);
    read_byte(CONTROL);
    EXPECT_EQ(rig.reply.certain, 0x80);
    SEND(DATA, 'A');
    COMMANDS(0x80);
    read_byte(DATA);
    EXPECT_EQ(rig.reply.certain, 0);
    SEND(DATA, 'B');
    COMMANDS(0x81);
    cr_assert(read_byte(DATA) == 'B' && rig.reply.certain == 0xFF);
    COMMANDS(0x01, 0x85);
    cr_assert(read_byte(DATA) == ' ' && rig.reply.certain == 0xFF);
}

Test(hd44780, a_seed_fills_the_ram_with_its_own_noise)
{
    uint8_t first[2] = {0};
    for (uint32_t seed = 1; seed <= 2; seed++) {
        rig_choose("wh4004a");
        rig.setup.ram_seed = seed;
        rig_power_on();
        COMMANDS(0x80);
        first[seed - 1] = read_byte(DATA);
        cr_assert(rig.reply.certain == 0 && first[seed - 1] != ram_at("ddram", 1));
        rig.chip = 1;
        cr_assert(first[seed - 1] != ram_at("ddram", 0));
    }
    cr_assert(first[0] != first[1]);
}

Test(hd44780, nibbles_of_two_kinds_are_reported_and_stay_out_of_step)
{
    open_four_bits();
    strobe_after(LONG_WAIT, READ, CONTROL, 0);
    lcdc_time first = rig.now;
    nibbles(LONG_WAIT, CONTROL, "C");
    EXPECT_BREACH(LCDC_RULE_NIBBLE_PAIR, "began as a status read (nibble 0h) and ended as a command write");
    cr_assert(rig.breach.from == first && strstr(rig.breach.fix, "twice") != NULL);
    nibbles(LONG_WAIT, CONTROL, "4");
    nibbles(LONG_WAIT, DATA, "1");
    EXPECT_BREACH(LCDC_RULE_NIBBLE_PAIR, "ended as a data write (nibble 1h)");
    cr_assert(rig.breach.fix == NULL);
    EXPECT_TEXT(row_text(0), "A");
}

Test(hd44780, winstars_4_bit_chart_is_named_and_works_the_second_time)
{
    rig_open("wh1602d");
    nibbles(LONG_WAIT, CONTROL, "328280C0106");
    finish_after(LCDC_US);
    EXPECT_BREACH(LCDC_RULE_NIBBLE_PAIR, "nibble 6h of a command write");
    cr_assert(strstr(rig.breach.fix, "Winstar") != NULL);
    nibbles(LONG_WAIT, CONTROL, "328280C0106");
    send_text("ok");
    nibbles(LONG_WAIT, DATA, "4");
    finish_after(LCDC_US);
    EXPECT_CLEAN();
    EXPECT_TEXT(row_text(0), "ok");

    rig_open("wh1602d");
    nibbles(LONG_WAIT, CONTROL, "324240C0106");
    nibbles(LONG_WAIT, DATA, "4");
    EXPECT_BREACH(LCDC_RULE_NIBBLE_PAIR, "out of step");
    cr_assert(strstr(rig.breach.fix, "Winstar") != NULL);
}

Test(hd44780, half_a_byte_at_the_end_is_a_fault_only_on_an_idle_bus)
{
    open_four_bits();
    nibbles(LCDC_S, DATA, "4");
    finish_after(5 * LCDC_MS - 1);
    EXPECT_CLEAN();
    finish_after(5 * LCDC_MS);
    EXPECT_BREACH(LCDC_RULE_NIBBLE_PAIR, "other half 5 ms later");
    for (size_t pairs = 0; pairs < 2; pairs++) { /* a master that takes 42 ms a nibble */
        rig_open("wh1602d");
        nibbles(42 * LCDC_MS, CONTROL, pairs == 0 ? "33322" : "3332280");
        finish_after(84 * LCDC_MS);
        EXPECT_CLEAN();
        finish_after(85 * LCDC_MS);
        EXPECT_BREACH(LCDC_RULE_NIBBLE_PAIR, "85 ms");
    }
    open_four_bits();
    nibbles(LCDC_US, DATA, "4");
    finish_after(0);
    EXPECT_BREACH(LCDC_RULE_BUSY, "a data write came 1000 ns after");
}

Test(hd44780, text_that_never_showed_is_reported)
{
    rig_open("wh1602d");
    COMMANDS(0x40);
    SEND(DATA, 0x1F);
    COMMANDS(0x80);
    send_text(" ");
    finish_after(LCDC_S);
    EXPECT_CLEAN();
    send_text("ab");
    finish_after(0);
    EXPECT_BREACH(LCDC_RULE_DISPLAY_OFF,
                  "2 bytes were written with the display off, and it was never switched on");
    EXPECT_EQ(rig.breach.at, rig.now - LONG_WAIT);
    COMMANDS(0x0C);
    send_text("c");
    COMMANDS(0x08);
    finish_after(LCDC_S);
    send_text("d");
    finish_after(LONG_WAIT); /* cut off in a redraw */
    EXPECT_CLEAN();
    finish_after(LCDC_S);
    EXPECT_BREACH(LCDC_RULE_DISPLAY_OFF,
                  "1 byte was written with the display off, and it was not switched on again");
    for (unsigned count = 1; count <= 80; count++) {
        finish_after(0);
        EXPECT_CLEAN();
        send_text("e");
    }
    finish_after(0); /* more than the whole RAM is no redraw */
    EXPECT_BREACH(LCDC_RULE_DISPLAY_OFF, "81 bytes");
}
