/* What the text of the sources calls the bits of a header, for where there are no wires to follow. */
#pragma once

#include "harness/simulators/simulator.h"

enum { LCDC_MAX_ALIASES = 64 };

/* Another name for some bits of an output. */
typedef struct lcdc_alias {
    const char *name;
    lcdc_slice slice;
} lcdc_alias;

/* From each line of the sources that names one output, or part of one, and whose comment is one word or ends
 * with one in brackets. Such as "JB[6]: enable (E)". Returns how many. */
size_t lcdc_aliases_in_comments(const lcdc_design *design, const lcdc_top *top, lcdc_arena *arena,
                                lcdc_alias found[LCDC_MAX_ALIASES]);

/* From "lcd_e => gpio(6)" in VHDL's port maps, and from "gpio(6) <= lcd_e;". */
size_t lcdc_aliases_in_vhdl(const lcdc_design *design, const lcdc_top *top, lcdc_arena *arena,
                            lcdc_alias found[LCDC_MAX_ALIASES]);

/* From the project's own labels, such as Tiny Tapeout's. */
size_t lcdc_aliases_in_project(const lcdc_design *design, const lcdc_top *top, lcdc_arena *arena,
                               lcdc_alias found[LCDC_MAX_ALIASES]);
