/* The stage `elaborate`: from a design with a top to its core. */
#pragma once

#include "harness/simulators/schematic/schematic.h"

/* The core stays in place, and is closed also after a failure. */
bool lcdc_elaborate(const lcdc_design *design, const lcdc_simulator *simulator, lcdc_core *core,
                    lcdc_setback *setback);
void lcdc_core_close(lcdc_core *core);
