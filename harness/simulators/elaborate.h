/* The stage `elaborate`: from a design with a top to its core. */
#ifndef LCDC_SIMULATORS_ELABORATE_H
#define LCDC_SIMULATORS_ELABORATE_H

#include "harness/simulators/schematic/schematic.h"

/* The core stays in place, and is closed also after a failure. */
bool lcdc_elaborate(const lcdc_design *design, const lcdc_simulator *simulator, lcdc_core *core,
                    lcdc_setback *setback);
void lcdc_core_close(lcdc_core *core);

/* Made when it is first asked for. NULL where Verilator cannot read the design. */
lcdc_schematic *lcdc_core_schematic(lcdc_core *core, lcdc_error *error);

#endif
