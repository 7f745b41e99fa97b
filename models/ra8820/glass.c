/* The display window, with the cursor, blinking and inversion laid over it. */
#include "models/ra8820/state.h"

/* BTR counts frames, and the sheet's formula for SCCR gives the length of one. */
static bool blinked_off(const ra8820 *chip, lcdc_time now)
{
    const lcdc_panel *panel = chip->setup.panel;
    lcdc_time frame =
        (lcdc_time)panel->columns * panel->rows * chip->registers[SCCR] * ra8820_clock_period(chip) / 4;
    lcdc_time phase = frame * chip->registers[BTR];
    return now != LCDC_NO_TIME && phase > 0 && now / phase % 2 == 1;
}

/* In text mode the cursor underlines the next character; in graphic mode it is the next byte. */
static bool under_cursor(const ra8820 *chip, unsigned x, unsigned y)
{
    const uint8_t *at = chip->registers;
    if (!ra8820_bit(chip, LCR, LCR_TEXT)) {
        return x == at[CPXR] && y == at[CPYR];
    }
    unsigned width = ra8820_bit(chip, CCR, CCR_AUTO_WIDTH) && chip->wide_cursor ? 2 : 1;
    unsigned below = at[CPYR] + (unsigned)GLYPH_ROWS, height = at[CSCR] >> 4U;
    return x >= at[CPXR] && x < at[CPXR] + width && y >= below - height && y < below;
}

void lcdc_ra8820_draw(const void *state, lcdc_time now, lcdc_screen *screen)
{
    const ra8820 *chip = state;
    const uint8_t *at = chip->registers;
    bool off_phase = blinked_off(chip, now);
    screen->on = chip->showing.on;
    if (!screen->on || (off_phase && ra8820_bit(chip, LCR, LCR_BLINK))) {
        return;
    }
    bool cursor = ra8820_bit(chip, CCR, CCR_CURSOR) && !(off_phase && ra8820_bit(chip, CCR, CCR_BLINK));
    unsigned inversion = ra8820_bit(chip, LCR, LCR_POSITIVE) ? 0x00 : 0xFF;
    unsigned last_column = at[DWRR] & 0x3FU;
    for (unsigned row = 0; row < chip->setup.panel->rows && row <= at[DWBR]; row++) {
        unsigned y = (at[DWTR] + row) % RAM_ROWS;
        for (unsigned column = 0; column < chip->setup.panel->columns / 8 && column <= last_column;
             column++) {
            unsigned x = (at[DWLR] + column) % RAM_COLUMNS;
            unsigned dots = cursor && under_cursor(chip, x, y) ? 0xFF : chip->ram[y * RAM_COLUMNS + x];
            lcdc_bitmap_row(&screen->dots, row)[column] = (uint8_t)(dots ^ inversion);
        }
    }
}
