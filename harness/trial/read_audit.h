/* Finds out when a core samples the data of its reads, which no pin shows.
 *
 * In a normal run the bus is wrong in every bit outside the datasheet's window. The whole run is repeated
 * with a generous bus, which is true there too. If the core does just the same, it sampled inside every
 * window. If not, ending the generosity at earlier and earlier times finds the first sample outside. */
#pragma once

#include "harness/trial/trial.h"

typedef struct lcdc_read_audit {
    lcdc_sample stray; /* the first outside a window */
    bool inside;       /* there is none, and its first reads are sampled here: */
    lcdc_time after_opening, after_closing;
    char followers[400]; /* when those outputs were judged that follow the bus, or "" */
    char doubt[200];     /* why not all was checked, or "" */
    bool interrupted;
} lcdc_read_audit;

bool lcdc_reads_audit(lcdc_rig *rig, const lcdc_run *normal, lcdc_read_audit *audit, lcdc_error *error);
