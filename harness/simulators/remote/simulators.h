/* The four-state simulators. Each runs in a process of its own, around a generated testbench that holds
 * the clocks, and is driven through the VPI library: see harness/dropin/protocol.h. */
#ifndef LCDC_SIMULATORS_H
#define LCDC_SIMULATORS_H

#include <limits.h>

#include "harness/simulators/simulator.h"

/* The path of the VPI library, which a build without vpi_user.h lacks. */
bool lcdc_vpi_library(char path[PATH_MAX], lcdc_error *error);

#endif
