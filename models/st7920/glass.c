/* What the folded glass shows, and why data never reached it. */
#include "models/st7920/state.h"

enum { ROW_WORDS = LINE_WORDS / 2, TEXT_ROWS = 4 };
enum { BY_GRAPHICS_OFF = LCDC_HIDDEN_BY_MODE, BY_TEXT_LINE };

static unsigned word_at(const uint8_t *bytes)
{
    return (unsigned)bytes[0] << 8 | bytes[1];
}

/* The line of the chip's picture that row `y` of the glass shows. */
static unsigned line_at(const st7920 *chip, unsigned y)
{
    return (y % SCANNED + chip->mode.scroll) % LINES;
}

/* The word of DDRAM on a line, `x` words from the left of the chip's picture. */
static size_t text_word(const st7920 *chip, unsigned line, unsigned x)
{
    return line / GLYPH_ROWS * LINE_WORDS + (x + chip->mode.shift) % LINE_WORDS;
}

static bool has_cursor(const st7920 *chip, size_t word)
{
    return chip->mode.memory == DDRAM && chip->mode.counter == word;
}

/* Where in `ram` a row of a custom character lies. */
static size_t custom_row(const uint8_t *codes, size_t row)
{
    return CGRAM + 2 * ((size_t)(codes[1] >> 1 & 3) * GLYPH_ROWS + row);
}

static unsigned dots_at(const st7920 *chip, unsigned line, unsigned x)
{
    size_t word = text_word(chip, line, x), row = line % GLYPH_ROWS;
    const uint8_t *codes = &chip->ram[DDRAM + 2 * word];
    unsigned dots = lcdc_st7920_is_custom(codes) ? word_at(&chip->ram[custom_row(codes, row)])
                                                 : chip->glyphs[word].rows[row];
    if (chip->mode.cursor && has_cursor(chip, word) && row == GLYPH_ROWS - 1) {
        dots = UINT16_MAX;
    }
    if ((chip->mode.reversed >> line / GLYPH_ROWS & 1) != 0) {
        dots ^= UINT16_MAX;
    }
    return dots ^ (chip->mode.graphics ? word_at(&chip->ram[GDRAM + 2 * (line * LINE_WORDS + x)]) : 0);
}

void lcdc_st7920_draw(const void *state, lcdc_time now, lcdc_screen *screen)
{
    const st7920 *chip = state;
    (void)now;
    screen->on = chip->showing.on && !chip->mode.standby;
    for (unsigned row = 0; row < TEXT_ROWS; row++) {
        for (unsigned column = 0; column < 2 * ROW_WORDS; column++) {
            size_t word = text_word(chip, line_at(chip, row * GLYPH_ROWS), row / 2 * ROW_WORDS + column / 2);
            lcdc_cell *cell = &screen->cells[row][column];
            cell->code = chip->ram[DDRAM + 2 * word + column % 2];
            cell->character = chip->glyphs[word].characters[column % 2];
            cell->shown = screen->on;
            cell->blinks = screen->on && chip->mode.blink && has_cursor(chip, word);
        }
    }
    for (unsigned y = 0; screen->on && y < 2 * SCANNED; y++) {
        uint8_t *bytes = lcdc_bitmap_row(&screen->dots, y);
        for (unsigned x = 0; x < ROW_WORDS; x++) {
            unsigned dots = dots_at(chip, line_at(chip, y), y / SCANNED * ROW_WORDS + x);
            *bytes++ = (uint8_t)(dots >> 8);
            *bytes++ = (uint8_t)dots;
        }
    }
}

static unsigned hiding_of(const st7920 *chip, size_t address)
{
    bool text = address < CGRAM;
    size_t top = text ? address / 2 / LINE_WORDS * GLYPH_ROWS : (address - GDRAM) / 2 / LINE_WORDS;
    size_t below = (top + LINES - chip->mode.scroll) % LINES;
    if (text) {
        return below >= SCANNED && below + GLYPH_ROWS <= LINES ? BY_TEXT_LINE : LCDC_NOT_HIDDEN;
    }
    return below >= SCANNED      ? LCDC_HIDDEN_OUT_OF_VIEW
           : chip->mode.graphics ? LCDC_NOT_HIDDEN
                                 : BY_GRAPHICS_OFF;
}

static bool is_blank(const st7920 *chip, size_t address)
{
    return address < CGRAM ? chip->ram[address] == BLANK : address < GDRAM || chip->ram[address] == 0;
}

void lcdc_st7920_follow_write(st7920 *chip, size_t address, lcdc_time closed)
{
    if (!is_blank(chip, address)) {
        lcdc_showing_write(&chip->showing, closed);
        lcdc_unseen_write(&chip->unseen, &chip->showing, &chip->marks[address], hiding_of(chip, address),
                          closed);
    }
}

void lcdc_st7920_follow_view(st7920 *chip)
{
    for (size_t address = 0; chip->showing.on && chip->unseen.marked > 0 && address < RAM_SIZE; address++) {
        if (chip->marks[address] != LCDC_NOT_HIDDEN && !is_blank(chip, address) &&
            hiding_of(chip, address) == LCDC_NOT_HIDDEN) {
            lcdc_unseen_reveal(&chip->unseen, &chip->showing, &chip->marks[address]);
        }
    }
}

static void judge_unwritten(const st7920 *chip, lcdc_time now, lcdc_outcome *outcome)
{
    unsigned dots = 0;
    bool in_graphics = false;
    for (unsigned y = 0; y < SCANNED && !chip->mode.standby; y++) {
        unsigned line = line_at(chip, y);
        for (unsigned byte = 0; byte < 2 * LINE_WORDS; byte++) {
            const uint8_t *codes = &chip->ram[DDRAM + 2 * text_word(chip, line, byte / 2)];
            bool graphic = chip->mode.graphics && !chip->known[GDRAM + 2 * line * LINE_WORDS + byte];
            bool glyph =
                lcdc_st7920_is_custom(codes) && !chip->known[custom_row(codes, line % GLYPH_ROWS) + byte % 2];
            dots += graphic || glyph ? 8 : 0;
            in_graphics |= graphic;
        }
    }
    lcdc_report_unwritten(&chip->setup, &chip->showing, dots, now,
                          in_graphics ? "write all 16 words of GDRAM lines 0 to 31 before switching graphics "
                                        "on; Display Clear leaves them alone"
                                      : "define the glyph in CGRAM; for blanks write 20h, not 00h",
                          outcome);
}

void lcdc_st7920_judge_unseen(const st7920 *chip, lcdc_time now, lcdc_outcome *outcome)
{
    static const char *const words[][2] = {
        [LCDC_HIDDEN_OUT_OF_VIEW] = {"the chip scans only 32 lines of GDRAM",
                                     "write the lower half of the glass at Y 0 to 31, from X 8 on"},
        [BY_GRAPHICS_OFF] = {"they are in GDRAM, and graphics were not switched on",
                             "set G, with 34h and then 36h"},
        [BY_TEXT_LINE] = {"the chip scans only two of the four lines of DDRAM",
                          "start the four rows at 80h, 90h, 88h and 98h"}};
    judge_unwritten(chip, now, outcome);
    lcdc_unseen_bytes bytes =
        lcdc_unseen_collect(&chip->unseen, &chip->showing, chip->ram, chip->marks, RAM_SIZE, now);
    if (bytes.count > 0) {
        lcdc_unseen_report(&bytes, "byte", words[bytes.hiding][0], words[bytes.hiding][1], outcome);
    }
}
