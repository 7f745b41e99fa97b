/* Keeps a vector's time, and passes the master's pins, or raw ones, to a bench.
 *
 * A false return with `stopped` set is no trouble: the vector ends there, and what it has is reported. */
#pragma once

#include "harness/base/progress.h"
#include "harness/bench/bench.h"
#include "harness/vector/run/master.h"

typedef struct lcdc_driver {
    lcdc_bench *bench;
    const lcdc_progress *progress;
    lcdc_master master;  /* as the vector set it up, before any retiming */
    lcdc_request target; /* only the chips count */
    const char *place;   /* of the statement that is running */
    bool stopped;

    lcdc_time now;
    lcdc_pins pins;
    lcdc_drive answer;      /* as of lcdc_driver_settle() */
    lcdc_time pins_applied; /* when they last changed */
    lcdc_time bench_time;   /* `now`, or 1 ps later once the module has been asked to answer */

    lcdc_rtl *rtl;
    lcdc_rtl_inputs inputs;
    lcdc_rtl_outputs outputs;
    bool started;          /* the master has had its reset */
    bool clocked;          /* it has the pins, and its clock runs */
    uint64_t cycle;        /* the coming edge */
    uint64_t module_cycle; /* the first edge at which the module's pins may have changed */
    uint64_t ticks;        /* the edges that were simulated: idle ones are skipped */
    uint64_t ready_cycle;  /* when the module's latest work ends */
    uint64_t patience;     /* the most cycles to wait for the master beyond that */
    lcdc_listener listener;
} lcdc_driver;

/* `driver` has its bench, which is connected, progress and master; the rest is zero. Close it
 * whatever this returns. */
bool lcdc_driver_open(lcdc_driver *driver, lcdc_error *error);
void lcdc_driver_close(lcdc_driver *driver);

/* ---- Through the master, which starts when it is first needed ---- */

bool lcdc_driver_reset(lcdc_driver *driver, lcdc_error *error);
bool lcdc_driver_await_ready(lcdc_driver *driver, lcdc_error *error);

/* Ends at the closing edge of the last strobe. For a read, `value` gets what the RTL returned. */
bool lcdc_driver_transfer(lcdc_driver *driver, bool read, bool data, uint8_t *value, lcdc_error *error);

bool lcdc_driver_retime(lcdc_driver *driver, const lcdc_master *master, lcdc_error *error);

/* ---- Raw ---- */

/* Lets the master finish and stops its clock until the next transfer. */
bool lcdc_driver_take_pins(lcdc_driver *driver, lcdc_error *error);
bool lcdc_driver_set_pins(lcdc_driver *driver, lcdc_pins pins, lcdc_error *error);

/* ---- Either ---- */

/* Reports progress, and stops the vector if that asks for it. */
bool lcdc_driver_carry_on(lcdc_driver *driver);

bool lcdc_driver_wait(lcdc_driver *driver, lcdc_time time, lcdc_error *error);

/* Brings the bench to the present, with the module's answer to the latest change. */
bool lcdc_driver_settle(lcdc_driver *driver, lcdc_error *error);
