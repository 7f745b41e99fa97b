/* The HD44780 and its clones, and the modules built on them.
 *
 *     E (E1, E2)  RS  R/W  DB7..0, or DB7..4
 *     lcdc_bench_open("wh1602d", NULL, &error)
 *
 * Not modelled: the supply's rise time, and the contrast that the duty gives. */
#pragma once

#include "models/module.h"

/* Indexes of a timing's waits. */
enum { LCDC_HD44780_CLEAR, LCDC_HD44780_HOME, LCDC_HD44780_INSTRUCTION, LCDC_HD44780_DATA };

extern const lcdc_chip_type lcdc_hd44780_chip;
extern const lcdc_module lcdc_wh1602d, lcdc_wh2002a, lcdc_wh4004a;
extern const lcdc_module lcdc_hd44780, lcdc_ks0066, lcdc_st7066, lcdc_splc780;
