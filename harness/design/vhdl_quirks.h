/* VHDL that synthesis tools take and GHDL refuses, with the legal text that means the same. */
#ifndef LCDC_VHDL_SLIPS_H
#define LCDC_VHDL_SLIPS_H

#include "harness/hdl/tokens.h"

typedef struct lcdc_rewrite {
    size_t first, last; /* the tokens that `text` replaces */
    const char *text;
    const char *reading; /* for the report; NULL where an earlier one has said it */
} lcdc_rewrite;

typedef LCDC_LIST(lcdc_rewrite) lcdc_rewrites;

/* In the order of their tokens. Free the items. */
lcdc_rewrites lcdc_vhdl_slips(const lcdc_tokens *tokens, lcdc_arena *arena);

#endif
