/* Synthesizes one VHDL entity, with all beneath it, into the body of a Verilog module. */
#pragma once

#include "harness/lower/vhdl/foreign.h"
#include "harness/simulators/ghdl/front.h"

/* It is the one that the front examined last, and `top` has its ports. The paths of the files that the body
 * reads start with `files`. */
bool lcdc_entity_synthesize(lcdc_vhdl_front *front, const lcdc_top *top, const lcdc_index *verilog,
                            const char *files, lcdc_buffer *body, lcdc_error *error);
