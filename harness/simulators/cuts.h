/* Logic that cannot reach the LCD, and how it is taken out of our copy of a Verilog source. */
#pragma once

#include "harness/hdl/edits.h"

/* Both lists are sorted by strcmp(). */
typedef struct lcdc_cuts {
    lcdc_strings processes; /* "file:line" of an always or initial block */
    lcdc_strings nets;      /* "module.name": what is assigned to it becomes all ones */
} lcdc_cuts;

int lcdc_cuts_order(const void *a, const void *b);

/* The edits' tokens are those of `text`, which is the file `path` until a `line directive says otherwise. */
void lcdc_cuts_make(const lcdc_cuts *cuts, const char *path, const char *text, lcdc_edits *edits);
