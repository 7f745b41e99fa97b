#include "models/screen.h"

#include <string.h>

#include "models/words.h"

enum { CGRAM_CODES = 0x10, FULL_ROW = 0x1F };

bool lcdc_bitmap_equal(const lcdc_bitmap *a, const lcdc_bitmap *b)
{
    return a->width == b->width && a->height == b->height && a->colour == b->colour &&
           (a->height == 0 || memcmp(a->bytes, b->bytes, lcdc_bitmap_size(a)) == 0);
}

size_t lcdc_screen_canvas_size(const lcdc_panel *panel)
{
    return lcdc_bitmap_size(
        &(lcdc_bitmap){.width = panel->columns * (panel->graphic ? 1 : LCDC_CELL_WIDTH),
                       .height = panel->rows * (panel->graphic ? 1 : LCDC_TALL_CELL_HEIGHT),
                       .colour = panel->colour});
}

void lcdc_screen_clear(lcdc_screen *screen, const lcdc_panel *panel, const lcdc_rom *rom, uint8_t *canvas)
{
    memset(screen, 0, sizeof *screen);
    screen->graphic = panel->graphic;
    screen->columns = panel->graphic ? panel->text_columns : panel->columns;
    screen->rows = lcdc_panel_text_rows(panel);
    screen->rom = rom;
    screen->dots.bytes = canvas;
    if (panel->graphic) {
        screen->dots = (lcdc_bitmap){panel->columns, panel->rows, panel->colour, canvas};
        memset(canvas, 0, lcdc_bitmap_size(&screen->dots));
    }
}

bool lcdc_screen_equal(const lcdc_screen *a, const lcdc_screen *b)
{
    return a->on == b->on && a->tall == b->tall && a->columns == b->columns && a->rows == b->rows &&
           a->rom == b->rom && lcdc_bitmap_equal(&a->dots, &b->dots) &&
           memcmp(a->cells, b->cells, a->rows * sizeof a->cells[0]) == 0;
}

void lcdc_screen_row_text(const lcdc_screen *screen, unsigned row, char text[LCDC_ROW_SIZE])
{
    size_t length = 0;
    for (unsigned column = 0; column < screen->columns; column++) {
        const lcdc_cell *cell = &screen->cells[row][column];
        lcdc_words character =
            lcdc_say_character(screen->rom != NULL ? screen->rom->unicode[cell->code] : cell->character);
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
    *dots =
        (lcdc_bitmap){screen->columns * LCDC_CELL_WIDTH, screen->rows * height, false, screen->dots.bytes};
    memset(dots->bytes, 0, lcdc_bitmap_size(dots));
    for (unsigned row = 0; row < screen->rows; row++) {
        for (unsigned column = 0; column < screen->columns; column++) {
            const lcdc_cell *cell = &screen->cells[row][column];
            if (cell->shown) {
                draw_cell(cell, &font, column * LCDC_CELL_WIDTH, row * height, height, dots);
            }
        }
    }
}
