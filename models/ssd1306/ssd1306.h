/* The OLED controllers SSD1306 and SH1106. A transfer's address is page * 100h + column.
 *
 *     SCLK SDIN [D/C] [/CS],  SCL SDA,  or a 6800 or 8080 bus;  /RES
 *     lcdc_bench_open("ssd1306", NULL, &error)
 *
 * Not modelled: brightness, so that contrast, fading and blinking leave the dots as they are; the supplies
 * and the 100 ms that the glass takes to light. */
#pragma once

#include "models/module.h"

/* Indexes of a timing's waits. */
enum { LCDC_OLED_RESET_PULSE, LCDC_OLED_RESET, LCDC_OLED_START_UP };

extern const lcdc_chip_type lcdc_ssd1306_chip, lcdc_sh1106_chip;
extern const lcdc_module lcdc_ssd1306, lcdc_sh1106;

lcdc_likeness lcdc_ssd1306_recognise(const lcdc_startup *startup);
lcdc_likeness lcdc_sh1106_recognise(const lcdc_startup *startup);
