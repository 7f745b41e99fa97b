/* From the user's sources to their top and its ports, through the cache. */
#ifndef LCDC_ELABORATE_H
#define LCDC_ELABORATE_H

#include "harness/sim/verilator/netlist.h"
#include "harness/sim/verilator/toolchain.h"

/* Start it zeroed. */
typedef struct lcdc_elaboration {
    lcdc_arena arena;
    lcdc_netlist netlist;
    bool legacy;           /* it reads only as Verilog-2005 */
    lcdc_strings files;    /* all that Verilator read */
    lcdc_strings cautions; /* in pairs: label, text */
    lcdc_strings undriven; /* in pairs: signal, file:line */
    lcdc_cache_key stamp;
} lcdc_elaboration;

bool lcdc_elaborate(const lcdc_toolchain *tools, const lcdc_design *design, lcdc_elaboration *result,
                    lcdc_error *error);
void lcdc_elaboration_free(lcdc_elaboration *elaboration);

/* As a file in a cache entry. */
bool lcdc_elaboration_save(const lcdc_elaboration *elaboration, const char *path, lcdc_error *error);
bool lcdc_elaboration_load(lcdc_elaboration *elaboration, const char *path, lcdc_error *error);

#endif
