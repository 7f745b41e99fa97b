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

static void copy_custom_glyph(const hd44780 *chip, bool tall, lcdc_cell *cell)
{
    unsigned first = (cell->code & (tall ? 0x06U : 0x07U)) * LCDC_CELL_HEIGHT;
    for (unsigned row = 0; row < (tall ? LCDC_TALL_CELL_HEIGHT : LCDC_CELL_HEIGHT); row++) {
        cell->custom[row] = chip->cgram[first + row] & 0x1F;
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
    if (cell.code < CGRAM_CODES) {
        copy_custom_glyph(chip, chip->tall_font && !chip->two_lines, &cell);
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
    screen->tall |= chip->tall_font && !chip->two_lines;
    for (unsigned row = 0; row < rows; row++) {
        lcdc_cell *cells = screen->cells[chip->setup.index * rows + row];
        for (unsigned column = 0; column < panel->columns; column++) {
            cells[column] = panel->split_row
                                ? cell_at(chip, column / half, column % half, dark_phase)
                                : cell_at(chip, row % 2, row / 2 * panel->columns + column, dark_phase);
        }
    }
}
