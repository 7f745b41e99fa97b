/* Shared by the parts of the ST7920 model. */
#pragma once

#include "models/access.h"
#include "models/st7920/st7920.h"
#include "models/unseen.h"

/* The chip scans 32 of its 64 lines of 16 words. The glass shows the right half of those below the left. */
enum { WORDS = 64, LINE_WORDS = 16, LINES = 64, SCANNED = 32, GLYPH_ROWS = 16, BLANK = 0x20 };

/* Where each memory begins in `ram`. A word's high byte comes first. */
enum { DDRAM = 0, CGRAM = 2 * WORDS, GDRAM = 4 * WORDS, RAM_SIZE = GDRAM + 2 * LINE_WORDS * LINES };

typedef enum st7920_feature {
    CLEAR,
    HOME,
    ENTRY_MODE,
    DISPLAY_CONTROL,
    SHIFT,
    FUNCTION_SET,
    SET_CGRAM,
    SET_DDRAM,
    STANDBY,
    SELECT_SCROLL,
    REVERSE,
    SET_SCROLL,
    SET_GDRAM,
    READ_STATUS,
    WRITE_RAM,
    READ_RAM,
    MODE_EIGHT_BITS,
    MODE_FOUR_BITS,
    MODE_SERIAL,
    MODE_GRAPHICS,
    MODE_WIDE_TEXT,
    MODE_CUSTOM_TEXT,
    MODE_RESET_PIN,
    FEATURE_COUNT
} st7920_feature;

/* A word of DDRAM as it looks, unless it is a code of CGRAM. */
typedef struct st7920_glyphs {
    uint16_t rows[GLYPH_ROWS];
    uint32_t characters[2];
} st7920_glyphs;

/* What a reset gives a value. */
typedef struct st7920_modes {
    bool four_bits, extended, graphics, scroll_selected, standby;
    bool decrement, entry_shift, cursor, blink;
    uint8_t shift, scroll;
    uint8_t reversed; /* a bit for each line of DDRAM */

    unsigned memory; /* DDRAM, CGRAM or GDRAM */
    uint8_t counter, y;
    bool low_byte;     /* comes next */
    bool awaits_x;     /* after a GDRAM address's first half */
    uint8_t too_much;  /* the last instruction, if it was a Function Set that changed two things at once */
    unsigned accesses; /* other than status reads, up to 255 */
    bool woken;        /* the first of them was a Function Set */
} st7920_modes;

/* How far the writes have followed the sheet's four-bit chart. */
typedef enum st7920_chart { CHART_NONE, CHART_FIRST_NIBBLE, CHART_THIRD_NIBBLE } st7920_chart;

typedef struct st7920 {
    lcdc_chip_setup setup;

    uint8_t ram[RAM_SIZE];
    bool known[RAM_SIZE]; /* a real chip must hold the same */
    uint8_t marks[RAM_SIZE];
    st7920_glyphs glyphs[WORDS];
    st7920_modes mode;
    bool counter_known;
    bool stray_zero; /* the last byte was 00h, beside a narrow character */
    lcdc_showing showing;
    lcdc_unseen unseen;

    lcdc_operation operation;
    lcdc_dummy dummy;
    lcdc_nibbles nibbles;
    st7920_chart chart;
    bool reset_seen, in_reset;
    lcdc_time reset_fell; /* LCDC_NO_TIME if it was low from the start */
} st7920;

static inline size_t lcdc_st7920_address(const st7920 *chip)
{
    const st7920_modes *mode = &chip->mode;
    return mode->memory + 2U * ((mode->memory == GDRAM ? mode->y * LINE_WORDS : 0U) + mode->counter) +
           mode->low_byte;
}

/* ---- instructions.c ---- */

extern const lcdc_feature lcdc_st7920_features[];

/* Names a complete transfer, whether or not the chip takes it. FEATURE_COUNT if it is undefined. */
st7920_feature lcdc_st7920_describe(const st7920 *chip, lcdc_outcome *outcome);

/* Carries out any but a status read. */
void lcdc_st7920_execute(st7920 *chip, st7920_feature what, const lcdc_strobe *byte, lcdc_outcome *outcome);

/* Raises sequence for a Function Set that changed two things at once, and was not sent again. */
void lcdc_st7920_judge_function(const st7920 *chip, lcdc_outcome *outcome);

/* ---- text.c ---- */

static inline bool lcdc_st7920_is_custom(const uint8_t *word)
{
    return word[0] == 0 && word[1] < 0x10;
}

/* Looks a word of DDRAM up in the fonts. */
void lcdc_st7920_render(st7920 *chip, size_t word);

/* After a byte was written to DDRAM. */
void lcdc_st7920_judge_text(st7920 *chip, size_t address, lcdc_outcome *outcome);

/* ---- glass.c ---- */

void lcdc_st7920_draw(const void *state, lcdc_time now, lcdc_screen *screen);

/* Each after the chip has changed. */
void lcdc_st7920_follow_write(st7920 *chip, size_t address, lcdc_time closed);
void lcdc_st7920_follow_view(st7920 *chip);

void lcdc_st7920_judge_unseen(const st7920 *chip, lcdc_time now, lcdc_outcome *outcome);
