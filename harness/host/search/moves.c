#include "harness/host/search/moves.h"

#include "harness/base/units.h"

/* A probe's byte comes within the first, and a repaint within the second. */
#define QUIET (8 * LCDC_MS)
#define LONGEST_WATCH (300 * LCDC_MS)

/* Longer than any strobe's cycle, and than the time that a chip needs after its busy flag has fallen. */
#define SLACK (10 * LCDC_US)

enum { FLAGS = 64 };

lcdc_rule_set lcdc_rules_of_the_core(const lcdc_host_map *map)
{
    static const lcdc_rule always[] = {
        LCDC_RULE_ADDRESS_STABLE, LCDC_RULE_UNDEFINED_LEVEL, LCDC_RULE_NIBBLE_PAIR, LCDC_RULE_SIMULATION,
        LCDC_RULE_GLITCH,         LCDC_RULE_NO_ACK,          LCDC_RULE_FRAMING,     LCDC_RULE_INCOMPLETE,
        LCDC_RULE_HOST_DATA,      LCDC_RULE_HOST_STALL};
    lcdc_rule_set rules =
        map->keeps_waits ? LCDC_RULE_BIT(LCDC_RULE_BUSY) | LCDC_RULE_BIT(LCDC_RULE_POLL_WAIT) : 0;
    for (size_t index = 0; index < LCDC_COUNT(always); index++) {
        rules |= LCDC_RULE_BIT(always[index]);
    }
    for (lcdc_rule rule = 0; rule < (lcdc_rule)LCDC_RULE_COUNT; rule++) {
        rules |= lcdc_rule_is(rule, LCDC_WINDOW) ? LCDC_RULE_BIT(rule) : 0;
    }
    return rules | (map->starts ? LCDC_RULE_BIT(LCDC_RULE_POWER_ON) : 0);
}

uint64_t lcdc_playing_cycles(const lcdc_playing *playing, lcdc_time time)
{
    return time > 0 ? lcdc_clock_cycles(
                          lcdc_session_rig(playing->host.session)->board.clocks[playing->host.clock].hz, time)
                    : 0;
}

static uint64_t cycle_of(const lcdc_playing *playing)
{
    return lcdc_session_cycles(playing->host.session, playing->host.clock) - playing->start;
}

lcdc_playing lcdc_playing_begin(lcdc_session *session, const lcdc_host_map *map, bool judges,
                                lcdc_error *error)
{
    const lcdc_rig *rig = lcdc_session_rig(session);
    lcdc_playing playing = {.host = lcdc_host_begin(session, 0, error), .map = map, .polite = judges};
    const lcdc_clock *clock = &rig->board.clocks[playing.host.clock];
    /* A request may wait for the whole start-up. */
    playing.host.patience = (judges       ? LCDC_S
                             : map->timed ? 2 * QUIET
                                          : LONGEST_WATCH) +
                            lcdc_clock_edge(clock->hz, 2 * map->ready);
    lcdc_bench_ignore(lcdc_session_bench(session), ~lcdc_rules_of_the_core(map));
    playing.board = lcdc_scoreboard_open(lcdc_session_bench(session), judges ? map : NULL);
    playing.host.failed |= !lcdc_session_wait_reset(session, error) || !lcdc_session_wait(session, 0, error);
    lcdc_time released = rig->reset_count > 0 ? rig->reset_time : 0;
    playing.start =
        released < clock->delay ? 0 : (lcdc_clock_edges_by(clock->hz, released - clock->delay) + 1) / 2;
    return playing;
}

static void idle(lcdc_playing *playing, uint64_t cycles)
{
    if (cycles > 0) {
        lcdc_host_idle(&playing->host, cycles);
        playing->idled += cycles;
    }
}

static void enter(lcdc_playing *playing, lcdc_move move)
{
    move.gap = playing->idled;
    playing->idled = 0;
    if (playing->log != NULL && !LCDC_PUSH(*playing->log, move)) {
        playing->log = NULL;
    }
}

static void make_access(lcdc_playing *playing, const lcdc_access *access)
{
    enter(playing, (lcdc_move){.access = *access});
    playing->answer = lcdc_scoreboard_transfer(playing->board, &playing->host, access);
}

static void await_status(lcdc_playing *playing)
{
    const lcdc_status *status = &playing->map->status;
    lcdc_time end = lcdc_session_now(playing->host.session) + playing->host.patience;
    for (uint64_t waited = 0; status->mask != 0 && !lcdc_host_is_over(&playing->host);
         waited += waited / 4 + 1) {
        idle(playing, waited / 4 + 1);
        if (status->port.width == 0) {
            make_access(playing, &(lcdc_access){.reads = true, .address = status->address});
        }
        if (((status->port.width == 0 ? playing->answer : lcdc_host_look(&playing->host, status->port)) &
             status->mask) == status->idle) {
            return;
        }
        playing->host.stalled = lcdc_session_now(playing->host.session) > end;
    }
}

static void keep_waits(lcdc_playing *playing, lcdc_time pause)
{
    const lcdc_host_map *map = playing->map;
    if (!map->keeps_waits || pause > 0 || (map->drops && map->status.mask == 0)) {
        playing->idled += lcdc_scoreboard_drain(playing->board, &playing->host);
        lcdc_time now = lcdc_session_now(playing->host.session),
                  wait = playing->board->busy_until - playing->board->latest;
        /* A core that drops requests may count a longer wait than the chip needs. */
        idle(playing, lcdc_playing_cycles(playing, lcdc_later(playing->board->busy_until - now, 0) +
                                                       (map->drops ? 4 * wait : 0) + pause + SLACK));
    }
}

static void watch(lcdc_playing *playing, uint8_t byte)
{
    lcdc_session *session = playing->host.session;
    lcdc_time since = lcdc_session_now(session);
    const lcdc_scoreboard *board = playing->board;
    while (!lcdc_host_is_over(&playing->host) && lcdc_session_now(session) - since < LONGEST_WATCH &&
           (playing->map->repaints ? !board->seen.painted[byte]
                                   : lcdc_session_now(session) - lcdc_later(since, board->latest) < QUIET)) {
        idle(playing, lcdc_playing_cycles(playing, QUIET / 8));
    }
}

lcdc_slice lcdc_other_flag(const lcdc_rig *rig, unsigned index)
{
    for (size_t port = 0; port < rig->top.port_count; port++) {
        bool other = rig->other_outputs[port] != NULL && lcdc_signal_width(&rig->top.ports[port]) == 1;
        for (size_t role = 0; role < LCDC_SIGNAL_ROLES; role++) {
            other &= !lcdc_slices_overlap(rig->host->ports[role], (lcdc_slice){port, 0, 1});
        }
        if (other && index-- == 0) {
            return (lcdc_slice){port, 0, 1};
        }
    }
    return (lcdc_slice){0};
}

static void note(lcdc_playing *playing)
{
    lcdc_sighting *seen = &playing->board->seen;
    seen->answers[seen->noted] = playing->answer;
    for (unsigned index = 0; index < FLAGS; index++) {
        seen->outputs[seen->noted] |=
            lcdc_host_look(&playing->host, lcdc_other_flag(lcdc_session_rig(playing->host.session), index))
            << index;
    }
    seen->noted++;
}

void lcdc_playing_make(lcdc_playing *playing, lcdc_move *move)
{
    idle(playing, move->gap);
    move->began = cycle_of(playing);
    if (move->kind == LCDC_MOVE_WATCH) {
        watch(playing, (uint8_t)move->access.data);
    } else if (move->kind == LCDC_MOVE_NOTE) {
        note(playing);
    } else if (move->kind == LCDC_MOVE_RESET) {
        enter(playing, *move);
        lcdc_scoreboard_reset(playing->board, &playing->host);
        idle(playing, playing->map->drops ? playing->map->ready : 0);
    } else {
        if (playing->polite && playing->map->drops) {
            await_status(playing);
        }
        make_access(playing, &move->access);
    }
    move->end = cycle_of(playing);
    if (move->kind == LCDC_MOVE_ACCESS && !playing->host.stalled &&
        move->end - move->began > lcdc_playing_cycles(playing, QUIET)) {
        playing->board->seen.held_until = move->end;
    }
    if (playing->polite && move->kind == LCDC_MOVE_ACCESS) {
        keep_waits(playing, move->pause);
    }
}

bool lcdc_playing_end(lcdc_playing *playing, lcdc_sighting *seen)
{
    lcdc_host *host = &playing->host;
    if (playing->board->seen.errors == 0) {
        lcdc_scoreboard_drain(playing->board, host);
    }
    /* The last strobe's hold times, and a byte that comes once too often. */
    lcdc_host_idle(host, lcdc_playing_cycles(playing, playing->board->seen.errors != 0 ? SLACK
                                                      : playing->polite                ? QUIET
                                                                                       : 0));
    lcdc_host_judge_stall(host, "");
    lcdc_scoreboard_raise(playing->board);
    *seen = playing->board->seen;
    seen->stalled = host->stalled;
    lcdc_scoreboard_close(playing->board);
    lcdc_session_end(host->session);
    return !host->failed;
}
