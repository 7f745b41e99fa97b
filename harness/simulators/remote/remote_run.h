/* One run in Icarus or GHDL: the board's wiring, on top of the link's ports. */
#pragma once

#include "harness/simulators/remote/link.h"

/* What a run needs of a built core. */
typedef struct lcdc_hdl_core {
    lcdc_workspace space;
    lcdc_top top;
    const lcdc_board *board;
    const bool *preset; /* by port: the testbench gives it a start value, as 0 may be out of range. Or NULL */
    lcdc_output_judge *judge;
    bool staged;         /* the testbench takes the lcdc_start_phase */
    lcdc_time last_time; /* that the simulator can count to */
} lcdc_hdl_core;

/* The run-time half of an lcdc_simulator. `command` starts the simulator, and is freed. */
void *lcdc_hdl_start(lcdc_hdl_core *core, lcdc_command *command, const lcdc_run_setup *setup,
                     lcdc_error *error);
void lcdc_hdl_set(void *context, lcdc_slice input, const lcdc_value *value);
void lcdc_hdl_get(void *context, lcdc_slice slice, lcdc_value *value);
bool lcdc_hdl_advance(void *context, const lcdc_step *step, lcdc_halt *halt, lcdc_error *error);
bool lcdc_hdl_survey(void *context, lcdc_variable_visitor *visit, void *visitor);
void lcdc_hdl_stop(void *context);

/* The simulator dumps to this file in the workspace; stopping moves it to where it was asked for. */
#define LCDC_HDL_DUMP "lcdc_dump.vcd"
