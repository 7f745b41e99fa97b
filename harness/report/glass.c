#include "harness/report/glass.h"

enum { PIXEL_MICROMETRES = 50 };

static unsigned to_pixels(unsigned micrometres)
{
    return (micrometres + PIXEL_MICROMETRES / 2) / PIXEL_MICROMETRES;
}

static lcdc_glass_axis make_axis(unsigned border, unsigned dot, unsigned pitch)
{
    return (lcdc_glass_axis){.border = to_pixels(border),
                             .pitch = to_pixels(pitch),
                             .dot = to_pixels(pitch) * (double)dot / pitch,
                             .cells = 1};
}

static void add_cells(lcdc_glass_axis *axis, unsigned cells, unsigned cell_pitch, unsigned dots)
{
    axis->cells = cells;
    axis->cell_gap =
        to_pixels(cell_pitch) > dots * axis->pitch ? to_pixels(cell_pitch) - dots * axis->pitch : 0;
}

lcdc_glass lcdc_glass_of(const lcdc_panel *panel)
{
    /* The sheets name the colours in words only; these shades are our own. */
    static const uint32_t papers[] = {[LCDC_BACKLIGHT_NONE] = 0xA7B2A0,
                                      [LCDC_BACKLIGHT_YELLOW_GREEN] = 0xA6CB3C,
                                      [LCDC_BACKLIGHT_WHITE] = 0xDFE9EC,
                                      [LCDC_BACKLIGHT_EMISSIVE] = 0x040507};
    static const uint32_t inks[] = {[LCDC_BACKLIGHT_NONE] = 0x1B2540,
                                    [LCDC_BACKLIGHT_YELLOW_GREEN] = 0x14261C,
                                    [LCDC_BACKLIGHT_WHITE] = 0x14171E,
                                    [LCDC_BACKLIGHT_EMISSIVE] = 0xC8EEFF};
    lcdc_glass glass = {make_axis(panel->border.x, panel->dot.x, panel->dot_pitch.x),
                        make_axis(panel->border.y, panel->dot.y, panel->dot_pitch.y),
                        papers[panel->backlight], inks[panel->backlight]};
    if (!panel->graphic) {
        add_cells(&glass.x, panel->columns, panel->cell_pitch.x, LCDC_CELL_WIDTH);
        add_cells(&glass.y, panel->rows, panel->cell_pitch.y, LCDC_CELL_HEIGHT);
    }
    return glass;
}
