/* Shared by the parts of the OLED model: the bus (chip.c), the commands, the glass and its diagnosis. */
#pragma once

#include "models/reset_line.h"
#include "models/ssd1306/ssd1306.h"

enum { PAGES = 8, LINES = 64, SSD1306_COLUMNS = 128, SH1106_COLUMNS = 132, LONGEST_COMMAND = 7 };
enum { HORIZONTAL, VERTICAL, PAGED };
enum { PADS_ALTERNATE = 0x10, PADS_SWAPPED = 0x20, STATUS_OFF = 0x40 };

/* Each chip's own features follow those that both have. */
typedef enum oled_feature {
    LOW_COLUMN,
    HIGH_COLUMN,
    SET_PAGE,
    START_LINE,
    CONTRAST,
    SEGMENT_REMAP,
    ENTIRE_ON,
    INVERSE,
    MULTIPLEX,
    DISPLAY_ON_OFF,
    SCAN_DIRECTION,
    DISPLAY_OFFSET,
    COM_PINS,
    CLOCK,
    PRECHARGE,
    VCOM_LEVEL,
    NOP,
    PUMP,
    READ_STATUS,
    WRITE_DATA,
    READ_DATA,
    MODE_RES_PIN,
    SHARED_FEATURES,

    ADDRESSING_MODE = SHARED_FEATURES,
    COLUMN_WINDOW,
    PAGE_WINDOW,
    SCROLL_ACROSS,
    SCROLL_DIAGONALLY,
    SCROLL_AREA,
    SCROLL_STOP,
    SCROLL_START,
    FADE,
    ZOOM,
    MODE_HORIZONTAL, /* and the other two, in the order of their codes */
    MODE_VERTICAL,
    MODE_PAGED,

    PUMP_VOLTAGE = SHARED_FEATURES,
    READ_MODIFY_WRITE,
    END
} oled_feature;

/* What a reset sets. */
typedef struct oled_registers {
    uint8_t column, page, mode;
    uint8_t first_column, last_column, first_page, last_page;
    uint8_t start_line, offset, lines, pads;
    uint8_t contrast, clock, precharge, vcom, fade, pump_voltage;
    bool on, pump, remapped, scan_reversed, all_lit, inverse, zoomed;
    bool modifying;
    uint8_t saved_column;

    bool scrolling, leftwards;
    uint8_t scroll_first, scroll_last, scroll_rows, fixed_rows, moving_rows;
    unsigned scroll_frames; /* a step; 0 before a scroll is set up */
    lcdc_time scrolling_since;

    uint8_t command[LONGEST_COMMAND], received; /* of one that still awaits parameters */
    bool interrupted;                           /* by data, which has been reported */
    bool fetched;                               /* the dummy read is over */
} oled_registers;

/* RAM is kept from left to right of the upright glass, since a remap acts on later writes only. */
typedef struct oled {
    lcdc_chip_setup setup;
    bool sh1106;
    unsigned columns;
    oled_registers now;
    uint8_t ram[PAGES][SH1106_COLUMNS];
    bool written[PAGES][SH1106_COLUMNS];

    lcdc_reset_line reset;
    lcdc_time ready;
    lcdc_showing showing;
    lcdc_time switched_on, pads_set;

    uint64_t rows_in_view;                 /* a bit for each row of RAM */
    uint8_t unseen[PAGES][SH1106_COLUMNS]; /* lit bits that have not been in view */
    lcdc_time first_unseen;
    bool view_moved; /* while some were waiting */
    bool has_ink;
} oled;

static inline unsigned lcdc_oled_place(const oled *chip, unsigned column)
{
    return chip->now.remapped ? column : chip->columns - 1 - column;
}

/* ---- commands.c ---- */

extern const lcdc_feature lcdc_ssd1306_features[], lcdc_sh1106_features[];

/* Of a command of either chip; -1 for a code that neither has. */
int lcdc_oled_parameters(uint8_t code);

/* Names a byte that is written with D/C low, whether or not the chip takes it. */
void lcdc_oled_describe(const oled *chip, uint8_t value, lcdc_outcome *outcome);
void lcdc_oled_command(oled *chip, uint8_t value, lcdc_outcome *outcome);
void lcdc_oled_report_missing(const oled *chip, lcdc_time now, const char *instead, lcdc_outcome *outcome);

/* ---- glass.c ---- */

enum { NO_ROW = -1 };

/* The row of RAM that a row of the glass shows, or NO_ROW. */
int lcdc_oled_row_at(const oled *chip, unsigned y, unsigned scroll_steps);
void lcdc_oled_stop_scrolling(oled *chip, lcdc_time now);
void lcdc_oled_draw(const void *state, lcdc_time now, lcdc_screen *screen);

/* ---- diagnosis.c ---- */

/* Each after the chip has changed. */
void lcdc_oled_follow_write(oled *chip, unsigned page, unsigned place, lcdc_time closed);
void lcdc_oled_follow_view(oled *chip);

void lcdc_oled_finish(const void *state, lcdc_time now, lcdc_outcome *outcome);
