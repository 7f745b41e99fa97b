/* The RA8820 as its pins see it: two-step register accesses, BUSY, power modes and resets. */
#include <string.h>

#include "models/ra8820/state.h"
#include "models/words.h"

#define AUTO_RESET_TIME (2 * LCDC_MS)

static const char two_steps_fix[] =
    "follow each register address with its value, or a read, with C/D still low";

static void power_on(void *state, const lcdc_chip_setup *setup)
{
    ra8820 *chip = state;
    memset(chip, 0, sizeof *chip);
    chip->setup = *setup;
    lcdc_fill_noise(chip->ram, sizeof chip->ram, setup);
    lcdc_ra8820_reset(chip);
    if (setup->start != LCDC_START_COLD) {
        memset(chip->known, false, sizeof chip->known);
    }
    if (setup->start == LCDC_START_4BIT_HALF && setup->four_bit_strap) {
        chip->nibbles = (lcdc_nibbles){.half = true, .inherited = true, .first.defined = 0xF0};
    }
}

static void reset_pin(void *state, lcdc_time now, bool high, lcdc_outcome *outcome)
{
    ra8820 *chip = state;
    (void)now;
    chip->held_in_reset = !high;
    if (!high) {
        lcdc_ra8820_reset(chip);
        outcome->may_change_screen = true;
        lcdc_outcome_cover(outcome, MODE_RES_PIN);
    }
}

static uint32_t data_lines(const void *state)
{
    const ra8820 *chip = state;
    return chip->setup.four_bit_strap ? LCDC_PIN_DB_HIGH : LCDC_PIN_DB;
}

static uint32_t outputs(const void *state, lcdc_time now, lcdc_time *next_change)
{
    const ra8820 *chip = state;
    bool busy = now < chip->busy_until;
    *next_change = busy ? chip->busy_until : LCDC_NEVER;
    return (busy == chip->active_high ? LCDC_PIN_BUSY : 0) |
           (lcdc_ra8820_interrupting(chip, now) == chip->active_high ? LCDC_PIN_INT : 0);
}

static bool inject(void *state, lcdc_time now, const char *event, unsigned value)
{
    ra8820 *chip = state;
    bool touch = strcmp(event, "touch") == 0;
    (void)now;
    if (!touch && strcmp(event, "release") != 0) {
        return false;
    }
    chip->touched = touch;
    if (touch) {
        chip->registers[TPDR] = (uint8_t)value;
    }
    if (touch && ra8820_power_mode(chip) == POWER_OFF) {
        chip->registers[LCR] |= LCR_POWER;
        lcdc_ra8820_update_showing(chip);
    }
    return true;
}

static bool timed_out(const ra8820 *chip, lcdc_time since, lcdc_time now)
{
    return ra8820_bit(chip, LCR, LCR_AUTO_RESET) && now - since > AUTO_RESET_TIME;
}

/* The register that a read with C/D low gives. Without an address, that is the status. */
static lcdc_reply register_reply(const ra8820 *chip, lcdc_time now)
{
    if (!chip->address.waiting || timed_out(chip, chip->address.since, now)) {
        return (lcdc_reply){lcdc_ra8820_register_reply(chip, INTR, now).value, 0x00};
    }
    ra8820_feature index = lcdc_ra8820_register_at(chip->address.value);
    if (index == REGISTER_COUNT || ra8820_power_mode(chip) == POWER_OFF) {
        return (lcdc_reply){0xFF, 0x00};
    }
    return lcdc_ra8820_register_reply(chip, index, now);
}

static lcdc_reply reply(const void *state, lcdc_time now, bool data)
{
    const ra8820 *chip = state;
    lcdc_reply byte = data ? lcdc_ra8820_ram_reply(chip) : register_reply(chip, now);
    if (chip->held_in_reset) {
        byte.certain = 0x00;
    }
    lcdc_nibbles nibbles = chip->nibbles;
    nibbles.half &= !timed_out(chip, nibbles.first.closed, now);
    return chip->setup.four_bit_strap ? lcdc_nibbles_reply(&nibbles, byte) : byte;
}

static void auto_reset(const ra8820 *chip, bool *waiting, const char *what, lcdc_time since, lcdc_time now,
                       lcdc_outcome *outcome)
{
    if (!*waiting || !timed_out(chip, since, now)) {
        return;
    }
    *waiting = false;
    lcdc_outcome_cover(outcome, MODE_AUTO_RESET);
    lcdc_breach *breach = lcdc_outcome_breach(
        outcome, LCDC_RULE_SEQUENCE, now, "finish each access within 2 ms, or clear LCR bit 4",
        "%s waited %s for the rest of its access; auto-reset dropped it after 2 ms", what,
        lcdc_say_time(now - since).text);
    breach->from = since;
    breach->only_warn = true;
}

/* True if BUSY forbids the access. `first` is its first strobe. */
static bool judge_busy(const ra8820 *chip, const lcdc_strobe *first, const char *access,
                       lcdc_outcome *outcome)
{
    static const char fix[] = "wait until the BUSY pin is inactive, or bit 7 of register A0h is 0";
    lcdc_time at = first->read ? first->opened : first->closed;
    bool pin_decides = chip->setup.recorded && first->busy_pin != LCDC_LEVEL_UNKNOWN;
    if (pin_decides ? (first->busy_pin == LCDC_LEVEL_HIGH) != chip->active_high
                    : !lcdc_too_soon(&chip->setup, at, chip->busy_until)) {
        return false;
    }
    lcdc_breach *breach = NULL;
    if (pin_decides) {
        breach = lcdc_outcome_breach(
            outcome, LCDC_RULE_BUSY, at, fix, "%s came while the recorded BUSY pin was %s%s", access,
            chip->active_high ? "high" : "low",
            chip->known[MIR] ? "" : ", which is assumed to mean busy until MIR is written");
    } else {
        lcdc_time needed = chip->busy_until - chip->busy_from;
        breach = lcdc_outcome_breach(outcome, LCDC_RULE_BUSY, at, fix,
                                     "%s came %s after %s, while BUSY was active; that is assumed to last %s",
                                     access, lcdc_say_time(at - chip->busy_from).text, chip->busy_with,
                                     lcdc_say_time(needed).text);
        breach->from = chip->busy_from;
        breach->limit = needed;
        breach->assumed = true;
    }
    /* The sheet both forbids and allows a read; and a recorded master never saw the model's BUSY. */
    breach->only_warn = first->read || (chip->setup.recorded && !pin_decides);
    return !breach->only_warn && !chip->setup.accept_busy;
}

/* True if the power mode is below the least that the access needs. */
static bool judge_power(const ra8820 *chip, ra8820_power least, const char *access, lcdc_outcome *outcome)
{
    static const char *const names[] = {"off", "sleep", "standby"};
    ra8820_power mode = ra8820_power_mode(chip);
    if (mode >= least) {
        return false;
    }
    lcdc_outcome_breach(outcome, LCDC_RULE_SEQUENCE, outcome->transfer.closed,
                        "set bits 7 and 6 of register 00h (normal mode) first",
                        "%s came in %s mode, which forbids it", access, names[mode]);
    return true;
}

static bool may_use_ram(const ra8820 *chip, const lcdc_strobe *first, const char *access,
                        lcdc_outcome *outcome)
{
    return !judge_power(chip, POWER_NORMAL, access, outcome) && !judge_busy(chip, first, access, outcome);
}

static void take_ram_access(ra8820 *chip, const lcdc_strobe *first, lcdc_outcome *outcome)
{
    lcdc_transfer *transfer = &outcome->transfer;
    const char *access = transfer->read ? "a RAM read" : "a RAM write";
    ra8820_feature feature = transfer->read ? READ_RAM : WRITE_RAM;
    lcdc_outcome_say(outcome, lcdc_ra8820_features[feature].name, "%s %02Xh",
                     transfer->read ? "Read" : "Data", transfer->value);
    if (chip->address.waiting && !chip->address.reported) {
        chip->address.reported = true;
        lcdc_outcome_breach(outcome, LCDC_RULE_SEQUENCE, transfer->closed, two_steps_fix,
                            "%s (C/D high) came while register %02Xh was waiting for its value", access,
                            chip->address.value)
            ->from = chip->address.since;
    }
    transfer->lost = !may_use_ram(chip, first, access, outcome);
    if (transfer->lost) {
        return;
    }
    lcdc_outcome_cover(outcome, feature);
    if (transfer->read) {
        lcdc_ra8820_read_ram(chip, outcome);
    } else {
        lcdc_ra8820_write_ram(chip, outcome);
    }
}

static void take_address(ra8820 *chip, const lcdc_strobe *byte, lcdc_outcome *outcome)
{
    ra8820_feature index = lcdc_ra8820_register_at(byte->value);
    chip->address = (ra8820_half){.waiting = true, .value = byte->value, .since = byte->closed};
    outcome->noun = "register address";
    if (index < REGISTER_COUNT) {
        lcdc_outcome_say(outcome, "Register Address", "Select %s", lcdc_ra8820_acronym(index));
        return;
    }
    lcdc_outcome_say(outcome, "Register Address", "Select undefined %02Xh", byte->value);
    lcdc_outcome_breach(
        outcome, LCDC_RULE_UNDEFINED_COMMAND, byte->closed,
        "a driver for the RA8803 or RA8822 needs its 01h, 11h, 21h and so on moved to 08h, 18h, 28h",
        "the RA8820 has no register %02Xh; the model ignores the access", byte->value);
}

/* A recorded chip may be quicker than the model. */
static void note_ready(ra8820 *chip, ra8820_feature index, const lcdc_strobe *byte)
{
    unsigned flag = index == INTR ? INTR_BUSY : 0;
    if (index == FCR && chip->fill_until == chip->busy_until) {
        flag = FCR_FILL;
    }
    if (chip->setup.recorded && (byte->defined & ~(unsigned)byte->value & flag) != 0) {
        chip->busy_until = chip->fill_until = 0;
    }
}

static void take_value(ra8820 *chip, const lcdc_strobe *first, const lcdc_strobe *byte, lcdc_outcome *outcome)
{
    ra8820_feature index = lcdc_ra8820_register_at(chip->address.value);
    const char *verb = byte->read ? "Read " : "";
    chip->address.waiting = false;
    outcome->noun = "register value";
    if (index == REGISTER_COUNT) {
        lcdc_outcome_say(outcome, "undefined", "%sundefined %02Xh = %02Xh", verb, chip->address.value,
                         byte->value);
        return;
    }
    lcdc_outcome_say(outcome, lcdc_ra8820_features[index].name, "%s%s = %02Xh", verb,
                     lcdc_ra8820_acronym(index), byte->value);
    bool wakes = index == LCR && !byte->read;
    outcome->transfer.lost =
        !wakes &&
        judge_power(chip, POWER_SLEEP, byte->read ? "a register read" : "a register write", outcome);
    if (outcome->transfer.lost) {
        return;
    }
    lcdc_outcome_cover(outcome, index);
    if (byte->read) {
        note_ready(chip, index, byte);
        return;
    }
    lcdc_ra8820_write_register(chip, index, byte->value, outcome);
    if (index == FCR && (byte->value & FCR_FILL) != 0 && may_use_ram(chip, first, "a fill", outcome)) {
        lcdc_ra8820_fill(chip, outcome);
    }
}

static void take_bare_read(ra8820 *chip, const lcdc_strobe *byte, lcdc_outcome *outcome)
{
    lcdc_outcome_say(outcome, "Read Status", "Status: %s", byte->value & INTR_BUSY ? "busy" : "ready");
    note_ready(chip, INTR, byte);
    lcdc_outcome_breach(outcome, LCDC_RULE_SEQUENCE, byte->opened,
                        "write the address A0h before each status read",
                        "a register was read with no address before it; the sheet does not say what that "
                        "gives, and the model answers with A0h")
        ->only_warn = true;
}

static void take_byte(ra8820 *chip, const lcdc_strobe *first, const lcdc_strobe *byte, lcdc_outcome *outcome)
{
    lcdc_outcome_complete(outcome, byte);
    if (byte->data) {
        take_ram_access(chip, first, outcome);
    } else if (chip->address.waiting) {
        take_value(chip, first, byte, outcome);
    } else if (byte->read) {
        take_bare_read(chip, byte, outcome);
    } else {
        take_address(chip, byte, outcome);
    }
    lcdc_outcome_leave(outcome, (unsigned)chip->registers[CPYR] << 8 | chip->registers[CPXR],
                       chip->busy_until);
}

static void take_strobe(void *state, const lcdc_strobe *strobe, lcdc_outcome *outcome)
{
    ra8820 *chip = state;
    lcdc_showing_strobe(&chip->showing, strobe->closed);
    if (chip->held_in_reset) {
        lcdc_outcome_complete(outcome, strobe);
        lcdc_outcome_say(outcome, "held in reset", "%02Xh during reset", strobe->value);
        outcome->noun = "byte";
        outcome->transfer.lost = true;
        lcdc_outcome_breach(outcome, LCDC_RULE_RESET, strobe->closed, "raise /RESET before the first access",
                            "an access came while /RESET was low; %s ignores it", chip->setup.title);
        return;
    }
    lcdc_time now = strobe->read ? strobe->opened : strobe->closed;
    auto_reset(chip, &chip->nibbles.half, "a first nibble", chip->nibbles.first.closed, now, outcome);
    auto_reset(chip, &chip->address.waiting, "a register address", chip->address.since, now, outcome);
    auto_reset(chip, &chip->lead_byte.waiting, "a character's first byte", chip->lead_byte.since, now,
               outcome);

    lcdc_strobe byte = *strobe;
    if (!chip->setup.four_bit_strap) {
        take_byte(chip, strobe, strobe, outcome);
    } else if (lcdc_nibbles_take(&chip->nibbles, &byte, NULL, outcome)) {
        take_byte(chip, chip->nibbles.inherited ? strobe : &chip->nibbles.first, &byte, outcome);
    }
}

static void report_half(const ra8820_half *half, const char *what, const char *fix, lcdc_outcome *outcome)
{
    if (half->waiting && !half->reported) {
        lcdc_outcome_breach(outcome, LCDC_RULE_SEQUENCE, half->since, fix,
                            "%s %02Xh was still waiting for its second byte when the run ended", what,
                            half->value);
    }
}

static void finish(const void *state, lcdc_time now, lcdc_outcome *outcome)
{
    const ra8820 *chip = state;
    if (lcdc_nibbles_abandoned(&chip->nibbles, &chip->showing, now)) {
        lcdc_nibbles_report_half(&chip->nibbles, now, "send both nibbles of every byte", outcome);
    }
    if (lcdc_showing_at_rest(&chip->showing, now)) {
        report_half(&chip->address, "the register address", two_steps_fix, outcome);
        report_half(
            &chip->lead_byte, "the character",
            "a code of A0h or more begins a two-byte character; for dots, clear bit 3 of register 00h",
            outcome);
    }
    lcdc_showing_finish(&chip->showing, now, RAM_SIZE, NULL, "set bits 7, 6 and 2 of register 00h", outcome);
    lcdc_ra8820_judge_unseen(chip, now, outcome);
}

static const lcdc_memory memories[] = {{"ram", RAM_SIZE}, {NULL, 0}};

static const char *const assumptions[] = {
    "Every bus limit is assumed: the sheet's timing figures are lost",
    "BUSY lasts 4 system clocks (--busy-clocks) for each byte that goes into RAM",
    "That is 1 byte for a graphic write, 16 or 32 for a character, and the active window for a fill",
    "BUSY and INT are active high until MIR is first written; then its bit 4 rules",
    "After reset the system clock is 8 MHz, SCCR is 0Fh, and both windows are the whole panel",
    "A fill starts when FCR bit 3 is written as 1, covers the active window, and clears the bit when done",
    "A register access is its address, then its value, both with C/D low, as on the RA8803 and RA8822",
    "LCR's software reset is over at once, and its bit reads 0",
    "A RAM read needs no dummy read",
    "The interrupt flags are live comparisons",
    "The display window's left and top scroll the picture; its right and bottom give the size",
    "It scrolls sideways by whole bytes, as its registers count, though the sheet's section 11.3 says dots",
    "Glyphs come from GNU Unifont, since the font ROM is not public; a code without one is an empty box",
    "Two-byte codes are GB2312 unless FCR selects Big5; all ASCII blocks and ROM banks look the same",
    "Alignment starts a full-size character an even number of bytes from the window's left edge",
    "A character or a line of text that does not fit in the active window wraps whole",
    "CCR bit 7 and INTR bit 3 can be written, and INTR bit 7 cannot, against the sheet's access column",
    "In off mode only a write to LCR or a touch is heeded, and either wakes the chip",
    "A four-bit bus is DB7..4, high nibble first",
    "RAM holds noise until it is written",
    NULL};

const lcdc_chip_type lcdc_ra8820_chip = {
    .family = "RA8820",
    .phrases = {"00 CD", "00 CD;60 00/0F;70 00/3F", NULL},
    .state_size = sizeof(ra8820),
    .features = lcdc_ra8820_features,
    .memories = memories,
    .memories_at = offsetof(ra8820, ram),
    .registers = lcdc_ra8820_register_names,
    .assumptions = assumptions,
    .draws_text = true,
    .readable_registers = true,
    .power_on = power_on,
    .data_lines = data_lines,
    .reply = reply,
    .strobe = take_strobe,
    .reset_pin = reset_pin,
    .outputs = outputs,
    .inject = inject,
    .finish = finish,
    .read_register = lcdc_ra8820_read_register,
    .draw = lcdc_ra8820_draw,
};
