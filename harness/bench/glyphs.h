/* Glyphs for text on a graphic glass. The chips' font ROMs are not public, so they come from GNU Unifont,
 * which is read when the first one is needed. */
#pragma once

#include "models/chip.h"

typedef struct lcdc_glyphs lcdc_glyphs;

/* `path` is a unifont.hex, or NULL for the usual places. NULL when out of memory. */
lcdc_glyphs *lcdc_glyphs_new(const char *path);
void lcdc_glyphs_free(lcdc_glyphs *glyphs);

/* An lcdc_glyph_source. A narrow glyph for a two-byte code is centred in its 16 dots. */
bool lcdc_glyphs_get(void *context, lcdc_charset charset, uint16_t code, uint16_t rows[16]);

/* An lcdc_character_source. */
uint16_t lcdc_glyphs_character(void *context, lcdc_charset charset, uint16_t code);

/* Empty, and in the same place what to install, once a glyph was needed and the font was missing. */
const char *lcdc_glyphs_trouble(const lcdc_glyphs *glyphs);
