/* What each instruction and data access does, and what it is called. */
#include <string.h>

#include "models/hd44780/state.h"
#include "models/words.h"

const lcdc_feature lcdc_hd44780_features[FEATURE_COUNT + 1] = {
    [CLEAR_DISPLAY] = {"Clear Display", false},
    [RETURN_HOME] = {"Return Home", false},
    [ENTRY_MODE_SET] = {"Entry Mode Set", false},
    [DISPLAY_CONTROL] = {"Display ON/OFF Control", false},
    [CURSOR_OR_DISPLAY_SHIFT] = {"Cursor or Display Shift", false},
    [FUNCTION_SET] = {"Function Set", false},
    [SET_CGRAM_ADDRESS] = {"Set CGRAM Address", false},
    [SET_DDRAM_ADDRESS] = {"Set DDRAM Address", false},
    [READ_STATUS] = {"Read Busy Flag and Address", false},
    [WRITE_DATA] = {"Write Data to RAM", false},
    [READ_DATA] = {"Read Data from RAM", false},
    [MODE_8_BIT] = {"8-bit bus", true},
    [MODE_4_BIT] = {"4-bit bus", true},
    [MODE_ONE_LINE] = {"one line", true},
    [MODE_TWO_LINES] = {"two lines", true},
    [MODE_TALL_FONT] = {"5x10 font", true},
    [MODE_DECREMENT] = {"decrement", true},
    [MODE_ENTRY_SHIFT] = {"shift on entry", true},
    [MODE_DISPLAY_SHIFT] = {"display shift", true},
    [MODE_CURSOR] = {"cursor", true},
    [MODE_BLINK] = {"blink", true},
    [MODE_CGRAM_DATA] = {"CGRAM data", true},
};

/* An initialisation may load glyphs and set the cursor before it switches the display on. */
enum { MOST_DETOURS = 2 };

/* The highest bit that is set selects the instruction. */
static hd44780_feature instruction_of(uint8_t value)
{
    return (hd44780_feature)(31 - __builtin_clz(value));
}

static void describe_instruction(uint8_t value, lcdc_outcome *outcome)
{
    hd44780_feature instruction = instruction_of(value);
    const char *name = lcdc_hd44780_features[instruction].name;
    switch (instruction) {
    case ENTRY_MODE_SET:
        lcdc_outcome_say(outcome, name, "Entry mode: %s%s", value & 0x02 ? "increment" : "decrement",
                         value & 0x01 ? ", shift" : "");
        break;
    case DISPLAY_CONTROL:
        lcdc_outcome_say(outcome, name, "Display %s%s%s", value & 0x04 ? "on" : "off",
                         value & 0x02 ? ", cursor" : "", value & 0x01 ? ", blink" : "");
        break;
    case CURSOR_OR_DISPLAY_SHIFT:
        lcdc_outcome_say(outcome, name, "%s %s", value & 0x08 ? "Shift display" : "Move cursor",
                         value & 0x04 ? "right" : "left");
        break;
    case FUNCTION_SET:
        lcdc_outcome_say(outcome, name, "Function set: %s, %s", value & 0x10 ? "8-bit" : "4-bit",
                         value & 0x08 ? "2 lines" : (value & 0x04 ? "1 line, 5x10" : "1 line"));
        break;
    case SET_CGRAM_ADDRESS:
        lcdc_outcome_say(outcome, name, "Set CGRAM %02Xh", value & 0x3F);
        break;
    case SET_DDRAM_ADDRESS:
        lcdc_outcome_say(outcome, name, "Set DDRAM %02Xh", value & 0x7F);
        break;
    default:
        lcdc_outcome_say(outcome, name, "%s", name);
    }
}

static void describe_data(const hd44780 *chip, bool read, uint8_t value, lcdc_outcome *outcome)
{
    const char *name = lcdc_hd44780_features[read ? READ_DATA : WRITE_DATA].name;
    const char *verb = read ? "Read " : "";
    uint32_t character = chip->setup.rom->unicode[value];
    if (chip->in_cgram) {
        outcome->noun = "CGRAM data";
        lcdc_outcome_say(outcome, name, "%sCGRAM row %02Xh", verb, value);
    } else if (character == LCDC_UNKNOWN_CHARACTER || (character == ' ' && value != BLANK)) {
        lcdc_outcome_say(outcome, name, "%s %02Xh", read ? "Read code" : "Code", value);
    } else {
        lcdc_outcome_say(outcome, name, "%s'%s'", verb, lcdc_say_character(character).text);
    }
}

void lcdc_hd44780_describe(const hd44780 *chip, lcdc_outcome *outcome)
{
    uint8_t value = outcome->transfer.value;
    if (outcome->transfer.data) {
        describe_data(chip, outcome->transfer.read, value, outcome);
    } else if (outcome->transfer.read) {
        lcdc_outcome_say(outcome, lcdc_hd44780_features[READ_STATUS].name, "Status: %s, AC %02Xh",
                         value & BUSY_FLAG ? "busy" : "ready", value & 0x7F);
    } else if (value == 0) {
        lcdc_outcome_say(outcome, "undefined", "Undefined 00h");
    } else {
        describe_instruction(value, outcome);
    }
}

/* Where a DDRAM address leads: one in a gap goes on in the next line. */
static uint8_t close_gap(const hd44780 *chip, unsigned address)
{
    if (!chip->two_lines) {
        return (uint8_t)(address % ONE_LINE_LENGTH);
    }
    unsigned line = address & SECOND_LINE, column = address % SECOND_LINE;
    return (uint8_t)(column < LINE_LENGTH ? address : (line ^ SECOND_LINE) + column - LINE_LENGTH);
}

static void step_address(hd44780 *chip, bool up)
{
    unsigned address = chip->address;
    if (chip->in_cgram) {
        chip->address = (uint8_t)((up ? address + 1 : address - 1) % CGRAM_SIZE);
    } else if (up) {
        chip->address = close_gap(chip, address + 1);
    } else if (chip->two_lines && address % SECOND_LINE == 0) {
        chip->address = (uint8_t)((address ^ SECOND_LINE) + LINE_LENGTH - 1);
    } else {
        chip->address = (uint8_t)((address == 0 ? ONE_LINE_LENGTH : address) - 1);
    }
}

static void shift_display(hd44780 *chip, bool left)
{
    chip->shift = (chip->shift + (left ? 1 : ONE_LINE_LENGTH - 1)) % ONE_LINE_LENGTH;
}

static void prefetch(hd44780 *chip)
{
    chip->data_register = (chip->in_cgram ? chip->cgram : chip->ddram)[chip->address];
    chip->data_register_known =
        chip->address_known && (chip->in_cgram ? chip->cgram_known : chip->ddram_known)[chip->address];
    chip->prefetch = PREFETCH_FRESH;
}

static void set_address(hd44780 *chip, bool in_cgram, uint8_t address)
{
    lcdc_hd44780_end_burst(chip);
    chip->row_start = address;
    chip->in_cgram = in_cgram;
    chip->address = address;
    chip->address_known = true;
    prefetch(chip);
}

static const char *gap_fix(const hd44780 *chip, uint8_t address)
{
    if (address == DDRAM_SIZE - 1) {
        return "instruction FFh is what an undriven bus reads as: keep E low until the data pins are outputs";
    }
    return chip->two_lines ? "start the second line at 40h (instruction C0h)"
                           : "select two lines (N=1 in Function Set), or stay below 50h";
}

static void set_ddram_address(hd44780 *chip, uint8_t address, lcdc_outcome *outcome)
{
    set_address(chip, false, close_gap(chip, address));
    if (chip->address != address) {
        lcdc_outcome_breach(outcome, LCDC_RULE_ADDRESS_RANGE, outcome->transfer.closed,
                            gap_fix(chip, address),
                            "DDRAM has no address %02Xh in %s; the model goes on at %02Xh", address,
                            chip->two_lines ? "two-line mode, only 00h to 27h and 40h to 67h"
                                            : "one-line mode, only 00h to 4Fh",
                            chip->address);
    }
}

static void return_home(hd44780 *chip)
{
    set_address(chip, false, 0);
    chip->prefetch = PREFETCH_UNSTATED;
    chip->shift = 0;
}

static void clear_display(hd44780 *chip)
{
    memset(chip->ddram, BLANK, sizeof chip->ddram);
    memset(chip->ddram_known, true, sizeof chip->ddram_known);
    chip->increment = true;
    return_home(chip);
}

static void move_cursor(hd44780 *chip, bool right)
{
    step_address(chip, right);
    if (chip->in_cgram) {
        chip->prefetch = PREFETCH_STALE;
    } else {
        prefetch(chip);
    }
}

static void set_function(hd44780 *chip, uint8_t value)
{
    if (chip->eight_bits) {
        chip->nibbles.previous = (lcdc_strobe){0};
    }
    /* A low nibble of F is that of open lines, and so a lone nibble. */
    chip->function_set |= chip->detours <= MOST_DETOURS && (value & 0x0F) != 0x0F;
    chip->eight_bits = (value & 0x10) != 0;
    chip->two_lines = (value & 0x08) != 0;
    chip->tall_font = (value & 0x04) != 0;
    chip->follows_winstar_chart = false;
    if (!chip->in_cgram) {
        chip->address = close_gap(chip, chip->address);
    }
}

static unsigned execute_instruction(hd44780 *chip, uint8_t value, lcdc_outcome *outcome)
{
    hd44780_feature instruction = instruction_of(value);
    lcdc_outcome_cover(outcome, instruction);
    chip->detours += instruction == CURSOR_OR_DISPLAY_SHIFT || instruction > FUNCTION_SET;
    switch (instruction) {
    case CLEAR_DISPLAY:
        clear_display(chip);
        return LCDC_HD44780_CLEAR;
    case RETURN_HOME:
        return_home(chip);
        return LCDC_HD44780_HOME;
    case ENTRY_MODE_SET:
        chip->increment = (value & 0x02) != 0;
        chip->entry_shift = (value & 0x01) != 0;
        break;
    case DISPLAY_CONTROL:
        lcdc_showing_switch(&chip->showing, (value & 0x04) != 0);
        outcome->initialises = chip->showing.on && chip->function_set && chip->detours <= MOST_DETOURS;
        chip->cursor = (value & 0x02) != 0;
        chip->blink = (value & 0x01) != 0;
        break;
    case CURSOR_OR_DISPLAY_SHIFT:
        if (value & 0x08) {
            shift_display(chip, (value & 0x04) == 0);
            chip->unseen.scrolled |= chip->unseen.marked > 0;
            lcdc_outcome_cover(outcome, MODE_DISPLAY_SHIFT);
        } else {
            move_cursor(chip, (value & 0x04) != 0);
        }
        break;
    case FUNCTION_SET:
        set_function(chip, value);
        break;
    case SET_CGRAM_ADDRESS:
        set_address(chip, true, value & 0x3F);
        break;
    default:
        set_ddram_address(chip, value & 0x7F, outcome);
    }
    return LCDC_HD44780_INSTRUCTION;
}

static void write_data(hd44780 *chip, uint8_t value, lcdc_outcome *outcome)
{
    uint8_t address = chip->address;
    (chip->in_cgram ? chip->cgram : chip->ddram)[address] = value;
    (chip->in_cgram ? chip->cgram_known : chip->ddram_known)[address] = chip->address_known;
    chip->data_register = value;
    chip->prefetch = PREFETCH_STALE;
    step_address(chip, chip->increment);
    if (chip->in_cgram) {
        lcdc_hd44780_follow_glyph_row(chip, address, outcome->transfer.closed);
        return;
    }
    if (value != BLANK) {
        lcdc_showing_write(&chip->showing, outcome->transfer.closed);
    }
    if (chip->entry_shift) {
        shift_display(chip, chip->increment);
        lcdc_hd44780_follow_view(chip);
        lcdc_outcome_cover(outcome, MODE_ENTRY_SHIFT);
    }
    lcdc_hd44780_follow_character(chip, address, outcome->transfer.closed);
}

static void read_data(hd44780 *chip, lcdc_outcome *outcome)
{
    static const char fix[] = "set the DDRAM or CGRAM address just before the first read";
    const char *memory = chip->in_cgram ? "CGRAM" : "DDRAM";
    if (chip->prefetch == PREFETCH_STALE) {
        lcdc_outcome_breach(outcome, LCDC_RULE_STALE_READ, outcome->transfer.opened, fix,
                            "the read gave %02Xh, left over in the data register, instead of %s %02Xh: a "
                            "write%s does not fetch the next byte",
                            chip->data_register, memory, chip->address,
                            chip->in_cgram ? " or a cursor move" : "");
    } else if (chip->prefetch == PREFETCH_UNSTATED) {
        lcdc_outcome_breach(outcome, LCDC_RULE_STALE_READ, outcome->transfer.opened, fix,
                            "no address was set before the read, and no datasheet says that reset, Clear "
                            "Display or Return Home fetch %s %02Xh",
                            memory, chip->address);
    }
    if (chip->in_cgram) {
        chip->stray_text = (hd44780_burst){0};
    } else {
        lcdc_unseen_forget(&chip->unseen, &chip->marks[chip->address]);
    }
    step_address(chip, chip->increment);
    prefetch(chip);
}

/* Lone wake-up nibbles select modes in passing, so a mode counts only once it is put to use. */
static void cover_modes(const hd44780 *chip, lcdc_outcome *outcome)
{
    lcdc_outcome_cover(outcome, chip->eight_bits ? MODE_8_BIT : MODE_4_BIT);
    lcdc_outcome_cover(outcome, chip->two_lines ? MODE_TWO_LINES : MODE_ONE_LINE);
    lcdc_outcome_cover_if(outcome, MODE_TALL_FONT, chip->tall_font && !chip->two_lines);
    lcdc_outcome_cover_if(outcome, MODE_DECREMENT, !chip->increment);
    lcdc_outcome_cover_if(outcome, MODE_CGRAM_DATA, chip->in_cgram);
}

unsigned lcdc_hd44780_execute(hd44780 *chip, lcdc_outcome *outcome)
{
    const lcdc_transfer *transfer = &outcome->transfer;
    unsigned wait = LCDC_HD44780_DATA;
    if (!transfer->data) {
        wait = execute_instruction(chip, transfer->value, outcome);
        if (instruction_of(transfer->value) < SET_CGRAM_ADDRESS) {
            lcdc_hd44780_follow_view(chip);
        }
    } else {
        if (transfer->read) {
            read_data(chip, outcome);
        } else {
            write_data(chip, transfer->value, outcome);
        }
        lcdc_outcome_cover(outcome, transfer->read ? READ_DATA : WRITE_DATA);
        cover_modes(chip, outcome);
    }
    lcdc_outcome_cover_if(outcome, MODE_CURSOR, chip->showing.on && chip->cursor);
    lcdc_outcome_cover_if(outcome, MODE_BLINK, chip->showing.on && chip->blink);
    outcome->may_change_screen = true;
    return wait;
}
