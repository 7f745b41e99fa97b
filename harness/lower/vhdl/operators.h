/* Our own versions of the operators and functions that GHDL's synthesis gets wrong or lacks. An alias at the
 * start of each architecture and package body hides the library's, so the compiler picks them by type. */
#pragma once

#include "harness/base/buffer.h"
#include "harness/design/design.h"

/* Their package, which is the last of the sources. */
#define LCDC_OPERATORS "lcdc_operators"

typedef struct lcdc_operators {
    const lcdc_design *design;
    lcdc_strings users, written; /* the functions that the user declares, and ours so far */
    lcdc_buffer declarations, bodies;
} lcdc_operators;

lcdc_operators lcdc_operators_of(const lcdc_design *design);

/* The declarations with which an architecture or a package body is to start, on one line. */
const char *lcdc_operators_aliases(lcdc_operators *all, const lcdc_source *source, const lcdc_unit *body);

/* Adds the package that those aliases name. */
void lcdc_operators_supply(const lcdc_operators *all, lcdc_design *vhdl);
