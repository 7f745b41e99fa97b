/* Cuts the moves that led to a fault down to a few that still break the same rule. */
#pragma once

#include "harness/host/search/laboratory.h"

/* False on failure. */
bool lcdc_moves_shrink(lcdc_laboratory *lab, lcdc_rule rule, lcdc_moves *moves);
