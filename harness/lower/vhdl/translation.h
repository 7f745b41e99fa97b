/* The fast road for VHDL: GHDL synthesizes it, and the netlist becomes Verilog. */
#ifndef LCDC_TRANSLATION_H
#define LCDC_TRANSLATION_H

#include "harness/cache/cache.h"
#include "harness/simulators/simulator.h"

#define LCDC_TRANSLATION_FILE "lcdc_synthesized.sv"

/* Start it zeroed. */
typedef struct lcdc_translation {
    lcdc_design design;    /* Verilog alone. It shares all but its files with the original */
    lcdc_strings warnings; /* in pairs: label, text */
    lcdc_cache_entry entry;
    lcdc_arena arena;
} lcdc_translation;

/* It fails where the result might be another design, unless `as_synthesized` asks for just that. Close it
 * also after a failure. */
bool lcdc_translate(const lcdc_design *design, lcdc_translation *translation, lcdc_error *error);
void lcdc_translation_close(lcdc_translation *translation);

#endif
