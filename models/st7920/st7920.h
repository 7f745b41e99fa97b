/* The ST7920 behind 128x64 dots. A transfer's address is the address counter; in GDRAM, Y * 100h + X.
 *
 *     PSB high: E  R/W  RS  DB7..0 or DB7..4      PSB low: SCLK  SID  CS      both: XRESET
 *     lcdc_bench_open("st7920", NULL, &error)
 *
 * Not modelled: the Japanese and Korean masks, and the phases of the blink, for which the sheet has no time.
 */
#pragma once

#include "models/module.h"

/* Indexes of a timing's waits. */
enum { LCDC_ST7920_CLEAR, LCDC_ST7920_INSTRUCTION, LCDC_ST7920_WAKE_UP, LCDC_ST7920_PRACTICE };

extern const lcdc_chip_type lcdc_st7920_chip;
extern const lcdc_module lcdc_st7920;

lcdc_likeness lcdc_st7920_recognise(const lcdc_startup *startup);
