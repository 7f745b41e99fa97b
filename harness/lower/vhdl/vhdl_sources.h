/* What synthesis with GHDL would get wrong or drop in VHDL sources, and what its netlist leaves out. */
#pragma once

#include "harness/lower/vhdl/circuit.h"
#include "harness/simulators/ghdl/front.h"

/* "file:line: what it is" of something in an entity, or beneath it, that only a simulator does; or NULL. */
const char *lcdc_vhdl_sources_obstacle(lcdc_vhdl_front *front, const lcdc_unit *top);

/* "file:line" of a token of all sources. */
const char *lcdc_vhdl_sources_place_of(const lcdc_vhdl_front *front, size_t at);

/* The source from a gate's place on, or "". */
const char *lcdc_vhdl_sources_text(const lcdc_vhdl_front *front, const lcdc_gate *gate);

/* "file:line" of a gate, as the user knows it. */
const char *lcdc_vhdl_sources_place(const lcdc_vhdl_front *front, const lcdc_gate *gate);

/* What an assertion says if it ends the run; "" if it does not, and NULL if that cannot be told. */
const char *lcdc_vhdl_sources_complaint(const lcdc_vhdl_front *front, const lcdc_gate *assertion);
