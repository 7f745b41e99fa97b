/* The KS0108, two or three to a board, each with 64x64 dots. A transfer's address is page * 100h + column.
 *
 *     E  R/W  RS (D/I)  CS1 CS2 CS3  RSTB  DB7..0
 *     lcdc_bench_open("ks0108", NULL, &error)
 *
 * Not modelled: the ADC strap, which no listed board has, and the frame at which a new start line takes
 * effect. */
#pragma once

#include "models/module.h"

/* Indexes of a timing's waits. */
enum { LCDC_KS0108_ACCESS };

extern const lcdc_chip_type lcdc_ks0108_chip;
extern const lcdc_module lcdc_ks0108;
