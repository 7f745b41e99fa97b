#include "models/font.h"

#include <string.h>

#include "models/utf8.h"

extern const char lcdc_font_text[];

static const char *next_line(const char *line)
{
    line += strcspn(line, "\n");
    return *line == '\n' ? line + 1 : line;
}

/* Reads the glyph that starts `offset` columns into each line from `line` on. */
static void read_glyph(const char *line, size_t offset, uint8_t rows[LCDC_TALL_CELL_HEIGHT])
{
    memset(rows, 0, LCDC_TALL_CELL_HEIGHT);
    for (unsigned row = 0; row < LCDC_TALL_CELL_HEIGHT && *line == ' '; row++, line = next_line(line)) {
        size_t length = strcspn(line, "\n");
        for (size_t dot = 0; dot < LCDC_CELL_WIDTH && offset + dot < length; dot++) {
            rows[row] |= (uint8_t)(line[offset + dot] == '#' ? 0x10U >> dot : 0);
        }
    }
}

/* A heading is ':' or, for tall glyphs, '|'; then each character stands above its glyph's left edge. */
static void read_block(lcdc_font *font, const lcdc_rom *rom, const char *heading)
{
    bool tall = *heading == '|';
    if (tall && rom->first_tall == 0) {
        return;
    }
    const char *cursor = heading + 1;
    uint32_t character = 0;
    for (size_t offset = 1; (character = lcdc_utf8_next(&cursor)) != '\n' && character != 0; offset++) {
        for (unsigned code = tall ? rom->first_tall : 0; character != ' ' && code < 256; code++) {
            if (rom->unicode[code] == character) {
                read_glyph(next_line(heading), offset, font->rows[code]);
            }
        }
    }
}

void lcdc_font_load(lcdc_font *font, const lcdc_rom *rom)
{
    memset(font, 0, sizeof *font);
    for (const char *line = lcdc_font_text; *line != '\0'; line = next_line(line)) {
        if (*line == ':' || *line == '|') {
            read_block(font, rom, line);
        }
    }
}
