/* The files that Verilator builds the model from: the design, preprocessed, as power_up.h changes it. */
#pragma once

#include "harness/simulators/cuts.h"
#include "harness/simulators/verilator/elaboration.h"

/* Writes them into `folder`, and lists their paths. Messages about them name the originals. */
bool lcdc_copies_write(const lcdc_elaboration *elaboration, const lcdc_design *design, const lcdc_cuts *cuts,
                       const char *folder, lcdc_command *paths, lcdc_setback *setback);
