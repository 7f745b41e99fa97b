/* The display RAM: graphic bytes, text, fill, and the cursor's way through the active window. */
#include "models/ra8820/state.h"

enum { FIRST_LEAD_BYTE = 0xA0 };

static const char window_fix[] =
    "set the active window (20h to 50h) first, then the cursor (60h, 70h) inside it";

static void keep_busy(ra8820 *chip, const char *work, unsigned bytes, lcdc_outcome *outcome)
{
    unsigned clocks = chip->setup.busy_clocks != 0 ? chip->setup.busy_clocks : LCDC_RA8820_BUSY_CLOCKS;
    chip->busy_with = work;
    chip->busy_from = outcome->transfer.closed;
    chip->busy_until = chip->busy_from + (lcdc_time)bytes * clocks * ra8820_clock_period(chip);
    outcome->may_change_screen = true;
}

static bool in_ram(unsigned x, unsigned y)
{
    return x < RAM_COLUMNS && y < RAM_ROWS;
}

static void store(ra8820 *chip, unsigned x, unsigned y, unsigned value, bool known,
                  const lcdc_outcome *outcome)
{
    if (!in_ram(x, y)) {
        return;
    }
    chip->ram[y * RAM_COLUMNS + x] = (uint8_t)value;
    chip->ram_known[y * RAM_COLUMNS + x] = known;
    chip->written[y * RAM_COLUMNS + x] = true;
    if ((uint8_t)value != 0) {
        lcdc_ra8820_follow_write(chip, x, y, outcome->transfer.closed);
    }
}

/* Only a recorded chip can differ from the model's assumptions. */
static bool cursor_known(const ra8820 *chip)
{
    return !chip->setup.recorded || (chip->known[CPXR] && chip->known[CPYR] && chip->known[LCR]);
}

static bool window_known(const ra8820 *chip)
{
    return chip->known[AWLR] && chip->known[AWRR] && chip->known[AWTR] && chip->known[AWBR];
}

static void forget_cursor(ra8820 *chip)
{
    chip->known[CPXR] = chip->known[CPYR] = false;
}

static void judge_cursor(const ra8820 *chip, lcdc_outcome *outcome)
{
    const uint8_t *at = chip->registers;
    if (!in_ram(at[CPXR], at[CPYR])) {
        lcdc_outcome_breach(outcome, LCDC_RULE_ADDRESS_RANGE, outcome->transfer.closed, window_fix,
                            "the cursor is at X=%u, Y=%u; the RAM ends at X=39, Y=239", at[CPXR], at[CPYR]);
    } else if (at[CPXR] < at[AWLR] || at[CPXR] > at[AWRR] || at[CPYR] < at[AWTR] || at[CPYR] > at[AWBR]) {
        lcdc_outcome_breach(outcome, LCDC_RULE_ADDRESS_RANGE, outcome->transfer.closed, window_fix,
                            "the cursor is at X=%u, Y=%u, outside the active window (X=%u to %u, Y=%u to %u)",
                            at[CPXR], at[CPYR], at[AWLR], at[AWRR], at[AWTR], at[AWBR]);
    }
}

/* To the left edge `pitch` rows down, or to the top if a line of `height` rows does not fit there. */
static void next_line(ra8820 *chip, unsigned pitch, unsigned height, lcdc_outcome *outcome)
{
    uint8_t *at = chip->registers;
    unsigned y = at[CPYR] + pitch;
    at[CPXR] = at[AWLR];
    at[CPYR] = y + height - 1 > at[AWBR] ? at[AWTR] : (uint8_t)y;
    lcdc_outcome_cover(outcome, MODE_WRAP);
    if (!window_known(chip)) {
        forget_cursor(chip);
    }
}

static void step_right(ra8820 *chip, unsigned bytes, unsigned pitch, unsigned height, lcdc_outcome *outcome)
{
    uint8_t *at = chip->registers;
    if (at[CPXR] + bytes > at[AWRR]) {
        next_line(chip, pitch, height, outcome);
    } else {
        at[CPXR] = (uint8_t)(at[CPXR] + bytes);
    }
}

static void step_after_byte(ra8820 *chip, unsigned enable, lcdc_outcome *outcome)
{
    if (ra8820_bit(chip, CCR, enable)) {
        step_right(chip, 1, 1, 1, outcome);
    }
    if (!chip->known[CCR]) {
        forget_cursor(chip);
    }
}

static unsigned line_pitch(const ra8820 *chip)
{
    return GLYPH_ROWS + (chip->registers[CSCR] & 0x0FU);
}

static void put_glyph(ra8820 *chip, const uint16_t rows[GLYPH_ROWS], unsigned bytes, lcdc_outcome *outcome)
{
    unsigned x = chip->registers[CPXR], y = chip->registers[CPYR];
    bool bold = ra8820_bit(chip, CCR, CCR_BOLD), inverse = !ra8820_bit(chip, CCR, CCR_POSITIVE);
    for (unsigned row = 0; row < GLYPH_ROWS; row++) {
        unsigned dots = (rows[row] | (bold ? rows[row] >> 1U : 0U)) ^ (inverse ? 0xFFFFU : 0U);
        for (unsigned byte = 0; byte < bytes; byte++) {
            store(chip, x + byte, y + row, byte == 0 ? dots >> 8 : dots, !chip->setup.recorded, outcome);
        }
    }
    lcdc_outcome_cover_if(outcome, MODE_BOLD, bold);
    lcdc_outcome_cover_if(outcome, MODE_INVERSE_TEXT, inverse);
    if (ra8820_bit(chip, CCR, CCR_STEP_ON_WRITE)) {
        step_right(chip, bytes, line_pitch(chip), GLYPH_ROWS, outcome);
    }
}

/* Brings the cursor to where a full-size glyph may start. */
static void make_room(ra8820 *chip, lcdc_outcome *outcome)
{
    static const uint16_t blank[GLYPH_ROWS] = {0};
    const uint8_t *at = chip->registers;
    if (!ra8820_bit(chip, CCR, CCR_STEP_ON_WRITE)) {
        return;
    }
    if (ra8820_bit(chip, CCR, CCR_ALIGN) && (at[CPXR] - at[AWLR]) % 2 != 0) {
        put_glyph(chip, blank, 1, outcome);
        lcdc_outcome_cover(outcome, MODE_ALIGNMENT);
    }
    if (at[CPXR] == at[AWRR]) {
        next_line(chip, line_pitch(chip), GLYPH_ROWS, outcome);
    }
}

static void look_up_glyph(const ra8820 *chip, lcdc_charset charset, uint16_t code, uint16_t rows[GLYPH_ROWS])
{
    if (chip->setup.glyphs != NULL && chip->setup.glyphs(chip->setup.glyph_context, charset, code, rows)) {
        return;
    }
    /* An empty box stands for a code without a glyph. */
    bool wide = charset != LCDC_CHARSET_ASCII;
    rows[0] = rows[GLYPH_ROWS - 1] = 0;
    rows[1] = rows[GLYPH_ROWS - 2] = wide ? 0x7FFE : 0x7E00;
    for (unsigned row = 2; row < GLYPH_ROWS - 2; row++) {
        rows[row] = wide ? 0x4002 : 0x4200;
    }
}

static void write_character(ra8820 *chip, lcdc_charset charset, uint16_t code, lcdc_outcome *outcome)
{
    uint16_t rows[GLYPH_ROWS];
    unsigned bytes = charset == LCDC_CHARSET_ASCII ? 1 : 2;
    look_up_glyph(chip, charset, code, rows);
    judge_cursor(chip, outcome);
    if (bytes == 2) {
        make_room(chip, outcome);
    }
    put_glyph(chip, rows, bytes, outcome);
    forget_cursor(chip);
    chip->wide_cursor = bytes == 2;
    lcdc_outcome_cover(outcome, MODE_ASCII + (unsigned)charset);
    keep_busy(chip, bytes == 2 ? "a full-size character" : "a half-size character", bytes * GLYPH_ROWS,
              outcome);
}

static void write_text(ra8820 *chip, uint8_t value, lcdc_outcome *outcome)
{
    const char *name = outcome->transfer.name;
    if (chip->lead_byte.waiting) {
        bool big5 = (chip->registers[FCR] & FCR_CHARSET) == FCR_BIG5;
        uint16_t code = (uint16_t)(chip->lead_byte.value << 8 | value);
        chip->lead_byte.waiting = false;
        lcdc_outcome_say(outcome, name, "%s %04Xh", big5 ? "Big5" : "GB2312", code);
        write_character(chip, big5 ? LCDC_CHARSET_BIG5 : LCDC_CHARSET_GB2312, code, outcome);
    } else if (value >= FIRST_LEAD_BYTE && !ra8820_bit(chip, FCR, FCR_ASCII_ONLY)) {
        chip->lead_byte = (ra8820_half){.waiting = true, .value = value, .since = outcome->transfer.closed};
        lcdc_outcome_say(outcome, name, "Lead byte %02Xh", value);
    } else {
        if (value >= ' ' && value <= '~') {
            lcdc_outcome_say(outcome, name, "'%c'", value);
        }
        write_character(chip, LCDC_CHARSET_ASCII, value, outcome);
    }
}

void lcdc_ra8820_write_ram(ra8820 *chip, lcdc_outcome *outcome)
{
    uint8_t value = outcome->transfer.value;
    if (value != 0) {
        lcdc_showing_write(&chip->showing, outcome->transfer.closed);
    }
    if (ra8820_bit(chip, LCR, LCR_TEXT)) {
        write_text(chip, value, outcome);
        return;
    }
    judge_cursor(chip, outcome);
    store(chip, chip->registers[CPXR], chip->registers[CPYR], value, cursor_known(chip), outcome);
    step_after_byte(chip, CCR_STEP_ON_WRITE, outcome);
    lcdc_outcome_cover(outcome, MODE_GRAPHIC);
    keep_busy(chip, "a graphic byte", 1, outcome);
}

lcdc_reply lcdc_ra8820_ram_reply(const ra8820 *chip)
{
    unsigned x = chip->registers[CPXR], y = chip->registers[CPYR];
    if (!in_ram(x, y) || ra8820_power_mode(chip) != POWER_NORMAL) {
        return (lcdc_reply){0xFF, 0x00};
    }
    size_t address = y * RAM_COLUMNS + x;
    return (lcdc_reply){chip->ram[address], chip->ram_known[address] && cursor_known(chip) ? 0xFF : 0x00};
}

void lcdc_ra8820_read_ram(ra8820 *chip, lcdc_outcome *outcome)
{
    unsigned x = chip->registers[CPXR], y = chip->registers[CPYR];
    judge_cursor(chip, outcome);
    if (in_ram(x, y)) {
        lcdc_unseen_forget(&chip->unseen, &chip->marks[y * RAM_COLUMNS + x]);
    }
    step_after_byte(chip, CCR_STEP_ON_READ, outcome);
    outcome->may_change_screen = ra8820_bit(chip, CCR, CCR_CURSOR);
}

void lcdc_ra8820_fill(ra8820 *chip, lcdc_outcome *outcome)
{
    const uint8_t *at = chip->registers;
    bool known = !chip->setup.recorded || (window_known(chip) && chip->known[PDR]);
    unsigned bytes = 0;
    for (unsigned y = at[AWTR]; y <= at[AWBR]; y++) {
        for (unsigned x = at[AWLR]; x <= at[AWRR]; x++, bytes++) {
            store(chip, x, y, at[PDR], known, outcome);
        }
    }
    if (bytes == 0 || !in_ram(at[AWRR], at[AWBR])) {
        lcdc_outcome_breach(
            outcome, LCDC_RULE_ADDRESS_RANGE, outcome->transfer.closed,
            "the window's right edge is in 20h, bottom 30h, left 40h and top 50h; X counts bytes",
            "the fill's active window (X=%u to %u, Y=%u to %u) %s", at[AWLR], at[AWRR], at[AWTR], at[AWBR],
            bytes == 0 ? "is empty" : "reaches past the RAM's end at X=39, Y=239");
    }
    if (at[PDR] != 0) {
        lcdc_showing_write(&chip->showing, outcome->transfer.closed);
    }
    lcdc_outcome_cover(outcome, MODE_FILL);
    keep_busy(chip, "a fill", bytes, outcome);
    chip->fill_until = chip->busy_until;
}
