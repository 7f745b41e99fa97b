/* The ST7920 as its bus sees it: reset, nibbles and the busy flag. */
#include <string.h>

#include "models/st7920/state.h"
#include "models/words.h"

enum { BUSY_FLAG = 0x80, COUNTER_BITS = 0x7F, PRINTABLE = 94 };

/* Trw */
#define RESET_WIDTH (10 * LCDC_US)

static void power_on(void *state, const lcdc_chip_setup *setup)
{
    st7920 *chip = state;
    memset(chip, 0, sizeof *chip);
    chip->setup = *setup;
    lcdc_fill_noise(chip->ram, sizeof chip->ram, setup);
    for (size_t address = DDRAM; address < CGRAM; address++) {
        chip->ram[address] = (uint8_t)(setup->ram_seed != 0 ? '!' + chip->ram[address] % PRINTABLE : BLANK);
    }
    for (size_t word = 0; word < WORDS; word++) {
        lcdc_st7920_render(chip, word);
    }
    if (setup->start != LCDC_START_COLD) {
        lcdc_showing_switch(&chip->showing, true);
        chip->mode.four_bits = setup->start != LCDC_START_8BIT && setup->timing->bus == LCDC_BUS_6800;
    }
    if (chip->mode.four_bits && setup->start == LCDC_START_4BIT_HALF) {
        chip->nibbles = (lcdc_nibbles){.half = true, .inherited = true, .first.defined = 0xF0};
    }
}

static void reset_pin(void *state, lcdc_time now, bool high, lcdc_outcome *outcome)
{
    st7920 *chip = state;
    if (!high) {
        chip->mode = (st7920_modes){0};
        chip->nibbles = (lcdc_nibbles){0};
        chip->operation = (lcdc_operation){0};
        chip->dummy = (lcdc_dummy){0};
        chip->reset_fell = chip->reset_seen ? now : LCDC_NO_TIME;
        lcdc_showing_switch(&chip->showing, false);
        lcdc_outcome_cover(outcome, MODE_RESET_PIN);
        outcome->may_change_screen = true;
    } else if (chip->in_reset && chip->reset_fell != LCDC_NO_TIME &&
               lcdc_too_soon(&chip->setup, now, chip->reset_fell + RESET_WIDTH)) {
        lcdc_breach *breach = lcdc_outcome_breach(
            outcome, LCDC_RULE_RESET, now, NULL, "XRESET was low for %s; %s needs %s (Trw)",
            lcdc_say_time(now - chip->reset_fell).text, chip->setup.title, lcdc_say_time(RESET_WIDTH).text);
        breach->from = chip->reset_fell;
        breach->limit = RESET_WIDTH;
    }
    chip->reset_seen = true;
    chip->in_reset = !high;
}

static uint32_t data_lines(const void *state)
{
    return ((const st7920 *)state)->mode.four_bits ? LCDC_PIN_DB_HIGH : LCDC_PIN_DB;
}

static lcdc_reply byte_reply(const st7920 *chip, lcdc_time now, bool data)
{
    bool busy = now < chip->operation.ends;
    if (!data) {
        bool counted = chip->counter_known && !(chip->setup.recorded && busy);
        return (lcdc_reply){(uint8_t)(chip->mode.counter | (busy ? BUSY_FLAG : 0)),
                            (uint8_t)((chip->setup.recorded ? 0 : BUSY_FLAG) | (counted ? COUNTER_BITS : 0))};
    }
    size_t address = lcdc_st7920_address(chip);
    return chip->dummy.done ? (lcdc_reply){chip->ram[address], chip->known[address] ? 0xFF : 0x00}
                            : lcdc_dummy_reply(chip->ram[address]);
}

static lcdc_reply reply(const void *state, lcdc_time now, bool data)
{
    const st7920 *chip = state;
    lcdc_reply byte = byte_reply(chip, now, data);
    return chip->mode.four_bits ? lcdc_nibbles_reply(&chip->nibbles, byte) : byte;
}

static void begin_operation(st7920 *chip, st7920_feature what, const lcdc_outcome *outcome)
{
    bool wakes =
        what == FUNCTION_SET && chip->mode.woken && chip->mode.accesses == 2 && !chip->mode.four_bits;
    unsigned wait = what == CLEAR ? LCDC_ST7920_CLEAR : wakes ? LCDC_ST7920_WAKE_UP : LCDC_ST7920_INSTRUCTION;
    lcdc_operation_begin(&chip->operation, &chip->setup, wait, outcome);
    chip->operation.practice = what == CLEAR ? 0 : chip->setup.timing->waits[LCDC_ST7920_PRACTICE].time;
}

/* `first` is the strobe with which the byte began. */
static void take_byte(st7920 *chip, const lcdc_strobe *byte, const lcdc_strobe *first, lcdc_outcome *outcome)
{
    lcdc_outcome_complete(outcome, byte);
    st7920_feature what = lcdc_st7920_describe(chip, outcome);
    if (what == READ_STATUS) {
        lcdc_outcome_cover(outcome, READ_STATUS);
        lcdc_operation_poll(&chip->operation, byte);
    } else if (chip->in_reset) {
        outcome->transfer.lost = true;
        lcdc_outcome_breach(
            outcome, LCDC_RULE_RESET, byte->closed, "raise XRESET before the first instruction",
            "%s came while XRESET was low; %s ignores it", lcdc_strobe_kind(byte), chip->setup.title);
    } else if (lcdc_operation_refuses(&chip->operation, &chip->setup, first, outcome)) {
        outcome->transfer.lost = true;
    } else if (what == FEATURE_COUNT) {
        lcdc_outcome_breach(outcome, LCDC_RULE_UNDEFINED_COMMAND, byte->closed,
                            byte->value == 0
                                ? "send nothing until there is an instruction to send"
                                : "go back to the basic set first, with a Function Set such as 30h",
                            "%02Xh is not in the %s instruction set; the model ignores it", byte->value,
                            chip->mode.extended ? "extended" : "basic");
    } else {
        lcdc_st7920_execute(chip, what, byte, outcome);
        begin_operation(chip, what, outcome);
    }
    lcdc_outcome_leave(outcome,
                       (chip->mode.memory == GDRAM ? (unsigned)chip->mode.y << 8 : 0) | chip->mode.counter,
                       chip->operation.ends);
}

/* The sheet's chart sends the pair 2 0 twice, where drivers from the HD44780 send a lone 2 and then pairs.
 * True for the chart's spare 0: one that comes without a wait, or else the fourth nibble of 2 0 2 0. */
static bool is_spare_nibble(st7920 *chip, const lcdc_strobe *strobe)
{
    bool zero = !strobe->read && !strobe->data && strobe->value >> 4 == 0;
    st7920_chart reached = chip->chart;
    if (!chip->nibbles.half) {
        chip->chart = reached == CHART_FIRST_NIBBLE && zero ? reached : CHART_NONE;
        return zero && (reached == CHART_THIRD_NIBBLE ||
                        (reached == CHART_FIRST_NIBBLE &&
                         strobe->closed - chip->operation.began < chip->operation.practice));
    }
    chip->chart = reached == CHART_FIRST_NIBBLE && strobe->value >> 4 == 2 ? CHART_THIRD_NIBBLE : CHART_NONE;
    return false;
}

static void take_nibble(st7920 *chip, const lcdc_strobe *strobe, lcdc_outcome *outcome)
{
    lcdc_strobe byte = *strobe;
    if (is_spare_nibble(chip, strobe)) {
        chip->chart = CHART_NONE;
        byte.value = 0x20;
        lcdc_outcome_complete(outcome, &byte);
        lcdc_outcome_say(outcome, lcdc_st7920_features[FUNCTION_SET].name, "Function set: its second nibble");
    } else if (lcdc_nibbles_take(&chip->nibbles, &byte, NULL, outcome)) {
        take_byte(chip, &byte, chip->nibbles.inherited ? strobe : &chip->nibbles.first, outcome);
    }
}

static void take_strobe(void *state, const lcdc_strobe *strobe, lcdc_outcome *outcome)
{
    st7920 *chip = state;
    lcdc_showing_strobe(&chip->showing, strobe->closed);
    lcdc_outcome_cover(outcome, chip->setup.timing->bus == LCDC_BUS_SERIAL ? MODE_SERIAL
                                : chip->mode.four_bits                     ? MODE_FOUR_BITS
                                                                           : MODE_EIGHT_BITS);
    if (chip->mode.four_bits) {
        take_nibble(chip, strobe, outcome);
        return;
    }
    lcdc_strobe byte = *strobe;
    if (!strobe->read && !strobe->data && strobe->value >> 5 == 1) {
        /* A lone nibble of Function Set: the open lines must not choose the extended set. */
        outcome->optional_lines = LCDC_PIN_DB_LOW;
        byte.value &= strobe->defined | LCDC_PIN_DB_HIGH;
    }
    take_byte(chip, &byte, &byte, outcome);
    chip->chart = chip->mode.accesses == 1 ? CHART_FIRST_NIBBLE : CHART_NONE;
}

static void finish(const void *state, lcdc_time now, lcdc_outcome *outcome)
{
    const st7920 *chip = state;
    if (lcdc_nibbles_abandoned(&chip->nibbles, &chip->showing, now)) {
        lcdc_nibbles_report_half(&chip->nibbles, now,
                                 "send lone nibbles only until 2h has selected 4-bit mode, then pairs",
                                 outcome);
    }
    if (lcdc_showing_at_rest(&chip->showing, now)) {
        lcdc_dummy_judge(&chip->dummy, outcome);
        lcdc_st7920_judge_function(chip, outcome);
    }
    lcdc_showing_finish(&chip->showing, now, RAM_SIZE, NULL,
                        "send Display Control with D=1, such as 0Ch, in the basic set", outcome);
    lcdc_st7920_judge_unseen(chip, now, outcome);
}

static const lcdc_memory memories[] = {
    {"ddram", CGRAM - DDRAM}, {"cgram", GDRAM - CGRAM}, {"gdram", RAM_SIZE - GDRAM}, {NULL, 0}};

static const char *const registers[] = {"ac", "y", "bf", "id",    "s",      "d",       "c",       "b", "dl",
                                        "re", "g", "sr", "shift", "scroll", "reverse", "standby", NULL};

static unsigned read_register(const void *state, lcdc_time now, size_t index)
{
    const st7920 *chip = state;
    const st7920_modes *mode = &chip->mode;
    const unsigned values[] = {mode->counter,    mode->y,           now < chip->operation.ends,
                               !mode->decrement, mode->entry_shift, chip->showing.on,
                               mode->cursor,     mode->blink,       !mode->four_bits,
                               mode->extended,   mode->graphics,    mode->scroll_selected,
                               mode->shift,      mode->scroll,      mode->reversed,
                               mode->standby};
    return values[index];
}

static const char *const assumptions[] = {
    "The glass shows the right half of the chip's 256x32 dots below the left, as published drivers expect",
    "Text and graphics are XORed, and both need the display on",
    "The glyphs are GNU Unifont's, not the chip's mask",
    "DDRAM starts blank and the other memories with noise; a reset leaves all three alone",
    "An access to a busy chip is lost, unless it came after the wait of known practice",
    "The second Function Set of a start-up takes 37 us, as in the sheet's chart",
    "Where that chart has longer waits than the table of instructions, the table counts",
    "Both the sheet's four-bit start-up (2 0 2 0) and the HD44780's (a lone 2) work",
    "A Function Set with RE=0 leaves G alone; one that changes two things is forgiven if it is sent twice",
    "The address counter wraps at 3Fh, and the dummy read does not move it",
    "A high byte shows before its low byte is written",
    "Display shift and Reverse act on text only, and scrolling on graphics too",
    "Trw, 10 us, is the least width of XRESET",
    NULL};

const lcdc_chip_type lcdc_st7920_chip = {
    .family = "ST7920",
    .phrases = {"30;30;0C;01;06", "0C/03;01;02/01;06;80/1F", NULL},
    .state_size = sizeof(st7920),
    .features = lcdc_st7920_features,
    .memories = memories,
    .memories_at = offsetof(st7920, ram),
    .registers = registers,
    .assumptions = assumptions,
    .draws_text = true,
    .power_on = power_on,
    .data_lines = data_lines,
    .reply = reply,
    .strobe = take_strobe,
    .reset_pin = reset_pin,
    .finish = finish,
    .read_register = read_register,
    .draw = lcdc_st7920_draw,
};
