/* VHDL takes vendor blocks from packages such as unisim.vcomponents, which only the vendor has. Instead, each
 * such instance gets a component declaration of its own, with just the generics and ports that it names. */
#pragma once

#include "harness/design/design.h"
#include "harness/hdl/edits.h"
#include "harness/lower/vhdl/foreign.h"

/* `edits` are those of one of the design's VHDL sources, and `verilog` has all its Verilog. */
void lcdc_components_declare(const lcdc_design *design, const lcdc_index *verilog, lcdc_edits *edits);
