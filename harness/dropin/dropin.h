/* One drop-in module in a user's own simulation, whichever the simulator.
 *
 * This is the program's front end there: it prints the report, and it ends the process with status 2
 * on a bad parameter. After a verdict other than pass, an exit with status 0 becomes 1. */
#pragma once

#include "harness/dropin/ticks.h"

/* lcdc_connector's pins are lcdcheck.h's, with db_oe in the place of BUSY. */
#define LCDC_DROPIN_DB_OE 0x10000U

typedef struct lcdc_dropin_setup {
    const char *path; /* of the lcdc_connector inside the user's instance */
    const char *connector, *module, *options, *reports;
    int db_width;
    bool has_db_oe;
    int precision;
    bool can_wait; /* the simulator comes back at the very tick that it is asked to */
} lcdc_dropin_setup;

typedef struct lcdc_dropin lcdc_dropin;

lcdc_dropin *lcdc_dropin_open(const lcdc_dropin_setup *setup);
lcdc_answer lcdc_dropin_step(lcdc_dropin *dropin, uint64_t tick, lcdc_pins pins);

/* How many breaches so far fail the run. */
int lcdc_dropin_errors(const lcdc_dropin *dropin);

/* A tick before the last step's stands for that one. A module that is still open when the process
 * exits is closed then. */
void lcdc_dropin_close(lcdc_dropin *dropin, uint64_t tick);
