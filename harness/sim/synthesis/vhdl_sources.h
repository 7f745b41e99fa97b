/* What synthesis with GHDL would get wrong or drop in VHDL sources, and what its netlist leaves out. */
#ifndef LCDC_VHDL_SOURCES_H
#define LCDC_VHDL_SOURCES_H

#include "harness/sim/ghdl/front.h"
#include "harness/sim/synthesis/circuit.h"

/* "file:line: what it is" of something in an entity, or beneath it, that only a simulator does; or NULL. */
const char *lcdc_vhdl_sources_obstacle(lcdc_vhdl_front *front, const lcdc_unit *unit);

/* numeric_std's resize keeps the sign bit, where GHDL cuts it off. Such a gate becomes one of kind "resize".
 */
void lcdc_vhdl_sources_keep_signs(const lcdc_workspace *space, lcdc_circuit *circuit);

/* For an lcdc_body_context whose `sources` is the front. */
const char *lcdc_vhdl_sources_place(void *front, const lcdc_gate *gate);
const char *lcdc_vhdl_sources_complaint(void *front, const lcdc_gate *assertion);

#endif
