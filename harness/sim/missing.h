/* Asking for all that is missing at once. */
#ifndef LCDC_MISSING_H
#define LCDC_MISSING_H

#include "lcdcheck.h"

/* Appends the options that a refusal asks for, each with a blank before it: the first that it offers for each
 * pin, and each clock. What the user must fill in is in capitals. */
void lcdc_missing_options(const char *message, char *options, size_t size);

#endif
