/* From the user's sources to their top and its ports, through the cache. */
#ifndef LCDC_ELABORATION_H
#define LCDC_ELABORATION_H

#include "harness/simulators/verilator/netlist.h"
#include "harness/simulators/verilator/toolchain.h"

/* Start it zeroed. */
typedef struct lcdc_elaboration {
    lcdc_arena arena;
    lcdc_netlist netlist;
    bool legacy;           /* it reads only as Verilog-2005 */
    lcdc_strings files;    /* all that Verilator read */
    const char *messages;  /* Verilator's */
    const char *other_top; /* what to say of one that was passed over, or "" */
    lcdc_cache_key stamp;
} lcdc_elaboration;

/* `tree` is NULL, or has an arena and gets the whole design. */
bool lcdc_elaborate(const lcdc_toolchain *tools, const lcdc_design *design, lcdc_elaboration *result,
                    lcdc_tree *tree, lcdc_error *error);
void lcdc_elaboration_free(lcdc_elaboration *elaboration);

#endif
