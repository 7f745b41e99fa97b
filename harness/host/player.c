/* Plays a script from its first line to its last. */
#include "harness/base/error.h"
#include "harness/host/actions.h"
#include "harness/host/script.h"
#include "harness/vector/inside.h"

/* For the last transfer of a script that has failed. */
#define LAST_MOMENT (10 * LCDC_MS)

static bool is_on_bus(const lcdc_statement *statement)
{
    const lcdc_verb *verb = statement->verb;
    return verb->run == lcdc_action_write || verb->run == lcdc_action_read || verb->run == lcdc_action_poll ||
           verb->run == lcdc_action_reset || verb->run == lcdc_action_check_host;
}

bool lcdc_script_checks_host(const lcdc_vector *script)
{
    bool checks = false;
    LCDC_EACH (statement, script->actions) {
        checks |= statement->verb->run == lcdc_action_check_host;
    }
    return checks;
}

/* A bus and a serial line are idle from time 0. */
static bool prepare(lcdc_player *player, const lcdc_statement *statement, lcdc_error *error)
{
    const lcdc_rig *rig = lcdc_session_rig(player->session);
    if (statement->on_bench) {
        return true;
    }
    if (!is_on_bus(statement)) {
        const lcdc_action *action = statement->arguments;
        lcdc_value byte;
        bool fits = lcdc_action_fits_ports(player, action, error),
             serial = statement->verb->run == lcdc_action_uart;
        for (size_t at[2] = {0}; fits && serial && at[0] < action->item_count;) {
            fits = lcdc_action_next_item(player, action, at, CHAR_BIT, &byte, error);
        }
        return fits && (!serial || lcdc_action_set(player, statement, error));
    }
    if (rig->host == NULL || rig->board.clock_count == 0) {
        return lcdc_fail(error,
                         "%s has no bus with a clock that lcdcheck knows by its ports; drive it with set, "
                         "handshake and send",
                         rig->top.name);
    }
    if (player->board == NULL) {
        player->host = lcdc_host_begin(player->session, LCDC_S, error);
        player->board = lcdc_scoreboard_open(lcdc_session_bench(player->session), rig->host->map);
    }
    return lcdc_action_fits_bus(player, statement, error);
}

static bool has_failed(const lcdc_bench *bench)
{
    const lcdc_finding *finding = NULL;
    bool failed = false;
    for (size_t index = 0; (finding = lcdc_bench_finding(bench, index)) != NULL; index++) {
        failed |= (finding->rule == LCDC_RULE_EXPECT || finding->rule >= LCDC_RULE_HOST_DATA) &&
                  finding->severity == LCDC_ERROR;
    }
    return failed;
}

static bool run_statement(lcdc_player *player, const lcdc_statement *statement, lcdc_error *error)
{
    if (player->board != NULL && !is_on_bus(statement)) {
        lcdc_host_idle(&player->host, 0);
    }
    bool ran = !player->host.failed &&
               (player->host.stalled ||
                lcdc_statement_run(statement, lcdc_session_bench(player->session), player, error));
    lcdc_host_judge_stall(&player->host, statement->place);
    player->stopped |= player->host.stalled;
    player->cut_short |= is_on_bus(statement) && lcdc_session_over(player->session);
    return ran;
}

static bool play_all(lcdc_player *player, const lcdc_vector *script, lcdc_error *error)
{
    lcdc_session *session = player->session;
    lcdc_cursor cursor = {0};
    bool in_reset = true;
    const lcdc_statement *statement = NULL;
    while (!player->stopped && !player->cut_short &&
           (statement = lcdc_vector_next(script, &cursor)) != NULL) {
        /* The opening sets are start values. Anything else would be lost on a core in reset. */
        bool timeless =
            statement->verb->run == lcdc_action_set || statement->verb->run == lcdc_action_nothing;
        if (in_reset && !timeless && !lcdc_session_wait_reset(session, error)) {
            return false;
        }
        in_reset &= timeless;
        player->cut_short = lcdc_session_over(session);
        if (!player->cut_short && !run_statement(player, statement, error)) {
            return false;
        }
    }
    /* Expectations that were never tried must not pass. */
    if (statement != NULL && player->cut_short && !lcdc_session_interrupted(session)) {
        lcdc_bench_breach(lcdc_session_bench(session), LCDC_RULE_EXPECT,
                          "%s: the run ended before the script got past this line", statement->place);
    }
    if (player->board != NULL && !player->host.stalled) {
        lcdc_scoreboard_drain(player->board, &player->host);
        lcdc_host_idle(&player->host, 0);
        player->host.failed |= player->board->map != NULL && !lcdc_session_wait(session, LAST_MOMENT, error);
        lcdc_host_judge_stall(&player->host, "");
    }
    return !player->host.failed;
}

static bool play(const void *context, lcdc_session *session, lcdc_error *error)
{
    const lcdc_vector *script = context;
    const lcdc_run_request *request = lcdc_session_rig(session)->request;
    lcdc_player player = {.session = session};
    bool played = true;
    LCDC_EACH (statement, script->actions) {
        played =
            played && (prepare(&player, statement, error) || lcdc_fail_at(error, "%s", statement->place));
    }
    player.random = request->host.seed;
    played = played && lcdc_vector_prepare(script, lcdc_session_bench(session), error) &&
             play_all(&player, script, error);
    lcdc_scoreboard_close(player.board);
    if (played && request->time == LCDC_NEVER && has_failed(lcdc_session_bench(session))) {
        played = lcdc_session_wait(session, LAST_MOMENT, error);
        lcdc_session_end(session);
    }
    return played;
}

lcdc_stimulus lcdc_script_stimulus(const lcdc_vector *script)
{
    return (lcdc_stimulus){play, script};
}
