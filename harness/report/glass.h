/* How a panel looks, in pixels of 50 micrometres. The PNG and the HTML page draw from this. */
#pragma once

#include "models/panel.h"
#include "models/screen.h"

/* Pitches are whole pixels, so that the dots make no moire. */
typedef struct lcdc_glass_axis {
    unsigned border, pitch;
    double dot;        /* the lit part of the pitch */
    unsigned cell_gap; /* added between character cells */
    unsigned cells;    /* 1 on a graphic panel */
} lcdc_glass_axis;

typedef struct lcdc_glass {
    lcdc_glass_axis x, y;
    uint32_t paper, ink; /* 0xRRGGBB */
} lcdc_glass;

lcdc_glass lcdc_glass_of(const lcdc_panel *panel);
