/* The constructs from which Verilator builds other logic than the language says. */
#pragma once

#include "harness/simulators/verilator/tree.h"

/* The first one in a design, as "file:line: what it is"; or NULL. `harmless`, by node or NULL, marks the
 * variables whose values do not matter. */
const char *lcdc_pitfall_in(const lcdc_tree *tree, const bool *harmless);

/* Whether the node is a constant with a z in it. */
bool lcdc_is_floating_constant(const lcdc_tree *tree, size_t node);
