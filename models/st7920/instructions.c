/* What each instruction and RAM access does, and what it is called. */
#include <string.h>

#include "models/st7920/state.h"

enum { DL = 0x10, RE = 0x04, G = 0x02, OPERAND = 0x7F };

const lcdc_feature lcdc_st7920_features[FEATURE_COUNT + 1] = {
    [CLEAR] = {"Display Clear", false},
    [HOME] = {"Return Home", false},
    [ENTRY_MODE] = {"Entry Mode Set", false},
    [DISPLAY_CONTROL] = {"Display Control", false},
    [SHIFT] = {"Cursor/Display Shift", false},
    [FUNCTION_SET] = {"Function Set", false},
    [SET_CGRAM] = {"Set CGRAM Address", false},
    [SET_DDRAM] = {"Set DDRAM Address", false},
    [STANDBY] = {"Standby", false},
    [SELECT_SCROLL] = {"Scroll or RAM Address Select", false},
    [REVERSE] = {"Reverse", false},
    [SET_SCROLL] = {"Set Scroll Address", false},
    [SET_GDRAM] = {"Set GDRAM Address", false},
    [READ_STATUS] = {"Read Busy Flag and Address", false},
    [WRITE_RAM] = {"Write RAM", false},
    [READ_RAM] = {"Read RAM", false},
    [MODE_EIGHT_BITS] = {"8-bit bus", true},
    [MODE_FOUR_BITS] = {"4-bit bus", true},
    [MODE_SERIAL] = {"serial bus", true},
    [MODE_GRAPHICS] = {"graphics", true},
    [MODE_WIDE_TEXT] = {"wide characters", true},
    [MODE_CUSTOM_TEXT] = {"custom characters", true},
    [MODE_RESET_PIN] = {"reset by XRESET", true},
};

/* An instruction is told by its highest bit that is set. */
static st7920_feature decode(const st7920 *chip, const lcdc_transfer *transfer)
{
    static const st7920_feature sets[2][8] = {
        {CLEAR, HOME, ENTRY_MODE, DISPLAY_CONTROL, SHIFT, FUNCTION_SET, SET_CGRAM, SET_DDRAM},
        {STANDBY, SELECT_SCROLL, REVERSE, FEATURE_COUNT, FEATURE_COUNT, FUNCTION_SET, SET_SCROLL, SET_GDRAM}};
    if (transfer->data) {
        return transfer->read ? READ_RAM : WRITE_RAM;
    }
    if (transfer->read) {
        return READ_STATUS;
    }
    return transfer->value == 0 ? FEATURE_COUNT
                                : sets[chip->mode.extended][31 - __builtin_clz(transfer->value)];
}

static const char *on_off(unsigned bit)
{
    return bit != 0 ? "on" : "off";
}

static void describe_data(const st7920 *chip, st7920_feature what, uint8_t value, lcdc_outcome *outcome)
{
    const char *name = lcdc_st7920_features[what].name;
    bool in_wide = chip->mode.low_byte && chip->ram[lcdc_st7920_address(chip) - 1] > OPERAND;
    if (what == WRITE_RAM && chip->mode.memory == DDRAM && !in_wide && value >= ' ' && value <= '~') {
        lcdc_outcome_say(outcome, name, "Data '%c'", value);
    } else {
        lcdc_dummy_describe(&chip->dummy, name, outcome);
    }
}

st7920_feature lcdc_st7920_describe(const st7920 *chip, lcdc_outcome *outcome)
{
    uint8_t value = outcome->transfer.value;
    st7920_feature what = decode(chip, &outcome->transfer);
    const char *name = lcdc_st7920_features[what].name;
    switch (what) {
    case ENTRY_MODE:
        lcdc_outcome_say(outcome, name, "Entry mode: %s, shift %s", value & 2 ? "increment" : "decrement",
                         on_off(value & 1));
        break;
    case DISPLAY_CONTROL:
        lcdc_outcome_say(outcome, name, "Display %s, cursor %s, blink %s", on_off(value & 4),
                         on_off(value & 2), on_off(value & 1));
        break;
    case SHIFT:
        lcdc_outcome_say(outcome, name, "%s %s", value & 8 ? "Shift display" : "Move cursor",
                         value & 4 ? "right" : "left");
        break;
    case FUNCTION_SET:
        lcdc_outcome_say(outcome, name, "Function set: %s bits, %s%s", value & DL ? "8" : "4",
                         value & RE ? "extended, graphics " : "basic", value & RE ? on_off(value & G) : "");
        break;
    case SET_CGRAM:
    case SET_DDRAM:
        lcdc_outcome_say(outcome, name, "%s %02Xh", name, value & (what == SET_CGRAM ? WORDS - 1 : OPERAND));
        break;
    case SELECT_SCROLL:
        lcdc_outcome_say(outcome, name, "Select %s address", value & 1 ? "scroll" : "CGRAM");
        break;
    case REVERSE:
        lcdc_outcome_say(outcome, name, "Reverse line %d", value & 3);
        break;
    case SET_SCROLL:
        lcdc_outcome_say(outcome, name, "Scroll to line %d", value % LINES);
        break;
    case SET_GDRAM:
        lcdc_outcome_say(outcome, name, "GDRAM %s %d", chip->mode.awaits_x ? "X" : "Y", value & OPERAND);
        break;
    case READ_STATUS:
        lcdc_outcome_say(outcome, name, "Status: %s, address %02Xh", value > OPERAND ? "busy" : "ready",
                         value & OPERAND);
        break;
    case WRITE_RAM:
    case READ_RAM:
        describe_data(chip, what, value, outcome);
        break;
    case FEATURE_COUNT:
        lcdc_outcome_say(outcome, "undefined", "Undefined %02Xh", value);
        break;
    default:
        lcdc_outcome_say(outcome, name, "%s", name);
    }
    return what;
}

static uint8_t step(unsigned value, bool down, unsigned count)
{
    return (uint8_t)((value + (down ? count - 1 : 1)) % count);
}

static void point_at(st7920 *chip, unsigned memory, unsigned word, lcdc_outcome *outcome)
{
    lcdc_dummy_restart(&chip->dummy, outcome);
    chip->mode.memory = memory;
    chip->mode.counter = (uint8_t)word;
    chip->mode.low_byte = chip->stray_zero = false;
    chip->counter_known = memory != GDRAM;
}

static void move_counter(st7920 *chip, bool down)
{
    st7920_modes *mode = &chip->mode;
    mode->counter = step(mode->counter, down, mode->memory == GDRAM ? LINE_WORDS : WORDS);
    mode->low_byte = false;
}

static void access_ram(st7920 *chip, lcdc_outcome *outcome)
{
    st7920_modes *mode = &chip->mode;
    const lcdc_transfer *transfer = &outcome->transfer;
    size_t address = lcdc_st7920_address(chip);
    if (transfer->read) {
        lcdc_dummy_read(&chip->dummy, transfer->opened);
        chip->counter_known = false;
        if (chip->dummy.lone) {
            return;
        }
        lcdc_unseen_forget(&chip->unseen, &chip->marks[address]);
    } else {
        lcdc_dummy_restart(&chip->dummy, outcome);
        chip->ram[address] = transfer->value;
        chip->known[address] = true;
        if (mode->memory == DDRAM) {
            lcdc_st7920_render(chip, mode->counter);
            lcdc_st7920_judge_text(chip, address, outcome);
        }
        lcdc_st7920_follow_write(chip, address, transfer->closed);
    }
    mode->low_byte = !mode->low_byte;
    if (!mode->low_byte) {
        move_counter(chip, mode->decrement);
        if (mode->entry_shift && mode->memory == DDRAM && !transfer->read) {
            mode->shift = step(mode->shift, mode->decrement, LINE_WORDS);
        }
    }
}

static void clear(st7920 *chip)
{
    memset(chip->ram + DDRAM, BLANK, CGRAM - DDRAM);
    memset(chip->known + DDRAM, true, CGRAM - DDRAM);
    for (size_t word = 0; word < WORDS; word++) {
        lcdc_st7920_render(chip, word);
    }
    chip->mode.decrement = false;
}

void lcdc_st7920_judge_function(const st7920 *chip, lcdc_outcome *outcome)
{
    if (chip->mode.too_much != 0) {
        lcdc_outcome_breach(outcome, LCDC_RULE_SEQUENCE, chip->operation.began,
                            "change one at a time, as in 34h 36h, or send the byte twice",
                            "Function Set %02Xh changed RE together with DL or G, which the sheet forbids",
                            chip->mode.too_much);
    }
}

static void set_function(st7920 *chip, uint8_t value, lcdc_outcome *outcome)
{
    st7920_modes *mode = &chip->mode;
    bool extended = (value & RE) != 0;
    bool four_bits = (value & DL) == 0 && chip->setup.timing->bus == LCDC_BUS_6800;
    bool graphics = extended ? (value & G) != 0 : mode->graphics;
    if (extended != mode->extended && (four_bits != mode->four_bits || graphics != mode->graphics)) {
        mode->too_much = value;
    }
    /* To hide the picture while it is redrawn is like scrolling: the run may end half-way. */
    chip->unseen.scrolled |= graphics;
    mode->four_bits = four_bits;
    mode->extended = extended;
    mode->graphics = graphics;
    mode->woken |= mode->accesses == 0;
    lcdc_outcome_cover_if(outcome, MODE_GRAPHICS, graphics);
}

/* The operand within its range. */
static unsigned limited(unsigned operand, unsigned count, const char *what, const char *fix,
                        lcdc_outcome *outcome)
{
    if (operand >= count) {
        lcdc_outcome_breach(outcome, LCDC_RULE_ADDRESS_RANGE, outcome->transfer.closed, fix,
                            "%s %02Xh is past the last, %02Xh; the model takes %02Xh", what, operand,
                            count - 1, operand % count);
    }
    return operand % count;
}

static void set_gdram(st7920 *chip, unsigned operand, bool is_x, lcdc_outcome *outcome)
{
    static const char fix[] = "send 80h + Y (0 to 31) first, then 80h + X (0 to 15, in words of 16 dots)";
    if (is_x) {
        point_at(chip, GDRAM, limited(operand, LINE_WORDS, "the horizontal address", fix, outcome), outcome);
    } else {
        point_at(chip, GDRAM, chip->mode.counter % LINE_WORDS, outcome);
        chip->mode.y = (uint8_t)limited(operand, LINES, "the vertical address", fix, outcome);
        chip->mode.awaits_x = true;
    }
}

/* The codes 40h to 7Fh, of which SR allows one meaning. */
static void set_cgram_or_scroll(st7920 *chip, unsigned operand, lcdc_outcome *outcome)
{
    st7920_modes *mode = &chip->mode;
    if (!mode->extended && !mode->scroll_selected) {
        point_at(chip, CGRAM, operand, outcome);
    } else if (mode->extended && mode->scroll_selected) {
        mode->scroll = (uint8_t)operand;
        chip->unseen.scrolled = true;
    } else if (!mode->extended || operand != mode->scroll) {
        outcome->transfer.lost = true;
        lcdc_outcome_breach(outcome, LCDC_RULE_SEQUENCE, outcome->transfer.closed,
                            mode->extended ? "send 03h first to scroll, or go back to the basic set for CGRAM"
                                           : "send 02h in the extended set first",
                            "%s needs SR=%d; the model ignores it", outcome->transfer.name, mode->extended);
    }
}

static void execute_instruction(st7920 *chip, st7920_feature what, uint8_t value, bool awaited_x,
                                lcdc_outcome *outcome)
{
    st7920_modes *mode = &chip->mode;
    mode->standby = what == STANDBY;
    switch (what) {
    case CLEAR:
    case HOME:
        if (what == CLEAR) {
            clear(chip);
        }
        point_at(chip, DDRAM, 0, outcome);
        mode->shift = 0;
        break;
    case ENTRY_MODE:
        mode->decrement = (value & 2) == 0;
        mode->entry_shift = (value & 1) != 0;
        break;
    case DISPLAY_CONTROL:
        lcdc_showing_switch(&chip->showing, (value & 4) != 0);
        mode->cursor = (value & 2) != 0;
        mode->blink = (value & 1) != 0;
        outcome->initialises = mode->woken && chip->showing.on;
        break;
    case SHIFT:
        if ((value & 8) != 0) {
            mode->shift = step(mode->shift, (value & 4) != 0, LINE_WORDS);
        } else {
            move_counter(chip, (value & 4) == 0);
        }
        break;
    case FUNCTION_SET:
        set_function(chip, value, outcome);
        break;
    case SET_CGRAM:
    case SET_SCROLL:
        set_cgram_or_scroll(chip, value % WORDS, outcome);
        break;
    case SET_DDRAM:
        point_at(chip, DDRAM,
                 limited(value & OPERAND, WORDS, "the DDRAM address",
                         "start the four rows at 80h, 90h, 88h and 98h", outcome),
                 outcome);
        break;
    case SELECT_SCROLL:
        mode->scroll_selected = (value & 1) != 0;
        break;
    case REVERSE:
        mode->reversed ^= (uint8_t)(1U << (value & 3));
        break;
    case SET_GDRAM:
        set_gdram(chip, value & OPERAND, awaited_x, outcome);
        break;
    default:
        break;
    }
    if (what == DISPLAY_CONTROL || what == FUNCTION_SET || what == SET_SCROLL) {
        lcdc_st7920_follow_view(chip);
    }
}

void lcdc_st7920_execute(st7920 *chip, st7920_feature what, const lcdc_strobe *byte, lcdc_outcome *outcome)
{
    st7920_modes *mode = &chip->mode;
    bool awaited_x = mode->awaits_x;
    if (awaited_x && what != SET_GDRAM) {
        lcdc_outcome_breach(outcome, LCDC_RULE_PARAMETERS, byte->closed,
                            "send 80h + Y and then 80h + X; for text, go back to the basic set first",
                            "a GDRAM address is two instructions, and %s came after only the first",
                            outcome->transfer.name);
    }
    if (what != FUNCTION_SET || byte->value != mode->too_much) {
        lcdc_st7920_judge_function(chip, outcome);
    }
    mode->awaits_x = false;
    mode->too_much = 0;
    outcome->may_change_screen = !byte->read || mode->cursor || mode->blink;
    if (byte->data) {
        access_ram(chip, outcome);
    } else {
        execute_instruction(chip, what, byte->value, awaited_x, outcome);
    }
    mode->accesses += mode->accesses < UINT8_MAX;
    lcdc_outcome_cover(outcome, what);
}
