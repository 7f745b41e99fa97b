/* What a host may ask of a session: its time, its ports, and to wait. */
#include "harness/base/error.h"
#include "harness/base/units.h"
#include "harness/trial/session.h"
#include "harness/trial/session_state.h"

const lcdc_top *lcdc_session_top(const lcdc_session *session)
{
    return &session->rig->top;
}

lcdc_bench *lcdc_session_bench(const lcdc_session *session)
{
    return session->run->bench;
}

bool lcdc_session_interrupted(const lcdc_session *session)
{
    return session->run->stop == LCDC_STOP_INTERRUPTED;
}

bool lcdc_session_find_clock(const lcdc_session *session, lcdc_slice slice, size_t *clock, lcdc_error *error)
{
    const lcdc_board *board = &session->rig->board;
    for (*clock = 0; *clock < board->clock_count; ++*clock) {
        if (slice.width == 1 && lcdc_slices_overlap(slice, lcdc_tap_slice(board->clocks[*clock].tap))) {
            return true;
        }
    }
    lcdc_slice_name name = lcdc_slice_say(&session->rig->top, slice);
    return lcdc_fail(error, "%s is not a clock: add --clock %s=FREQUENCY", name.text, name.text);
}

const lcdc_rig *lcdc_session_rig(const lcdc_session *session)
{
    return session->rig;
}

lcdc_time lcdc_session_now(const lcdc_session *session)
{
    return session->now;
}

void lcdc_session_end(lcdc_session *session)
{
    session->run->stop = lcdc_session_over(session) ? session->run->stop : LCDC_STOP_HOST;
}

uint64_t lcdc_session_cycles(const lcdc_session *session, size_t clock)
{
    const lcdc_clock *own = &session->rig->board.clocks[clock];
    return session->now < own->delay ? 0 : (lcdc_clock_edges_by(own->hz, session->now - own->delay) + 1) / 2;
}

lcdc_time lcdc_session_rise(const lcdc_session *session, size_t clock, uint64_t count)
{
    const lcdc_clock *own = &session->rig->board.clocks[clock];
    return own->delay + lcdc_clock_edge(own->hz, 2 * count - 1);
}

/* Ends settled, and with the bench at the same time. */
static bool run_until(lcdc_session *session, lcdc_time end, lcdc_error *error)
{
    while (!lcdc_session_over(session) && (session->now < end || session->unsettled)) {
        if (!lcdc_session_step(session, end, error)) {
            return false;
        }
    }
    lcdc_drive drive;
    return lcdc_bench_drive(session->run->bench,
                            lcdc_later(lcdc_bench_now(session->run->bench), session->now), &drive, error);
}

static lcdc_time after(const lcdc_session *session, lcdc_time duration)
{
    return duration < LCDC_MAX_TIME - session->now ? session->now + duration : LCDC_MAX_TIME;
}

bool lcdc_session_get(lcdc_session *session, lcdc_slice port, lcdc_value *value, lcdc_error *error)
{
    bool settled = run_until(session, session->now, error);
    session->simulator->get(session->simulation, port, value);
    return settled;
}

/* The script may have injected an event, which changes what the module drives. */
static void ask_module_again(lcdc_session *session)
{
    if (session->started &&
        (session->rig->wiring.wired & session->rig->part.pins.of[LCDC_KIND_OUTPUT]) != 0) {
        session->drive_due = session->drive_due <= session->now ? session->drive_due : session->now + 1;
    }
}

bool lcdc_session_wait(lcdc_session *session, lcdc_time duration, lcdc_error *error)
{
    ask_module_again(session);
    return run_until(session, after(session, duration), error);
}

bool lcdc_session_wait_clocks(lcdc_session *session, size_t clock, uint64_t count, lcdc_error *error)
{
    if (clock >= session->rig->board.clock_count) {
        return lcdc_fail(error, "there is no clock to count: add --clock PORT=FREQUENCY");
    }
    lcdc_time end = count == 0 ? session->now
                    : count < UINT64_MAX / 4
                        ? lcdc_session_rise(session, clock, lcdc_session_cycles(session, clock) + count)
                        : LCDC_NEVER;
    return lcdc_session_wait(session, end - session->now, error);
}

bool lcdc_session_wait_outputs(lcdc_session *session, lcdc_time end, lcdc_error *error)
{
    session->step.watch_outputs = true;
    bool ran = lcdc_session_over(session) || lcdc_session_step(session, end, error);
    session->step.watch_outputs = lcdc_fingerprint_has_begun(&session->run->fingerprint);
    return ran;
}

/* A simulator can watch all other outputs at full speed, and any port a clock at a time. */
static bool is_other_output(const lcdc_rig *rig, lcdc_slice port)
{
    const uint32_t *mask = rig->other_outputs[port.port];
    bool other = mask != NULL;
    for (unsigned bit = port.first; other && bit < port.first + port.width; bit++) {
        other = bit < LCDC_VALUE_BITS && (mask[bit / 32] >> bit % 32 & 1U) != 0;
    }
    return other;
}

bool lcdc_session_wait_for(lcdc_session *session, lcdc_slice port, const lcdc_value *value, lcdc_time timeout,
                           bool *reached, lcdc_error *error)
{
    lcdc_time end = after(session, timeout);
    lcdc_value found;
    ask_module_again(session);
    bool ran = true;
    while (ran && (ran = lcdc_session_get(session, port, &found, error))) {
        *reached = lcdc_value_equal(&found, value);
        if (*reached || session->now >= end || lcdc_session_over(session)) {
            break;
        }
        bool quick = is_other_output(session->rig, port);
        session->step.watch = quick ? (lcdc_slice){0} : port;
        ran = (quick ? lcdc_session_wait_outputs : lcdc_session_step)(session, end, error);
        session->step.watch = (lcdc_slice){0};
    }
    return ran;
}

bool lcdc_session_wait_reset(lcdc_session *session, lcdc_error *error)
{
    return session->release_due == LCDC_NEVER || run_until(session, session->release_due, error);
}
