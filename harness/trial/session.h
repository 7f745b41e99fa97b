/* One run of a core from time 0, with a bench on its pins. */
#pragma once

#include "harness/rig/request.h"

const lcdc_top *lcdc_session_top(const lcdc_session *session);

/* Up to date with the run whenever a call below has returned. */
lcdc_bench *lcdc_session_bench(const lcdc_session *session);

/* The run is over: the core ended it, --time has passed, or the user interrupted it. Waiting then
 * does nothing, and succeeds. */
bool lcdc_session_over(const lcdc_session *session);

/* Whether that was the user's Ctrl-C. */
bool lcdc_session_interrupted(const lcdc_session *session);

/* The clock on a slice, for lcdc_session_wait_clocks(). The main clock is 0. */
bool lcdc_session_find_clock(const lcdc_session *session, lcdc_slice slice, size_t *clock, lcdc_error *error);

/* Takes effect now, just after any clock edge of this time, as a register of the host's would.
 * Refuses an output, a clock and an LCD pin. */
bool lcdc_session_set(lcdc_session *session, lcdc_slice input, const lcdc_value *value, lcdc_error *error);

/* Settles first, so it sees the effect of what was set. */
bool lcdc_session_get(lcdc_session *session, lcdc_slice port, lcdc_value *value, lcdc_error *error);

bool lcdc_session_wait(lcdc_session *session, lcdc_time duration, lcdc_error *error);

/* Ends just after the `count`th rising edge from now. */
bool lcdc_session_wait_clocks(lcdc_session *session, size_t clock, uint64_t count, lcdc_error *error);

/* Ends as soon as the port has the value, which may be at once, or after `timeout`. */
bool lcdc_session_wait_for(lcdc_session *session, lcdc_slice port, const lcdc_value *value, lcdc_time timeout,
                           bool *reached, lcdc_error *error);

/* Waits for the release of the reset, if there is one and it is still to come. */
bool lcdc_session_wait_reset(lcdc_session *session, lcdc_error *error);

/* Ends at the time `end`, or sooner if an output that is no pin of the LCD may have changed. */
bool lcdc_session_wait_outputs(lcdc_session *session, lcdc_time end, lcdc_error *error);

/* Asserts the core's resets, or releases them. */
void lcdc_session_drive_resets(lcdc_session *session, bool asserted);

/* Ends the run here. */
void lcdc_session_end(lcdc_session *session);

lcdc_time lcdc_session_now(const lcdc_session *session);
const struct lcdc_rig *lcdc_session_rig(const lcdc_session *session);

/* How often a clock has risen so far, and when it does so for the `count`th time. */
uint64_t lcdc_session_cycles(const lcdc_session *session, size_t clock);
lcdc_time lcdc_session_rise(const lcdc_session *session, size_t clock, uint64_t count);
