/* Where GHDL's netlist is not the design: mended if the netlist shows enough, and else found. */
#pragma once

#include "harness/lower/vhdl/circuit.h"
#include "harness/simulators/ghdl/front.h"

void lcdc_faults_mend(lcdc_vhdl_front *front, lcdc_circuit *circuit);

/* "file:line: what may be wrong", or NULL. */
const char *lcdc_faults_find(lcdc_vhdl_front *front, const lcdc_circuit *circuit);

/* Of a circuit whose arrays are registers: whether memories would be much faster, and GHDL gets them right.
 * It takes every dimension for a power of two. */
bool lcdc_faults_allow_memories(const lcdc_circuit *circuit);
