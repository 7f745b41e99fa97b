/* The files that Verilator builds the model from: the design, preprocessed, as power_up.h changes it. */
#ifndef LCDC_COPIES_H
#define LCDC_COPIES_H

#include "harness/simulators/verilator/elaboration.h"

/* Writes them into `folder`, and lists their paths. Messages about them name the originals. */
bool lcdc_copies_write(const lcdc_toolchain *tools, const lcdc_design *design, const lcdc_netlist *netlist,
                       const char *folder, lcdc_command *paths, lcdc_error *error);

#endif
