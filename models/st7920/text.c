/* From the codes in DDRAM to characters and their dots. */
#include "models/st7920/state.h"
#include "models/utf8.h"

enum { FIRST_WIDE = 0x80, LAST_CUSTOM = 6, NARROW_WIDTH = 8 };

/* Table 6 of the sheet: ASCII, with the IBM PC's symbols in place of the control codes. */
static uint32_t narrow_character(uint8_t code)
{
    static const uint32_t symbols[] = U" ☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼";
    return code < ' ' ? symbols[code] : code < 0x7F ? code : code == 0x7F ? U'⌂' : LCDC_REPLACEMENT_CHARACTER;
}

static bool in_font(const st7920 *chip, unsigned code)
{
    return chip->setup.charset == LCDC_CHARSET_BIG5 ? code >= 0xA140 && code <= 0xD75F
                                                    : code >= 0xA1A0 && code <= 0xF7FF;
}

/* A code without a glyph gets a chequered box. */
static void look_up(const st7920 *chip, lcdc_charset charset, uint32_t code, uint16_t rows[GLYPH_ROWS])
{
    const lcdc_chip_setup *setup = &chip->setup;
    if (code == LCDC_REPLACEMENT_CHARACTER || setup->glyphs == NULL ||
        !setup->glyphs(setup->glyph_context, charset, (uint16_t)code, rows)) {
        for (unsigned row = 0; row < GLYPH_ROWS; row++) {
            rows[row] = row % 2 == 0 ? 0xAAAA : 0x5555;
        }
    }
}

static void render_wide(const st7920 *chip, uint16_t code, st7920_glyphs *glyphs)
{
    const lcdc_chip_setup *setup = &chip->setup;
    uint32_t character = in_font(chip, code) && setup->glyphs != NULL
                             ? setup->characters(setup->glyph_context, setup->charset, code)
                             : 0;
    glyphs->characters[0] = character != 0 ? character : LCDC_REPLACEMENT_CHARACTER;
    look_up(chip, setup->charset, character != 0 ? code : LCDC_REPLACEMENT_CHARACTER, glyphs->rows);
}

void lcdc_st7920_render(st7920 *chip, size_t word)
{
    const uint8_t *codes = &chip->ram[DDRAM + 2 * word];
    st7920_glyphs *glyphs = &chip->glyphs[word];
    *glyphs = (st7920_glyphs){0};
    if (lcdc_st7920_is_custom(codes)) {
        glyphs->characters[0] = U"⓪①②③"[codes[1] >> 1 & 3];
        return;
    }
    if (codes[0] >= FIRST_WIDE) {
        render_wide(chip, (uint16_t)(codes[0] << 8 | codes[1]), glyphs);
        return;
    }
    for (unsigned half = 0; half < 2; half++) {
        uint16_t rows[GLYPH_ROWS] = {0};
        glyphs->characters[half] = narrow_character(codes[half]);
        if (glyphs->characters[half] != ' ') {
            look_up(chip, LCDC_CHARSET_UNICODE, glyphs->characters[half], rows);
        }
        for (unsigned row = 0; row < GLYPH_ROWS; row++) {
            glyphs->rows[row] |= (uint16_t)((rows[row] & 0xFF00) >> half * NARROW_WIDTH);
        }
    }
}

static void report_misaligned(const char *kind, uint8_t code, size_t word, lcdc_outcome *outcome)
{
    lcdc_outcome_breach(
        outcome, LCDC_RULE_SEQUENCE, outcome->transfer.closed,
        "pad an odd count of narrow characters with a blank (20h)",
        "a %s character began with %02Xh in the low byte of address %02zXh; it must begin in a high byte",
        kind, code, word);
}

void lcdc_st7920_judge_text(st7920 *chip, size_t address, lcdc_outcome *outcome)
{
    size_t word = address / 2;
    const uint8_t *codes = &chip->ram[2 * word];
    bool after_zero = chip->stray_zero;
    chip->stray_zero = false;
    if (address % 2 == 0) {
        if (after_zero && codes[0] != 0 && codes[0] <= LAST_CUSTOM && codes[0] % 2 == 0) {
            report_misaligned("custom", 0, (word + WORDS - 1) % WORDS, outcome);
        }
    } else if (lcdc_st7920_is_custom(codes)) {
        lcdc_outcome_cover(outcome, MODE_CUSTOM_TEXT);
    } else if (codes[0] < FIRST_WIDE) {
        chip->stray_zero = codes[1] == 0;
        if (codes[1] >= FIRST_WIDE) {
            report_misaligned("wide", codes[1], word, outcome);
        }
    } else if (in_font(chip, (unsigned)codes[0] << 8 | codes[1])) {
        lcdc_outcome_cover(outcome, MODE_WIDE_TEXT);
    } else {
        lcdc_outcome_breach(outcome, LCDC_RULE_ADDRESS_RANGE, outcome->transfer.closed,
                            "send the text in that encoding, not as UTF-8; --rom chooses gb2312 or big5",
                            "the code %02X%02Xh is outside the %s font", codes[0], codes[1],
                            lcdc_charset_name(chip->setup.charset));
    }
}
