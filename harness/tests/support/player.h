/* A bus master in C, for tests that drive a bench directly and then read its reports. */
#pragma once

#include "harness/report/format.h"
#include "harness/tests/support/support.h"

/* Markup, a terminal escape, broken UTF-8 and a VCD keyword. */
#define HOSTILE_TEXT "</script><script>alert(1)</script>]]>&\"'\033[2J\xFF $end"

typedef struct player {
    lcdc_bench *bench;
    lcdc_time now;
    lcdc_pins pins;
    uint32_t strobe;              /* the E line of a 6800 bus */
    lcdc_time setup, width, hold; /* around the strobe; generous at first */
    lcdc_time rest;               /* after it */
    lcdc_target style;            /* for reports that are opened from now on */
    lcdc_report *reports[8];
    size_t report_count;
} player;

/* `options` are the command line's. */
player player_open(const char *options);

/* Before the first pins. The report is a file in the scratch folder, once the player has finished. */
void player_report(player *master, const char *format_name, const char *file);

/* Applies `pins`, then lets time pass. */
void player_hold(player *master, lcdc_time duration);

void player_write(player *master, bool data, uint8_t value);
void player_read(player *master, bool data);
void player_print(player *master, const char *text);

/* Waits out the power-on time, and sets an HD44780 to 8 bits, two lines and display on: 5 transfers. */
void player_wake(player *master);

void player_finish(player *master);

/* Writes one more report of a finished run, and returns it. */
const char *player_render(player *master, const char *format_name);
