#include "models/screen.h"

#include <string.h>

#include "models/font.h"
#include "models/words.h"

enum { CGRAM_CODES = 0x10, FULL_ROW = 0x1F };

bool lcdc_screen_equal(const lcdc_screen *a, const lcdc_screen *b)
{
    if (a->on != b->on || a->graphic != b->graphic) {
        return false;
    }
    if (a->graphic) {
        return a->dots.width == b->dots.width && a->dots.height == b->dots.height &&
               memcmp(a->dots.bits, b->dots.bits, a->dots.height * sizeof a->dots.bits[0]) == 0;
    }
    return a->tall == b->tall && a->columns == b->columns && a->rows == b->rows && a->rom == b->rom &&
           memcmp(a->cells, b->cells, a->rows * sizeof a->cells[0]) == 0;
}

void lcdc_screen_row_text(const lcdc_screen *screen, unsigned row, char text[LCDC_ROW_SIZE])
{
    size_t length = 0;
    for (unsigned column = 0; column < screen->columns; column++) {
        lcdc_words character =
            lcdc_say_character(lcdc_rom_character(screen->rom, screen->cells[row][column].code));
        size_t size = strlen(character.text);
        memcpy(text + length, character.text, size);
        length += size;
    }
    text[length] = '\0';
}

static void draw_cell(const lcdc_cell *cell, const lcdc_font *font, unsigned left, unsigned top,
                      unsigned height, lcdc_bitmap *dots)
{
    const uint8_t *glyph = cell->code < CGRAM_CODES ? cell->custom : font->rows[cell->code];
    for (unsigned y = 0; y < height; y++) {
        unsigned row = cell->block || (cell->cursor && y == height - 1) ? FULL_ROW : glyph[y];
        for (unsigned x = 0; x < LCDC_CELL_WIDTH; x++) {
            if (row & 0x10U >> x) {
                lcdc_bitmap_set(dots, left + x, top + y);
            }
        }
    }
}

void lcdc_screen_dots(const lcdc_screen *screen, lcdc_bitmap *dots)
{
    if (screen->graphic) {
        *dots = screen->dots;
        return;
    }
    unsigned height = screen->tall ? LCDC_TALL_CELL_HEIGHT : LCDC_CELL_HEIGHT;
    lcdc_font font;
    lcdc_font_load(&font, screen->rom);
    *dots = (lcdc_bitmap){.width = screen->columns * LCDC_CELL_WIDTH, .height = screen->rows * height};
    for (unsigned row = 0; row < screen->rows; row++) {
        for (unsigned column = 0; column < screen->columns; column++) {
            const lcdc_cell *cell = &screen->cells[row][column];
            if (cell->shown) {
                draw_cell(cell, &font, column * LCDC_CELL_WIDTH, row * height, height, dots);
            }
        }
    }
}
