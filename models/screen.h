/* What the glass shows, as plain values: two screens that compare equal look the same. */
#ifndef LCDC_SCREEN_H
#define LCDC_SCREEN_H

#include "lcdcheck.h"
#include "models/rom.h"

enum {
    LCDC_MAX_COLUMNS = 40,
    LCDC_MAX_ROWS = 4,
    LCDC_MAX_WIDTH = 320,
    LCDC_MAX_HEIGHT = 240,
    LCDC_CELL_WIDTH = 5,
    LCDC_CELL_HEIGHT = 8,
    LCDC_TALL_CELL_HEIGHT = 11
};

typedef struct lcdc_cell {
    uint8_t code;                          /* 20h in a row that the chip does not scan */
    bool shown;                            /* the chip scans this cell and its display is on */
    bool cursor;                           /* the underline is drawn here */
    bool blinks;                           /* the blinking block is here ... */
    bool block;                            /* ... and is dark at this moment */
    uint8_t custom[LCDC_TALL_CELL_HEIGHT]; /* for codes 00h to 0Fh: CGRAM rows, bit 4 leftmost */
} lcdc_cell;

typedef struct lcdc_bitmap {
    unsigned width, height;
    uint8_t bits[LCDC_MAX_HEIGHT][LCDC_MAX_WIDTH / 8]; /* bit 7 is leftmost; 1 is dark */
} lcdc_bitmap;

typedef struct lcdc_screen {
    bool on; /* any chip has its display on */
    bool graphic;
    /* Character modules: */
    bool tall; /* the 5x10 font */
    unsigned columns, rows;
    const lcdc_rom *rom;
    lcdc_cell cells[LCDC_MAX_ROWS][LCDC_MAX_COLUMNS];
    /* Graphic modules: */
    lcdc_bitmap dots;
} lcdc_screen;

static inline bool lcdc_bitmap_get(const lcdc_bitmap *bitmap, unsigned x, unsigned y)
{
    return (bitmap->bits[y][x / 8] & (0x80U >> (x % 8))) != 0;
}

static inline void lcdc_bitmap_set(lcdc_bitmap *bitmap, unsigned x, unsigned y)
{
    bitmap->bits[y][x / 8] |= (uint8_t)(0x80U >> (x % 8));
}

bool lcdc_screen_equal(const lcdc_screen *a, const lcdc_screen *b);

/* Row `row` (from 0) as UTF-8 through the ROM, also while the display is off. */
void lcdc_screen_row_text(const lcdc_screen *screen, unsigned row, char text[LCDC_ROW_SIZE]);

/* The dots of any screen. Character cells are drawn with our font, side by side without gaps. */
void lcdc_screen_dots(const lcdc_screen *screen, lcdc_bitmap *dots);

#endif
