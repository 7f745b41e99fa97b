/* Shared by the parts of the HD44780 model: the bus (chip.c), the instructions and the glass. */
#pragma once

#include "models/access.h"
#include "models/hd44780/hd44780.h"
#include "models/unseen.h"

enum {
    DDRAM_SIZE = 0x80, /* by address, gaps included */
    CGRAM_SIZE = 0x40,
    LINE_LENGTH = 40,
    ONE_LINE_LENGTH = 80,
    SECOND_LINE = 0x40,
    BLANK = 0x20,
    CGRAM_CODES = 0x10,
    BUSY_FLAG = 0x80
};

/* The address counter follows the busy flag by 1.5 clocks: under 12 us on any oscillator. */
#define ADDRESS_LAG (12 * LCDC_US)

/* The instructions come first, each at the index of the bit that selects it. */
typedef enum hd44780_feature {
    CLEAR_DISPLAY,
    RETURN_HOME,
    ENTRY_MODE_SET,
    DISPLAY_CONTROL,
    CURSOR_OR_DISPLAY_SHIFT,
    FUNCTION_SET,
    SET_CGRAM_ADDRESS,
    SET_DDRAM_ADDRESS,
    READ_STATUS,
    WRITE_DATA,
    READ_DATA,
    MODE_8_BIT,
    MODE_4_BIT,
    MODE_ONE_LINE,
    MODE_TWO_LINES,
    MODE_TALL_FONT,
    MODE_DECREMENT,
    MODE_ENTRY_SHIFT,
    MODE_DISPLAY_SHIFT,
    MODE_CURSOR,
    MODE_BLINK,
    MODE_CGRAM_DATA,
    FEATURE_COUNT
} hd44780_feature;

/* What the data register holds for the next read. */
typedef enum hd44780_prefetch {
    PREFETCH_FRESH,
    PREFETCH_STALE,   /* the address has moved since it was loaded */
    PREFETCH_UNSTATED /* after reset, Clear Display or Return Home, of which the sheets say nothing */
} hd44780_prefetch;

/* What status reads have shown of the operation that last set the busy flag. */
typedef struct hd44780_polls {
    bool seen_busy, polled_early, moves_address;
    lcdc_time first_poll; /* 0 before there was one */
    lcdc_time flag_fell;  /* once it was seen ready: at the latest, on a chip with another oscillator */
    lcdc_time settled;    /* by then even a slow chip has moved its address counter */
} hd44780_polls;

/* What was written to CGRAM since its address was set, as far as it tells text from glyphs. */
typedef struct hd44780_burst {
    unsigned length, letters, wide_rows; /* the last are 7Fh and above */
    unsigned plain_rows;                 /* below 20h, at its start */
    unsigned printable_run;              /* up to the latest byte */
    bool long_run, spaced;
    uint64_t variety; /* a bit for each letter */
    uint8_t glyphs;   /* a bit for each that a letter went into */
    char text[12];    /* from the first letter on */
    lcdc_time since;
} hd44780_burst;

typedef struct hd44780 {
    lcdc_chip_setup setup;

    uint8_t ddram[DDRAM_SIZE], cgram[CGRAM_SIZE];
    bool ddram_known[DDRAM_SIZE], cgram_known[CGRAM_SIZE]; /* a real chip must hold the same */
    uint8_t address;
    bool address_known, in_cgram;
    uint8_t data_register;
    bool data_register_known;
    hd44780_prefetch prefetch;
    unsigned shift; /* cells to the left, below ONE_LINE_LENGTH */
    bool increment, entry_shift, cursor, blink, eight_bits, two_lines, tall_font;
    lcdc_showing showing;

    lcdc_unseen unseen;
    uint8_t marks[DDRAM_SIZE];
    uint8_t row_start;         /* the DDRAM address that was last set */
    uint64_t off_glass_starts; /* a bit for each column from which a row ran off the glass */
    hd44780_burst burst, stray_text;
    uint8_t used_glyphs;

    lcdc_operation operation;
    hd44780_polls polls;
    lcdc_nibbles nibbles;
    lcdc_time byte_began; /* the edge at which the busy rule judges this byte, or LCDC_NO_TIME */
    unsigned wake_ups;    /* function sets at the start, until another instruction ends them */
    lcdc_time last_wake_up;
    uint32_t recent_nibbles; /* DB7..4 of the latest instruction strobes, the last one lowest */
    bool follows_winstar_chart;
    bool function_set;
    uint64_t detours;   /* instructions that no initialisation needs */
    bool polled_before; /* the master read the flag for the operation before this one */
} hd44780;

extern const lcdc_feature lcdc_hd44780_features[];

/* Names a complete transfer, whether or not the chip takes it. */
void lcdc_hd44780_describe(const hd44780 *chip, lcdc_outcome *outcome);

/* Carries out a complete transfer other than a status read or instruction 00h. Returns its wait. */
unsigned lcdc_hd44780_execute(hd44780 *chip, lcdc_outcome *outcome);

void lcdc_hd44780_draw(const void *state, lcdc_time now, lcdc_screen *screen);

/* Raises unwritten-dots for a glyph that is in view and was not defined. */
void lcdc_hd44780_judge_glyphs(const hd44780 *chip, lcdc_time now, lcdc_outcome *outcome);

/* Whether a cell of the glass has this DDRAM address when the display is shifted so. */
bool lcdc_hd44780_in_view(const hd44780 *chip, unsigned address, unsigned shift);

/* ---- polling.c ---- */

/* A status read whose DB7 is the busy flag. */
void lcdc_hd44780_take_poll(hd44780 *chip, const lcdc_strobe *strobe, lcdc_outcome *outcome);

/* An access that came once the chip was ready. */
void lcdc_hd44780_judge_after_ready(const hd44780 *chip, const lcdc_strobe *strobe, lcdc_outcome *outcome);

/* ---- unseen.c ---- */

/* Each after the chip has changed. */
void lcdc_hd44780_follow_character(hd44780 *chip, uint8_t address, lcdc_time closed);
void lcdc_hd44780_follow_glyph_row(hd44780 *chip, uint8_t address, lcdc_time closed);
void lcdc_hd44780_follow_view(hd44780 *chip);

/* Before the address counter is set. */
void lcdc_hd44780_end_burst(hd44780 *chip);

void lcdc_hd44780_judge_unseen(const hd44780 *chip, lcdc_time now, lcdc_outcome *outcome);
