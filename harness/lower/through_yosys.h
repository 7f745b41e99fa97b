/* Verilog that only synthesis takes, such as a port that is declared twice, rewritten by Yosys. */
#pragma once

#include "harness/simulators/simulator.h"

/* The design has its top. Its vendor blocks stay as they are. */
bool lcdc_lower_through_yosys(const lcdc_design *design, lcdc_design *lowered, lcdc_setback *setback);
