/* Finds a core's map: by writing marked bytes to each low address, and seeing what reaches the pins. */
#pragma once

#include "harness/host/search/laboratory.h"

/* Fills the laboratory's map, given a run of the core left alone. `doubt` gets why it is of no use, or "". */
bool lcdc_map_probe(lcdc_laboratory *lab, const lcdc_run *alone, const char **doubt);
