/* From a design to its top's ports, through the cache. */
#pragma once

#include "harness/simulators/verilator/netlist.h"
#include "harness/simulators/verilator/toolchain.h"

/* Start it zeroed. */
typedef struct lcdc_elaboration {
    lcdc_arena arena;
    lcdc_toolchain tools;
    lcdc_netlist netlist;
    bool legacy;          /* it reads only as Verilog-2005 */
    lcdc_strings files;   /* all that Verilator read */
    const char *messages; /* Verilator's */
    lcdc_cache_key stamp;
} lcdc_elaboration;

/* `tree` is NULL, or has an arena and gets the whole design. Close it also after a failure. */
bool lcdc_elaboration_open(const lcdc_design *design, lcdc_elaboration *result, lcdc_tree *tree,
                           lcdc_setback *setback);
void lcdc_elaboration_close(lcdc_elaboration *elaboration);
