/* Finds out when a core samples the data of a read, which no pin shows.
 *
 * In a normal run the data is wrong outside the datasheet's window. If the core does just the same when
 * it is true there too, it sampled inside. Either way, moving the edge of the true data finds the moment. */
#ifndef LCDC_READS_H
#define LCDC_READS_H

#include "harness/sim/trial.h"

typedef struct lcdc_read_audit {
    lcdc_sampling sampling; /* where that is outside the window */
    bool inside;            /* it uses the data, and samples inside the window: */
    lcdc_time after_opening, after_closing;
    bool takes_idle_bus; /* what it does depends on a bus that nobody drives */
    bool interrupted;
} lcdc_read_audit;

bool lcdc_reads_audit(const lcdc_rig *rig, const lcdc_run *normal, lcdc_read_audit *audit, lcdc_error *error);

#endif
