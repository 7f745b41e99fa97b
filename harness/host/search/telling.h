/* What the automatic host did, in words and as a script. */
#pragma once

#include "harness/host/search/traffic.h"

#define LCDC_REPLAY_OPENING "# lcdcheck's host"

/* The bus, the map, and what is left to the host. */
void lcdc_tell_map(const lcdc_rig *rig, const lcdc_host_map *map, lcdc_bench *bench);

/* What the traffic did and did not cover; also as the JSON field `host`. */
void lcdc_tell_traffic(const lcdc_traffic *traffic, unsigned early_tries, lcdc_bench *bench);

/* One sentence on the last moves of a log. */
void lcdc_tell_moves(const lcdc_host_map *map, const lcdc_moves *log, lcdc_bench *bench);

/* The first lines of a script that breaks a rule under these options. */
void lcdc_tell_opening(const lcdc_options *options, lcdc_rule rule, lcdc_buffer *script);

/* Appends a script that plays a log again. `options` are those of the run. */
void lcdc_tell_script(const lcdc_rig *rig, const lcdc_options *options, const lcdc_moves *log, lcdc_rule rule,
                      lcdc_buffer *script);
