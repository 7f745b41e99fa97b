/* The SED1520, and the module built on two of them. A transfer's address is page * 100h + column.
 *
 * Not modelled: the busy time of a command, which is over within one legal cycle, and the frame at
 * which a new start line takes effect. */
#ifndef LCDC_SED1520_H
#define LCDC_SED1520_H

#include "models/module.h"

/* Indexes of a timing's waits. */
enum { LCDC_SED1520_RESET };

extern const lcdc_chip_type lcdc_sed1520_chip;
extern const lcdc_module lcdc_wg12232a, lcdc_sed1520;

#endif
