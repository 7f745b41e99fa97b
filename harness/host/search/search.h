/* The automatic host: finds a core's map, looks for its faults, and hands one over as a short run. */
#pragma once

#include "harness/host/search/map.h"
#include "harness/trial/trial.h"

/* `run` is that of the core left alone, and may become the host's. `replay` gets a script for a fault. */
bool lcdc_host_search(lcdc_rig *rig, const char *dump, lcdc_run *run, lcdc_buffer *replay, lcdc_error *error);

/* Only the map, for a script. */
bool lcdc_host_map_of(lcdc_rig *rig, lcdc_host_map *map, lcdc_error *error);
