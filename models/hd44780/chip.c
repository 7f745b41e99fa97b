/* The HD44780 as its bus sees it: power-on, nibbles, the busy flag and the wake-up waits. */
#include <string.h>

#include "models/hd44780/state.h"
#include "models/words.h"

enum { WAKE_UP_WRITES = 3 };

static const char winstar_chart_fix[] =
    "Winstar's 4-bit chart (3, 2 8, 2 8, ...) ends half a byte out of step, since the chip takes its first 2 "
    "as a whole instruction; send the lone nibbles 3, 3, 3, 2 and only then pairs";

static void start_warm(hd44780 *chip, lcdc_start start)
{
    chip->eight_bits = start == LCDC_START_8BIT;
    chip->two_lines = true;
    chip->wake_ups = WAKE_UP_WRITES;
    lcdc_showing_switch(&chip->showing, true);
    if (start == LCDC_START_4BIT_HALF) {
        chip->nibbles = (lcdc_nibbles){.half = true, .inherited = true, .first.defined = 0xF0};
    }
}

static void start_cold(hd44780 *chip, const lcdc_chip_setup *setup)
{
    chip->eight_bits = true;
    chip->address_known = true;
    chip->prefetch = PREFETCH_UNSTATED;
    memset(chip->ddram_known, setup->ram_seed == 0, sizeof chip->ddram_known);
    if (setup->powered_for != LCDC_NO_TIME && setup->powered_for < setup->timing->reset_busy) {
        lcdc_time ends = setup->timing->reset_busy - setup->powered_for;
        chip->operation = (lcdc_operation){.name = "time 0", .internal_reset = true, .ends = ends};
    }
}

static void power_on(void *state, const lcdc_chip_setup *setup)
{
    hd44780 *chip = state;
    *chip = (hd44780){.setup = *setup, .increment = true, .byte_began = LCDC_NO_TIME};
    lcdc_fill_noise(chip->cgram, sizeof chip->cgram, setup);
    if (setup->ram_seed != 0) {
        lcdc_fill_noise(chip->ddram, sizeof chip->ddram, setup);
    } else {
        memset(chip->ddram, BLANK, sizeof chip->ddram);
    }
    chip->data_register = chip->ddram[0];
    if (setup->start == LCDC_START_COLD) {
        start_cold(chip, setup);
    } else {
        start_warm(chip, setup->start);
    }
}

static uint32_t data_lines(const void *state)
{
    const hd44780 *chip = state;
    return chip->eight_bits ? LCDC_PIN_DB : LCDC_PIN_DB_HIGH;
}

static lcdc_reply status_reply(const hd44780 *chip, lcdc_time now)
{
    lcdc_reply status = {(uint8_t)(chip->address | (now < chip->operation.ends ? BUSY_FLAG : 0)), 0};
    if (!chip->setup.recorded) {
        status.certain = BUSY_FLAG;
    }
    if (chip->address_known && (!chip->setup.recorded || now >= chip->polls.settled)) {
        status.certain |= 0x7F;
    }
    return status;
}

static lcdc_reply data_reply(const hd44780 *chip, lcdc_time now)
{
    lcdc_time began = chip->byte_began != LCDC_NO_TIME ? chip->byte_began : now;
    bool certain =
        chip->data_register_known && chip->prefetch == PREFETCH_FRESH && began >= chip->operation.ends;
    return (lcdc_reply){chip->data_register, certain ? 0xFF : 0x00};
}

static lcdc_reply reply(const void *state, lcdc_time now, bool data)
{
    const hd44780 *chip = state;
    lcdc_reply byte = data ? data_reply(chip, now) : status_reply(chip, now);
    return chip->eight_bits ? byte : lcdc_nibbles_reply(&chip->nibbles, byte);
}

/* Winstar's chart sends 3, then the pair 2n twice, where n holds N and F. */
static void watch_for_winstar_chart(hd44780 *chip, const lcdc_strobe *strobe)
{
    chip->recent_nibbles = (chip->recent_nibbles << 4 | strobe->value >> 4) & 0xFFFFF;
    uint32_t mode = chip->recent_nibbles & 0xF;
    if (chip->nibbles.half && chip->recent_nibbles == (0x32020 | mode << 8 | mode)) {
        chip->follows_winstar_chart = true;
    }
}

/* True if the chip loses the byte. The edge that counts is that of its first nibble. */
static bool judge_busy(const hd44780 *chip, lcdc_strobe byte, lcdc_outcome *outcome)
{
    byte.opened = byte.closed = chip->byte_began;
    return lcdc_operation_refuses(&chip->operation, &chip->setup, &byte, outcome);
}

/* Initialisation by instruction: the first three writes are function sets, with waits of their own. */
static void judge_wake_up(hd44780 *chip, const lcdc_strobe *byte, lcdc_outcome *outcome)
{
    if (chip->wake_ups == WAKE_UP_WRITES || (!byte->data && byte->value == 0)) {
        return;
    }
    if (byte->data || byte->value >> 4 != 0x3) {
        chip->wake_ups = WAKE_UP_WRITES;
        return;
    }
    lcdc_time needed = chip->wake_ups == 0 ? 0 : chip->setup.timing->wake_up[chip->wake_ups - 1];
    lcdc_time waited = byte->closed - chip->last_wake_up;
    if (lcdc_too_soon(&chip->setup, waited, needed)) {
        lcdc_breach *breach =
            lcdc_outcome_breach(outcome, LCDC_RULE_INIT_WAIT, byte->closed, NULL,
                                "the %s wake-up Function Set came %s after the one before; %s needs %s there",
                                chip->wake_ups == 1 ? "second" : "third", lcdc_say_time(waited).text,
                                chip->setup.title, lcdc_say_time(needed).text);
        breach->from = chip->last_wake_up;
        breach->limit = needed;
    }
    chip->wake_ups++;
    chip->last_wake_up = byte->closed;
}

static void take_access(hd44780 *chip, const lcdc_strobe *byte, lcdc_outcome *outcome)
{
    outcome->transfer.lost = judge_busy(chip, *byte, outcome);
    /* The flag cannot be read between the function sets that wake the chip. */
    for (unsigned index = 0; chip->wake_ups < WAKE_UP_WRITES && !byte->data && byte->value >> 4 == 0x3 &&
                             index < outcome->breach_count;
         index++) {
        outcome->breaches[index].pollable = false;
    }
    judge_wake_up(chip, byte, outcome);
    if (outcome->transfer.lost) {
        return;
    }
    if (!byte->data && byte->value == 0) {
        lcdc_outcome_breach(outcome, LCDC_RULE_UNDEFINED_COMMAND, byte->closed,
                            "keep E low until there is an instruction to send",
                            "instruction 00h is in no datasheet; the model ignores it");
        return;
    }
    uint8_t address = chip->address;
    unsigned wait = lcdc_hd44780_execute(chip, outcome);
    chip->polled_before = chip->polls.first_poll != 0;
    lcdc_operation_begin(&chip->operation, &chip->setup, wait, outcome);
    /* A recorded chip may run at half the stated frequency. */
    chip->polls =
        (hd44780_polls){.moves_address = chip->address != address,
                        .settled = byte->closed + 2 * chip->setup.timing->waits[wait].time + ADDRESS_LAG};
}

static void take_byte(hd44780 *chip, const lcdc_strobe *byte, lcdc_outcome *outcome)
{
    lcdc_outcome_complete(outcome, byte);
    lcdc_hd44780_describe(chip, outcome);
    if (byte->read && !byte->data) {
        lcdc_outcome_cover(outcome, READ_STATUS);
    } else {
        take_access(chip, byte, outcome);
    }
    lcdc_outcome_leave(outcome, chip->address, chip->operation.ends);
    chip->byte_began = LCDC_NO_TIME;
}

static void take_strobe(void *state, const lcdc_strobe *strobe, lcdc_outcome *outcome)
{
    hd44780 *chip = state;
    lcdc_strobe taken = *strobe;
    bool instruction = !strobe->read && !strobe->data;
    lcdc_showing_strobe(&chip->showing, strobe->closed);
    if (!strobe->read) {
        taken.value |= (uint8_t)~strobe->defined; /* the pull-ups */
    }
    if (strobe->read && !strobe->data) {
        if (!chip->nibbles.half) {
            lcdc_hd44780_take_poll(chip, strobe, outcome);
        }
    } else if (chip->byte_began == LCDC_NO_TIME) {
        chip->byte_began = strobe->read ? strobe->opened : strobe->closed;
        lcdc_hd44780_judge_after_ready(chip, strobe, outcome);
    }
    if (instruction && taken.value >> 5 == 1) {
        outcome->optional_lines = LCDC_PIN_DB_LOW; /* a lone Function Set nibble */
    }

    lcdc_strobe byte = taken;
    const char *fix = chip->follows_winstar_chart ? winstar_chart_fix : NULL;
    if (chip->eight_bits || lcdc_nibbles_take(&chip->nibbles, &byte, fix, outcome)) {
        take_byte(chip, &byte, outcome);
    }
    if (instruction) {
        watch_for_winstar_chart(chip, &taken);
    }
}

static void finish(const void *state, lcdc_time now, lcdc_outcome *outcome)
{
    const hd44780 *chip = state;
    if (chip->byte_began != LCDC_NO_TIME) {
        judge_busy(chip, chip->nibbles.first, outcome);
    }
    if (chip->follows_winstar_chart && chip->nibbles.half) {
        lcdc_nibbles_report_half(&chip->nibbles, now, winstar_chart_fix, outcome);
    } else if (lcdc_nibbles_abandoned(&chip->nibbles, &chip->showing, now)) {
        lcdc_nibbles_report_half(&chip->nibbles, now,
                                 "send lone nibbles only until 2h has selected 4-bit mode, then pairs",
                                 outcome);
    }
    lcdc_showing_finish(&chip->showing, now, ONE_LINE_LENGTH, NULL,
                        "send Display ON/OFF Control with D=1, such as 0Ch", outcome);
    lcdc_hd44780_judge_unseen(chip, now, outcome);
    lcdc_hd44780_judge_glyphs(chip, now, outcome);
}

static const lcdc_memory memories[] = {{"ddram", DDRAM_SIZE}, {"cgram", CGRAM_SIZE}, {NULL, 0}};

static const char *const registers[] = {"ac", "bf", "dr", "id", "s",     "d",     "c",
                                        "b",  "dl", "n",  "f",  "shift", "cgram", NULL};

static unsigned read_register(const void *state, lcdc_time now, size_t index)
{
    const hd44780 *chip = state;
    const unsigned values[] = {
        chip->address,       now < chip->operation.ends,
        chip->data_register, chip->increment,
        chip->entry_shift,   chip->showing.on,
        chip->cursor,        chip->blink,
        chip->eight_bits,    chip->two_lines,
        chip->tall_font,     chip->shift % (chip->two_lines ? LINE_LENGTH : ONE_LINE_LENGTH),
        chip->in_cgram};
    return values[index];
}

static const char *const assumptions[] = {
    "Clear Display fills DDRAM with 20h, as the chip makers say; Winstar's sheets print 00h",
    "A DDRAM address in a gap goes on in the next line: 28h+k at 40h+k, 68h+k at 00h+k",
    "N and F may change after initialisation",
    "Data lines that nothing drives read as 1",
    "Instruction 00h has no effect and takes no time",
    "A write to a busy chip is lost whole, and both of its nibbles count for the pairing",
    "A byte whose nibbles differ in RS or R/W is the kind of access that its second nibble is",
    "A read after a write gives the byte just written",
    "The address counter moves at once; poll-wait warns where a real one would lag the busy flag",
    "CGRAM holds noise until it is written",
    "Every oscillator has the tolerance that the chip makers give, 190 to 350 kHz",
    "Each phase of the blink lasts 102400 clocks",
    NULL};

const lcdc_chip_type lcdc_hd44780_chip = {
    .family = "HD44780",
    .phrases = {"38;38;38;0C;01;06", "0C/03;01;02/01;04/02;10/0C;40/3F;80/0F;C0/0F;80", NULL},
    .state_size = sizeof(hd44780),
    .features = lcdc_hd44780_features,
    .memories = memories,
    .memories_at = offsetof(hd44780, ddram),
    .registers = registers,
    .assumptions = assumptions,
    .power_on = power_on,
    .data_lines = data_lines,
    .reply = reply,
    .strobe = take_strobe,
    .finish = finish,
    .read_register = read_register,
    .draw = lcdc_hd44780_draw,
};
