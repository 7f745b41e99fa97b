/* What the glass shows: two screens that compare equal look the same. */
#pragma once

#include "lcdcheck.h"
#include "models/font.h"
#include "models/panel.h"

enum { LCDC_MAX_COLUMNS = 40, LCDC_MAX_ROWS = 4 };

typedef struct lcdc_cell {
    uint32_t character;                    /* on a screen without a ROM: as Unicode; 0 beside a wide one */
    uint8_t code;                          /* 20h in a row that the chip does not scan */
    bool shown;                            /* the chip scans this cell and its display is on */
    bool cursor;                           /* the underline is drawn here */
    bool blinks;                           /* the blinking block is here ... */
    bool block;                            /* ... and is dark at this moment */
    uint8_t custom[LCDC_TALL_CELL_HEIGHT]; /* for codes 00h to 0Fh: CGRAM rows, bit 4 leftmost */
} lcdc_cell;

/* Row after row, each in whole bytes. Bit 7 is leftmost and 1 is on, or a dot is its red, green and blue. */
typedef struct lcdc_bitmap {
    unsigned width, height;
    bool colour;
    uint8_t *bytes; /* not its own: a copy shares them */
} lcdc_bitmap;

typedef struct lcdc_screen {
    bool on;                /* any chip has its display on */
    bool graphic;           /* `dots` is the picture; otherwise it is made from the cells */
    bool tall;              /* the 5x10 font */
    unsigned columns, rows; /* of text; 0 where there is none */
    const lcdc_rom *rom;
    lcdc_cell cells[LCDC_MAX_ROWS][LCDC_MAX_COLUMNS];
    lcdc_bitmap dots;
    uint32_t filler; /* as RRGGBBh, the low bits of a colour, which no pixel format in use has carried */
} lcdc_screen;

static inline size_t lcdc_bitmap_stride(const lcdc_bitmap *bitmap)
{
    return bitmap->colour ? (size_t)3 * bitmap->width : (bitmap->width + 7) / 8;
}

static inline size_t lcdc_bitmap_size(const lcdc_bitmap *bitmap)
{
    return lcdc_bitmap_stride(bitmap) * bitmap->height;
}

static inline uint8_t *lcdc_bitmap_row(const lcdc_bitmap *bitmap, size_t y)
{
    return bitmap->bytes + y * lcdc_bitmap_stride(bitmap);
}

/* A coloured dot is on unless it is black. */
static inline bool lcdc_bitmap_get(const lcdc_bitmap *bitmap, size_t x, size_t y)
{
    const uint8_t *row = lcdc_bitmap_row(bitmap, y);
    return (bitmap->colour ? row[3 * x] | row[3 * x + 1] | row[3 * x + 2] : row[x / 8] & 0x80 >> x % 8) != 0;
}

/* As RRGGBBh. */
static inline uint32_t lcdc_bitmap_colour(const lcdc_bitmap *bitmap, size_t x, size_t y)
{
    const uint8_t *dot = lcdc_bitmap_row(bitmap, y) + 3 * x;
    return (uint32_t)dot[0] << 16 | (uint32_t)dot[1] << 8 | dot[2];
}

/* The pure colours as text, by their bits: 4 red, 2 green, 1 blue. */
#define LCDC_COLOUR_LETTERS ".bgcrmy#"

/* Not for colour. */
static inline void lcdc_bitmap_set(lcdc_bitmap *bitmap, unsigned x, unsigned y)
{
    lcdc_bitmap_row(bitmap, y)[x / 8] |= (uint8_t)(0x80U >> (x % 8));
}

bool lcdc_bitmap_equal(const lcdc_bitmap *a, const lcdc_bitmap *b);

/* A blank screen, whose dots go on a canvas of lcdc_screen_canvas_size() bytes. */
void lcdc_screen_clear(lcdc_screen *screen, const lcdc_panel *panel, const lcdc_rom *rom, uint8_t *canvas);
size_t lcdc_screen_canvas_size(const lcdc_panel *panel);

bool lcdc_screen_equal(const lcdc_screen *a, const lcdc_screen *b);

/* Row `row` (from 0) as UTF-8 through the ROM, also while the display is off. */
void lcdc_screen_row_text(const lcdc_screen *screen, unsigned row, char text[LCDC_ROW_SIZE]);

/* The dots of any screen, on its canvas. Character cells are drawn with our font, side by side without gaps.
 */
void lcdc_screen_dots(const lcdc_screen *screen, lcdc_bitmap *dots);
