/* From RAM to glass. */
#include "models/dbi/state.h"

int lcdc_dbi_row_at(const dbi *chip, unsigned y)
{
    const lcdc_panel *panel = chip->setup.panel;
    unsigned last = chip->rows - 1;
    unsigned line = panel->first_row + ((chip->table->upright & MY) != 0 ? panel->rows - 1 - y : y);
    bool from_bottom = (chip->madctl & ML) != 0;
    line = chip->quirks.rows_reversed != from_bottom ? last - line : line;
    if (chip->now.partial) {
        unsigned first = lcdc_dbi_word(chip, PTLAR, 0), end = lcdc_dbi_word(chip, PTLAR, 1);
        if (first <= end ? line < first || line > end : line < first && line > end) {
            return NO_ROW;
        }
    } else if (chip->now.scrolling) {
        unsigned top = lcdc_dbi_word(chip, VSCRDEF, 0), height = lcdc_dbi_word(chip, VSCRDEF, 1);
        unsigned start = lcdc_dbi_word(chip, VSCSAD, 0);
        if (line - top < height && start >= top) {
            line = top + (start - top + line - top) % height;
        }
    }
    return line > last ? NO_ROW : (int)(from_bottom ? last - line : line);
}

unsigned lcdc_dbi_column_at(const dbi *chip, unsigned x)
{
    const lcdc_panel *panel = chip->setup.panel;
    unsigned column = panel->first_column + ((chip->table->upright & MX) != 0 ? panel->columns - 1 - x : x);
    return chip->quirks.columns_reversed ? chip->columns - 1 - column : column;
}

static void draw_row(const dbi *chip, const uint32_t *row, uint8_t *dot)
{
    const uint32_t *pixel = row + lcdc_dbi_column_at(chip, 0);
    ptrdiff_t step = (ptrdiff_t)lcdc_dbi_column_at(chip, 1) - (ptrdiff_t)lcdc_dbi_column_at(chip, 0);
    uint32_t inversion = lcdc_dbi_inverts(chip) ? 0xFFFFFF : 0;
    unsigned red_shift = lcdc_dbi_swaps_colours(chip) ? 0 : 16;
    bool idle = chip->now.idle;
    for (ptrdiff_t x = 0, width = chip->setup.panel->columns; x < width; x++) {
        uint32_t colour = pixel[x * step] == 0 ? 0 : pixel[x * step] ^ inversion;
        colour = idle ? (colour >> 7 & 0x010101) * 0xFF : colour;
        *dot++ = (uint8_t)(colour >> red_shift);
        *dot++ = (uint8_t)(colour >> 8);
        *dot++ = (uint8_t)(colour >> (16 - red_shift));
    }
}

void lcdc_dbi_draw(const void *state, lcdc_time now, lcdc_screen *screen)
{
    const dbi *chip = state;
    (void)now;
    screen->on = chip->showing.on && !chip->reset.low;
    screen->filler = chip->formats_written == 1 << BITS_12  ? 0x0F0F0F
                     : chip->formats_written < 1 << BITS_18 ? 0x070307
                                                            : 0x030303;
    for (unsigned y = 0; screen->on && y < chip->setup.panel->rows; y++) {
        int row = lcdc_dbi_row_at(chip, y);
        if (row != NO_ROW) {
            draw_row(chip, chip->ram + (size_t)row * chip->columns, lcdc_bitmap_row(&screen->dots, y));
        }
    }
}
