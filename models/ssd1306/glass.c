/* From RAM to glass: sections 10.1 and 10.2 of the SSD1306's sheet. */
#include <string.h>

#include "models/ssd1306/state.h"

enum { OSCILLATOR_HZ = 370000, CLOCKS_OF_DRIVE = 50 };

static unsigned scroll_steps(const oled *chip, lcdc_time time)
{
    const oled_registers *now = &chip->now;
    if (!now->scrolling || time == LCDC_NO_TIME) {
        return 0;
    }
    lcdc_time clocks = (lcdc_time)(now->clock % 16 + 1) *
                       (now->precharge % 16 + now->precharge / 16 + CLOCKS_OF_DRIVE) * now->lines;
    return (unsigned)((time - now->scrolling_since) / (clocks * LCDC_S / OSCILLATOR_HZ * now->scroll_frames));
}

/* The place in RAM whose byte has moved to `place`. */
static unsigned scrolled_from(const oled *chip, unsigned page, unsigned place, unsigned steps)
{
    const oled_registers *now = &chip->now;
    if (steps == 0 || page < now->scroll_first || page > now->scroll_last) {
        return place;
    }
    return (now->leftwards == now->remapped ? place + steps : place - steps) % SSD1306_COLUMNS;
}

void lcdc_oled_stop_scrolling(oled *chip, lcdc_time now)
{
    unsigned steps = scroll_steps(chip, now);
    for (unsigned page = 0; page < PAGES && steps > 0; page++) {
        uint8_t before[SSD1306_COLUMNS];
        memcpy(before, chip->ram[page], sizeof before);
        for (unsigned place = 0; place < SSD1306_COLUMNS; place++) {
            chip->ram[page][place] = before[scrolled_from(chip, page, place, steps)];
        }
    }
    chip->now.scrolling = false;
}

int lcdc_oled_row_at(const oled *chip, unsigned y, unsigned scroll_steps)
{
    const oled_registers *now = &chip->now;
    unsigned from_bottom = chip->setup.panel->rows - 1 - y;
    unsigned pad =
        chip->setup.panel->rows_in_order ? from_bottom : from_bottom / 2 + from_bottom % 2 * (LINES / 2);
    pad ^= (now->pads & PADS_SWAPPED) != 0 ? LINES / 2 : 0;
    unsigned output = (now->pads & PADS_ALTERNATE) != 0 ? pad % (LINES / 2) * 2 + pad / (LINES / 2) : pad;
    unsigned row = ((now->scan_reversed ? now->lines - 1U - output : output) + now->offset) % LINES;
    if (row >= now->lines) {
        return NO_ROW;
    }
    if (row - now->fixed_rows < now->moving_rows) {
        row = now->fixed_rows +
              (row - now->fixed_rows + scroll_steps % now->moving_rows * now->scroll_rows) % now->moving_rows;
    }
    return (int)(((now->zoomed ? row / 2 : row) + now->start_line) % LINES);
}

void lcdc_oled_draw(const void *state, lcdc_time now, lcdc_screen *screen)
{
    const oled *chip = state;
    const lcdc_panel *panel = chip->setup.panel;
    unsigned steps = scroll_steps(chip, now);
    screen->on = chip->showing.on && !chip->reset.low;
    for (unsigned y = 0; screen->on && y < panel->rows; y++) {
        int row = lcdc_oled_row_at(chip, y, steps);
        for (unsigned x = 0; row != NO_ROW && x < panel->columns; x++) {
            uint8_t byte =
                chip->ram[row / 8][scrolled_from(chip, (unsigned)row / 8, x + panel->first_column, steps)];
            if (chip->now.all_lit || (byte >> row % 8 & 1) != chip->now.inverse) {
                lcdc_bitmap_set(&screen->dots, x, y);
            }
        }
    }
}
