/* VHDL takes vendor blocks from packages such as unisim.vcomponents, which only the vendor has. Instead, each
 * such instance gets a component declaration of its own, with just the generics and ports that it names. */
#ifndef LCDC_COMPONENTS_H
#define LCDC_COMPONENTS_H

#include "harness/lower/vhdl/foreign.h"

/* Appends a copy of `source` in which lines keep their numbers. `all` are the tokens of all VHDL files. */
void lcdc_components_declare(const char *source, const lcdc_tokens *all, const lcdc_foreigners *verilog,
                             lcdc_arena *arena, lcdc_buffer *copy);

#endif
