/* The glass of a module. */
#pragma once

#include <stdbool.h>

typedef enum lcdc_backlight {
    LCDC_BACKLIGHT_NONE,
    LCDC_BACKLIGHT_YELLOW_GREEN,
    LCDC_BACKLIGHT_WHITE,
    LCDC_BACKLIGHT_EMISSIVE /* the dots themselves shine */
} lcdc_backlight;

typedef struct lcdc_extent {
    unsigned x, y; /* micrometres */
} lcdc_extent;

typedef struct lcdc_panel {
    bool graphic;
    unsigned columns, rows;           /* characters, or dots of a graphic panel */
    bool colour;                      /* the dots are RGB */
    unsigned text_columns, text_rows; /* of a graphic panel that shows characters too */
    bool split_row;                   /* a 16x1 panel that is wired as 8x2 */
    lcdc_extent dot, dot_pitch;
    lcdc_extent cell_pitch; /* character panels only */
    lcdc_extent border;     /* from the active area to the edge of the view area */
    lcdc_backlight backlight;
    /* How the glass is joined to its chip: */
    unsigned first_column, first_row;         /* of the RAM that it shows */
    unsigned ram_columns, ram_rows;           /* where the glass need not fill the RAM; else 0 */
    unsigned most_ram_columns, most_ram_rows; /* where a strap can make that larger */
    bool bgr, inverted;                       /* colours are true with BGR, with inversion on */
    bool rows_in_order;   /* an OLED's rows go to its COM pins in order, not to each half in turn */
    bool external_supply; /* it needs no charge pump */
    bool assumed;         /* a bare chip has no glass of its own: the geometry is borrowed */
    /* What the user has said of the glass. The rest is only the usual, and another module may differ. */
    struct {
        bool size, offset, colour_order, inversion, row_wiring;
    } stated;
} lcdc_panel;

static inline unsigned lcdc_panel_text_rows(const lcdc_panel *panel)
{
    return panel->graphic ? panel->text_rows : panel->rows;
}
