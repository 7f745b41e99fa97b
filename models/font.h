/* Our own drawing of the ROMs' characters, from font.txt. It is not any chip's mask. */
#pragma once

#include "models/rom.h"

enum { LCDC_CELL_WIDTH = 5, LCDC_CELL_HEIGHT = 8, LCDC_TALL_CELL_HEIGHT = 11 };

typedef struct lcdc_font {
    uint8_t rows[256][LCDC_TALL_CELL_HEIGHT]; /* by code; bit 4 is leftmost */
} lcdc_font;

/* The glyphs of one ROM. A code whose character is unknown gets a chequered box. */
void lcdc_font_load(lcdc_font *font, const lcdc_rom *rom);
