/* The RA8820, and the module built on it. A transfer's address is the cursor: Y * 100h + X.
 *
 *     /WR and /RD, or EN and R/W;  /CS  C/D  /RESET  DB7..0;  from the chip: BUSY  INT
 *     lcdc_bench_open("wg240128r5", NULL, &error)
 *
 * No manual of the chip is public, so much here is assumed: see the list in chip.c. Not modelled: its
 * font ROM, CLK_OUT, the touch panel's converter and the contrast current. */
#pragma once

#include "models/module.h"

/* System clocks of BUSY for each byte that goes into RAM, unless the setup gives another number. */
enum { LCDC_RA8820_BUSY_CLOCKS = 4 };

extern const lcdc_chip_type lcdc_ra8820_chip;
extern const lcdc_module lcdc_wg240128r5, lcdc_ra8820;
