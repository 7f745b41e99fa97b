/* The SED1520, and the module built on two of them. A transfer's address is page * 100h + column.
 *
 *     E (CS1, CS2) and R/W, or /WR and /RD;  /CS  A0  RES  DB7..0
 *     lcdc_bench_open("wg12232a", NULL, &error)
 *
 * Not modelled: the busy time of a command, which is over within one legal cycle, and the frame at
 * which a new start line takes effect. */
#pragma once

#include "models/module.h"

/* Indexes of a timing's waits. */
enum { LCDC_SED1520_RESET };

extern const lcdc_chip_type lcdc_sed1520_chip;
extern const lcdc_module lcdc_wg12232a, lcdc_sed1520;
