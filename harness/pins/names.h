/* Signal names as words, so that LCD_EN, lcdEn and o_lcd_en can be recognised alike. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum { LCDC_NAME_WORDS = 16, LCDC_NAME_WORD_SIZE = 24 };

typedef struct lcdc_name {
    size_t count;
    char words[LCDC_NAME_WORDS][LCDC_NAME_WORD_SIZE]; /* lower case; what does not fit is cut */
} lcdc_name;

/* Splits at punctuation, between letters and digits, and before a capital that follows a small letter:
 * "iCLK_50MHZ" is i clk 50 mhz, "Clock_100kHz" is clock 100 khz, and "nRST" is n rst. "lcd" always
 * is a word by itself: "LCDdata" is lcd data. */
void lcdc_name_split(const char *text, lcdc_name *name);

/* Whether any word of the name is: lcdc_name_has(&name, "clk clock"). */
bool lcdc_name_has(const lcdc_name *name, const char *choices);

/* Whether the name says that it is active low: rst_n, rstn, nRST, rst_ni, reset_b, oe_l, /WR, RES#. */
bool lcdc_name_active_low(const char *text);
