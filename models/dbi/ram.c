/* The window, and the path of every pixel. */
#include "models/dbi/state.h"

void lcdc_dbi_open_window(dbi *chip)
{
    unsigned column = lcdc_dbi_word(chip, CASET, 0), row = lcdc_dbi_word(chip, RASET, 0);
    chip->window = (dbi_window){.first_column = column,
                                .last_column = lcdc_dbi_word(chip, CASET, 1),
                                .first_row = row,
                                .last_row = lcdc_dbi_word(chip, RASET, 1),
                                .column = column,
                                .row = row,
                                .valid = true};
}

/* MOST_PIXELS beyond the RAM. */
static inline size_t place_of(const dbi *chip)
{
    const dbi_window *window = &chip->window;
    unsigned x = (chip->madctl & MV) != 0 ? window->row : window->column;
    unsigned y = (chip->madctl & MV) != 0 ? window->column : window->row;
    if (x >= chip->columns || y >= chip->rows) {
        return MOST_PIXELS;
    }
    x = (chip->madctl & MX) != 0 ? chip->columns - 1 - x : x;
    y = (chip->madctl & MY) != 0 ? chip->rows - 1 - y : y;
    return (size_t)y * chip->columns + x;
}

const uint32_t *lcdc_dbi_pixel(const dbi *chip)
{
    size_t place = place_of(chip);
    return place < MOST_PIXELS ? &chip->ram[place] : NULL;
}

void lcdc_dbi_advance(dbi *chip)
{
    dbi_window *window = &chip->window;
    if (window->column++ < window->last_column) {
        return;
    }
    window->column = window->first_column;
    if (window->row++ >= window->last_row) {
        window->row = window->first_row;
        window->full = true;
    }
}

dbi_fill lcdc_dbi_shortest_fill(const dbi *chip)
{
    const dbi_window *window = &chip->window;
    if (chip->now.opcode != RAMWR || window->full || window->first_column > window->last_column ||
        window->first_row > window->last_row) {
        return chip->shortest_fill;
    }
    uint64_t width = window->last_column - window->first_column + 1;
    dbi_fill own = {(window->row - window->first_row) * width + window->column - window->first_column,
                    (window->last_row - window->first_row + 1) * width};
    return own.got > 0 && own.pixels - own.got > chip->shortest_fill.pixels - chip->shortest_fill.got
               ? own
               : chip->shortest_fill;
}

static void report_overrun(const dbi *chip, lcdc_outcome *outcome)
{
    const dbi_window *window = &chip->window;
    bool exchanged = (chip->madctl & MV) != 0;
    lcdc_outcome_breach(
        outcome, LCDC_RULE_ADDRESS_RANGE, outcome->transfer.closed,
        "end a window at its last pixel, not after it, and set MV in MADCTL for landscape; for "
        "glass that starts further in, give --offset",
        "pixels are lost: the window is columns %u to %u and rows %u to %u, and with MADCTL %02Xh "
        "the RAM ends at column %u and row %u",
        window->first_column, window->last_column, window->first_row, window->last_row,
        chip->now.parameters[MADCTL][0], (exchanged ? chip->rows : chip->columns) - 1,
        (exchanged ? chip->columns : chip->rows) - 1);
}

static void note_first_pixel(dbi *chip, lcdc_outcome *outcome)
{
    lcdc_outcome_cover(outcome, chip->format == BITS_12 ? FIRST_COMMAND + (unsigned)chip->table->command_count
                                : chip->format == BITS_16 ? MODE_16_BITS
                                                          : MODE_18_BITS);
    outcome->features |= (uint64_t)((chip->madctl & MV) != 0) << MODE_EXCHANGED |
                         (uint64_t)((chip->madctl & (MX | MY)) != 0) << MODE_MIRRORED;
    chip->formats_written |= (uint8_t)(1U << chip->format);
    chip->first_pixel = chip->first_pixel != 0 ? chip->first_pixel : outcome->transfer.closed;
}

static inline void store(dbi *chip, uint32_t colour, lcdc_outcome *outcome)
{
    dbi_window *window = &chip->window;
    size_t place = place_of(chip);
    if (place == MOST_PIXELS) {
        if (!window->overran) {
            window->overran = chip->ever_overran = true;
            report_overrun(chip, outcome);
        }
    } else if (!window->full || !chip->quirks.stops_at_end) {
        chip->ram[place] = colour | WRITTEN;
        chip->has_ink |= colour != 0;
        chip->showing.shown |= chip->showing.on && colour != 0;
    }
    /* Once a row is often enough for those who draw the screen at every change. */
    outcome->may_change_screen = window->column == window->last_column;
    lcdc_dbi_advance(chip);
}

/* Each channel is filled up with its own top bits, so that full scale stays full. */
static inline uint32_t from_16_bits(uint32_t bits)
{
    uint32_t red_blue = (bits & 0xF800) << 8 | (bits & 0x001F) << 3, green = (bits & 0x07E0) << 5;
    return red_blue | (red_blue >> 5 & 0x070007) | green | (green >> 6 & 0x000300);
}

static inline void take_byte(dbi *chip, uint8_t byte, lcdc_outcome *outcome)
{
    dbi_window *window = &chip->window;
    unsigned size = chip->format == BITS_16 ? 16 : chip->format == BITS_12 ? 12 : 24;
    window->bits = window->bits << 8 | byte;
    window->bit_count += 8;
    if (window->bit_count < size) {
        return;
    }
    window->bit_count -= size;
    uint32_t bits = window->bits >> window->bit_count;
    if (size == 16) {
        store(chip, from_16_bits(chip->quirks.low_byte_first ? __builtin_bswap16((uint16_t)bits) : bits),
              outcome);
    } else if (size == 12) {
        store(chip, ((bits & 0xF00) << 8 | (bits & 0x0F0) << 4 | (bits & 0x00F)) * 0x11, outcome);
    } else {
        store(chip, (bits & 0xFCFCFC) | (bits >> 6 & 0x030303), outcome);
    }
}

void lcdc_dbi_write(dbi *chip, const lcdc_strobe *strobe, lcdc_outcome *outcome)
{
    if (chip->now.received++ == 0) {
        note_first_pixel(chip, outcome);
    }
    /* To clear the RAM after switching the display off loses nothing. */
    if (!chip->showing.on && ((strobe->value | strobe->upper) != 0 || !chip->showing.shown)) {
        lcdc_showing_write(&chip->showing, strobe->closed);
    }
    if (!chip->setup.wide_bus) {
        take_byte(chip, strobe->value, outcome);
    } else if (chip->format == BITS_12) {
        chip->window.bits = strobe->upper;
        chip->window.bit_count = 4;
        take_byte(chip, strobe->value, outcome);
    } else {
        take_byte(chip, strobe->upper, outcome);
        take_byte(chip, strobe->value, outcome);
    }
}
