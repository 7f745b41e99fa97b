/* Which DDRAM address each cell of the glass shows. */
#include "models/hd44780/state.h"

enum { BLINK_CLOCKS = 102400 };

/* One chip has 80 cells, so a larger panel gives two rows to each. */
static unsigned own_rows(const lcdc_panel *panel)
{
    return panel->columns * panel->rows > ONE_LINE_LENGTH ? 2 : panel->rows;
}

bool lcdc_hd44780_in_view(const hd44780 *chip, unsigned address, unsigned shift)
{
    const lcdc_panel *panel = chip->setup.panel;
    unsigned width = panel->split_row ? panel->columns / 2 : panel->columns * ((own_rows(panel) + 1) / 2);
    if (!chip->two_lines) {
        return address < ONE_LINE_LENGTH && (address + ONE_LINE_LENGTH - shift) % ONE_LINE_LENGTH < width;
    }
    unsigned column = address % SECOND_LINE;
    return (address < SECOND_LINE || panel->rows > 1 || panel->split_row) && column < LINE_LENGTH &&
           (column + ONE_LINE_LENGTH - shift) % LINE_LENGTH < width;
}

static bool is_tall(const hd44780 *chip)
{
    return chip->tall_font && !chip->two_lines;
}

static unsigned glyph_height(const hd44780 *chip)
{
    return is_tall(chip) ? LCDC_TALL_CELL_HEIGHT : LCDC_CELL_HEIGHT;
}

static unsigned glyph_address(const hd44780 *chip, uint8_t code)
{
    return (code & (is_tall(chip) ? 0x06U : 0x07U)) * LCDC_CELL_HEIGHT;
}

void lcdc_hd44780_judge_glyphs(const hd44780 *chip, lcdc_time now, lcdc_outcome *outcome)
{
    unsigned dots = 0, height = glyph_height(chip);
    uint8_t worst = 0;
    bool above_cursor = false, only_zeros = true;
    for (unsigned address = 0; address < DDRAM_SIZE; address++) {
        uint8_t code = chip->ddram[address];
        bool shows_glyph = code < CGRAM_CODES && chip->ddram_known[address] &&
                           lcdc_hd44780_in_view(chip, address, chip->shift);
        for (unsigned row = 0; shows_glyph && row < height; row++) {
            if (!chip->cgram_known[glyph_address(chip, code) + row]) {
                dots += LCDC_CELL_WIDTH;
                worst = above_cursor ? worst : code;
                above_cursor |= row + 1 < height;
                only_zeros &= code == 0;
            }
        }
    }
    lcdc_breach *breach = lcdc_report_unwritten(
        &chip->setup, &chip->showing, dots, now,
        "define all rows of a glyph, in each chip that shows it; for a blank write 20h, not 00h", outcome);
    if (breach != NULL) {
        /* Drivers do leave out the last row, which is the cursor's. */
        breach->only_warn = !above_cursor;
        lcdc_breach_append(breach, ": code %02Xh stands for a glyph in CGRAM, %s", worst,
                           above_cursor ? "which was not defined" : "whose last row was left out");
    }
    if (breach != NULL && only_zeros && chip->setup.held_input != NULL) {
        breach->only_warn = true;
        breach->fix = "give that input a character with --set or --script";
        lcdc_breach_append(breach, "; the code may come from %s, which was held at 0",
                           chip->setup.held_input);
    }
}

static lcdc_cell cell_at(const hd44780 *chip, unsigned line, unsigned position, bool dark_phase)
{
    if (line == 1 && !chip->two_lines) {
        return (lcdc_cell){.code = BLANK};
    }
    unsigned length = chip->two_lines ? LINE_LENGTH : ONE_LINE_LENGTH;
    unsigned address = line * SECOND_LINE + (position + chip->shift) % length;
    lcdc_cell cell = {.code = chip->ddram[address], .shown = chip->showing.on};
    if (cell.shown && address == chip->address) {
        cell.cursor = chip->cursor;
        cell.blinks = chip->blink;
        cell.block = chip->blink && dark_phase;
    }
    for (unsigned row = 0; cell.code < CGRAM_CODES && row < glyph_height(chip); row++) {
        cell.custom[row] = chip->cgram[glyph_address(chip, cell.code) + row] & 0x1F;
    }
    return cell;
}

void lcdc_hd44780_draw(const void *state, lcdc_time now, lcdc_screen *screen)
{
    const hd44780 *chip = state;
    const lcdc_panel *panel = chip->setup.panel;
    lcdc_time phase = BLINK_CLOCKS * LCDC_S / (lcdc_time)chip->setup.oscillator_hz;
    bool dark_phase = now != LCDC_NO_TIME && now / phase % 2 == 1;
    unsigned rows = own_rows(panel);
    unsigned half = panel->columns / 2;

    screen->on |= chip->showing.on;
    screen->tall |= is_tall(chip);
    for (unsigned row = 0; row < rows; row++) {
        lcdc_cell *cells = screen->cells[chip->setup.index * rows + row];
        for (unsigned column = 0; column < panel->columns; column++) {
            cells[column] = panel->split_row
                                ? cell_at(chip, column / half, column % half, dark_phase)
                                : cell_at(chip, row % 2, row / 2 * panel->columns + column, dark_phase);
        }
    }
}
