/* What Verilator's messages mean for the user, and for trust in its model. Each tells the hooks. */
#ifndef LCDC_CAUTIONS_H
#define LCDC_CAUTIONS_H

#include "harness/simulators/verilator/elaboration.h"

bool lcdc_cautions_of_design(const lcdc_sim_hooks *hooks, lcdc_elaboration *found, lcdc_error *error);
void lcdc_cautions_of_board(const lcdc_sim_hooks *hooks, lcdc_elaboration *found, const lcdc_board *board);
void lcdc_cautions_of_failure(const lcdc_sim_hooks *hooks, const lcdc_error *error);

#endif
