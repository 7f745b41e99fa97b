/* What a source needs besides the modules that it instantiates. */
#ifndef LCDC_DEPENDENCIES_H
#define LCDC_DEPENDENCIES_H

#include "harness/hdl/index.h"
#include "harness/simulators/simulator.h"

/* Marks the files with the includes, packages, architectures and macros of those that are needed. */
void lcdc_need_dependencies(const lcdc_design *design, lcdc_pool *pool);

#endif
