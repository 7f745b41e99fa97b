/* Why text never reached the glass. */
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "models/hd44780/state.h"
#include "models/words.h"

enum { BY_ONE_LINE = LCDC_HIDDEN_BY_MODE, BY_ENTRY_SHIFT, BY_DISPLAY_SHIFT };

/* Fewer different letters than this, in whole glyphs, may be dots with their unused bits set. */
enum { VARIETY_OF_TEXT = 5 };

/* A glyph that was never defined stands for padding, such as a string's final 00h. */
static bool is_blank(const hd44780 *chip, uint8_t code)
{
    return code < CGRAM_CODES ? !chip->cgram_known[(size_t)code % 8 * LCDC_CELL_HEIGHT]
                              : chip->setup.rom->unicode[code] == ' ';
}

static unsigned hiding_of(const hd44780 *chip, uint8_t address)
{
    const lcdc_panel *panel = chip->setup.panel;
    if (lcdc_hd44780_in_view(chip, address, chip->shift)) {
        return LCDC_NOT_HIDDEN;
    }
    if (lcdc_hd44780_in_view(chip, address, 0)) {
        return chip->entry_shift ? BY_ENTRY_SHIFT : BY_DISPLAY_SHIFT;
    }
    bool meant_for_second_line = address >= SECOND_LINE || chip->row_start >= SECOND_LINE;
    return !chip->two_lines && meant_for_second_line && (panel->rows > 1 || panel->split_row)
               ? BY_ONE_LINE
               : LCDC_HIDDEN_OUT_OF_VIEW;
}

void lcdc_hd44780_follow_character(hd44780 *chip, uint8_t address, lcdc_time closed)
{
    uint8_t code = chip->ddram[address];
    unsigned hiding = chip->address_known ? hiding_of(chip, address) : LCDC_NOT_HIDDEN;
    chip->used_glyphs |= (uint8_t)(code < CGRAM_CODES ? 1U << code % 8 : 0);
    if (is_blank(chip, code) && (code >= CGRAM_CODES || hiding != LCDC_NOT_HIDDEN)) {
        return;
    }
    lcdc_unseen_write(&chip->unseen, &chip->showing, &chip->marks[address], hiding, closed);
    if (hiding == LCDC_HIDDEN_OUT_OF_VIEW) {
        chip->off_glass_starts |= UINT64_C(1) << chip->row_start % SECOND_LINE;
        chip->unseen.beyond_doubt |= chip->row_start % SECOND_LINE >= chip->setup.panel->columns;
    }
    chip->unseen.beyond_doubt |= hiding >= LCDC_HIDDEN_BY_MODE;
}

void lcdc_hd44780_follow_view(hd44780 *chip)
{
    for (unsigned address = 0; chip->showing.on && chip->unseen.marked > 0 && address < DDRAM_SIZE;
         address++) {
        if (chip->marks[address] != LCDC_NOT_HIDDEN && chip->ddram[address] != BLANK &&
            lcdc_hd44780_in_view(chip, address, chip->shift)) {
            lcdc_unseen_reveal(&chip->unseen, &chip->showing, &chip->marks[address]);
        }
    }
}

/* A glyph's rows have five bits, and text has more. */
void lcdc_hd44780_follow_glyph_row(hd44780 *chip, uint8_t address, lcdc_time closed)
{
    hd44780_burst *burst = &chip->burst;
    uint8_t value = chip->cgram[address];
    bool printable = value >= ' ' && value <= '~';
    /* After a glyph without them, any such bits but a full row's stand out. */
    bool letter = printable && isalnum(value);
    letter |= burst->plain_rows >= LCDC_CELL_HEIGHT && value > ' ' && value != 0xFF;
    burst->plain_rows += burst->plain_rows == burst->length && value < ' ';
    burst->length++;
    burst->wide_rows += !letter && value > '~';
    burst->printable_run = printable ? burst->printable_run + 1 : 0;
    burst->long_run |= burst->printable_run >= LCDC_CELL_HEIGHT;
    burst->spaced |= value == ' ' && burst->printable_run > 1;
    if (letter) {
        burst->since = burst->letters++ == 0 ? closed : burst->since;
        burst->variety |= UINT64_C(1) << value % 64;
        burst->glyphs |= (uint8_t)(1U << address / LCDC_CELL_HEIGHT);
    }
    size_t quoted = strlen(burst->text);
    if (value >= ' ' && burst->letters > 0 && quoted + 1 < sizeof burst->text) {
        burst->text[quoted] = (char)value;
    }
}

/* Drivers may leave out a glyph's last row, which is the cursor's. */
static bool is_text(const hd44780_burst *burst)
{
    unsigned last_row = burst->length % LCDC_CELL_HEIGHT;
    bool whole_glyphs =
        last_row == 0 || (last_row == LCDC_CELL_HEIGHT - 1 && burst->length < LCDC_CELL_HEIGHT);
    int variety = __builtin_popcountll(burst->variety);
    bool wordy = variety >= VARIETY_OF_TEXT && (burst->long_run || burst->printable_run == burst->length);
    return burst->letters > burst->wide_rows && (!whole_glyphs || burst->spaced || wordy);
}

/* Letters in a glyph that is put to use are its dots, unless they have overrun the CGRAM. */
static bool is_stray(const hd44780 *chip, const hd44780_burst *burst)
{
    return is_text(burst) && ((burst->glyphs & ~chip->used_glyphs) != 0 || burst->length > CGRAM_SIZE);
}

void lcdc_hd44780_end_burst(hd44780 *chip)
{
    if (chip->burst.length > 0) {
        chip->stray_text = is_stray(chip, &chip->stray_text) ? chip->stray_text : chip->burst;
        chip->burst = (hd44780_burst){0};
    }
}

/* The smallest common glass that has all of these addresses, or NULL. */
static const char *fitting_size(const hd44780 *chip)
{
    enum { THIRD_ROW_OF_16 = 0x10, THIRD_ROW_OF_20 = 0x14 };
    unsigned columns = 0;
    for (unsigned address = 0; address < DDRAM_SIZE; address++) {
        if (chip->marks[address] == LCDC_HIDDEN_OUT_OF_VIEW && address % SECOND_LINE >= columns) {
            columns = address % SECOND_LINE + 1;
        }
    }
    const lcdc_panel *panel = chip->setup.panel;
    uint64_t starts = chip->off_glass_starts;
    if (columns > LINE_LENGTH) {
        return NULL;
    }
    if ((starts >> THIRD_ROW_OF_16 & 1) != 0 && (starts >> THIRD_ROW_OF_20 & 1) == 0 &&
        columns <= 2 * THIRD_ROW_OF_16) {
        return "16x4";
    }
    if (starts >> THIRD_ROW_OF_20 != 0 || panel->rows == 4) {
        return "20x4";
    }
    if (panel->split_row && columns <= 16 && starts == 1 && chip->marks[SECOND_LINE + 8] == LCDC_NOT_HIDDEN) {
        return "16x1";
    }
    if (panel->rows == 1 && panel->columns == 16 && columns <= 8) {
        return "16x1-split";
    }
    return columns <= 16 ? "16x2" : columns <= 20 ? "20x2" : columns <= 24 ? "24x2" : "40x2";
}

static const char *explain_off_glass(const hd44780 *chip, size_t address, char *reason, size_t size)
{
    const lcdc_panel *panel = chip->setup.panel;
    const char *fitting = fitting_size(chip);
    int length =
        snprintf(reason, size, "DDRAM %02zXh is not on a %ux%u glass", address, panel->columns, panel->rows);
    if (fitting != NULL) {
        snprintf(reason + length, size - (size_t)length, "; the addresses fit %s--size %s",
                 panel->assumed ? "" : "--module hd44780 ", fitting);
    }
    if (panel->rows == 4 && panel->columns == 16) {
        return "start rows 3 and 4 of a 16x4 with 90h and D0h, not 94h and D4h, or name the glass that you "
               "have";
    }
    return "start each row with its address (80h, C0h) and end it at the glass's edge, or shift the text "
           "into view (18h), or name the glass that you have";
}

static void report_stray(const hd44780 *chip, const hd44780_burst *stray, lcdc_outcome *outcome)
{
    char text[4 * sizeof stray->text] = "";
    size_t length = 0;
    for (const char *code = stray->text; *code != '\0'; code++) {
        length += (size_t)snprintf(text + length, sizeof text - length, "%.4s",
                                   lcdc_say_character(chip->setup.rom->unicode[(uint8_t)*code]).text);
    }
    lcdc_outcome_breach(
        outcome, LCDC_RULE_UNSEEN_DATA, stray->since,
        "send Set DDRAM Address (80h for row 1, C0h for row 2) after defining glyphs, and before the text",
        "the text \"%s%s\" never reached the glass: it went into CGRAM, where Set CGRAM Address had "
        "left the address counter",
        text, strlen(stray->text) + 1 == sizeof stray->text ? "..." : "");
}

void lcdc_hd44780_judge_unseen(const hd44780 *chip, lcdc_time now, lcdc_outcome *outcome)
{
    const hd44780_burst *stray = is_stray(chip, &chip->stray_text) ? &chip->stray_text : &chip->burst;
    if (chip->showing.ever_on && is_stray(chip, stray)) {
        report_stray(chip, stray, outcome);
    }
    lcdc_unseen_bytes bytes =
        lcdc_unseen_collect(&chip->unseen, &chip->showing, chip->ddram, chip->marks, DDRAM_SIZE, now);
    if (bytes.count == 0) {
        return;
    }
    /* A mode explains more than an address does, and often causes it. */
    for (size_t address = 0; address < DDRAM_SIZE; address++) {
        if (chip->marks[address] >= LCDC_HIDDEN_BY_MODE && bytes.hiding < LCDC_HIDDEN_BY_MODE) {
            bytes.hiding = chip->marks[address];
        }
    }
    char place[128];
    const char *reason = place;
    const char *fix = NULL;
    switch (bytes.hiding) {
    case BY_ONE_LINE:
        reason = "the chip is in one-line mode, which does not scan the second line (DDRAM 40h and up)";
        fix = chip->eight_bits ? "select two lines with Function Set 38h (N=1)"
                               : "select two lines with Function Set 28h (N=1), after the lone nibble 2";
        break;
    case BY_ENTRY_SHIFT:
        reason = "Entry Mode Set with S=1 (07h or 05h) shifts the display at every write, and took the text "
                 "out of view";
        fix = "send Entry Mode Set 06h, which moves the cursor and not the display";
        break;
    case BY_DISPLAY_SHIFT:
        reason = "the display had been shifted away from those addresses";
        fix = "undo the shift with Return Home (02h); 10h and 14h move the cursor, 18h and 1Ch the display";
        break;
    default:
        fix = explain_off_glass(chip, bytes.address, place, sizeof place);
    }
    lcdc_breach *breach = lcdc_unseen_report(&bytes, "character", reason, fix, outcome);
    breach->right_on_other_glass = bytes.hiding == LCDC_HIDDEN_OUT_OF_VIEW &&
                                   !chip->setup.panel->stated.size && fitting_size(chip) != NULL;
    breach->only_warn |= breach->right_on_other_glass;
}
