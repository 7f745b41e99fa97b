#include "harness/vector/script/script.h"

#include "harness/base/error.h"
#include "harness/bench/bench.h"
#include "harness/vector/script/actions.h"

lcdc_vector *lcdc_script_read(const char *path, lcdc_error *error)
{
    static const lcdc_verb *const tables[] = {lcdc_script_verbs, NULL};
    const lcdc_action *handshake = NULL;
    return lcdc_vector_read(path, tables, &handshake, error);
}

static bool check_ports(const lcdc_vector *script, const lcdc_session *session, lcdc_error *error)
{
    const lcdc_statement *statement = NULL;
    for (size_t index = 0; (statement = lcdc_vector_statement(script, index)) != NULL; index++) {
        if (!lcdc_statement_on_bench(statement) && !lcdc_action_check(session, statement->arguments, error)) {
            return lcdc_fail_at(error, "%s", statement->place);
        }
    }
    return true;
}

static bool play(const void *context, lcdc_session *session, lcdc_error *error)
{
    const lcdc_vector *script = context;
    lcdc_bench *bench = lcdc_session_bench(session);
    if (!check_ports(script, session, error) || !lcdc_vector_prepare(script, bench, error)) {
        return false;
    }
    lcdc_player player = {.session = session};
    lcdc_cursor cursor = {0};
    bool in_reset = true;
    const lcdc_statement *statement = NULL;
    while (!player.stopped && (statement = lcdc_vector_next(script, &cursor)) != NULL) {
        /* The opening sets are start values. Anything else would be lost on a core in reset. */
        bool timeless =
            statement->verb->run == lcdc_action_set || statement->verb->run == lcdc_action_nothing;
        if (in_reset && !timeless && !lcdc_session_wait_reset(session, error)) {
            return false;
        }
        in_reset &= timeless;
        if (lcdc_session_over(session)) {
            player.stopped = player.cut_short = true;
        } else if (!lcdc_statement_run(statement, bench, &player, error)) {
            return false;
        }
    }
    /* Expectations that were never tried must not pass. */
    if (statement != NULL && player.cut_short && !lcdc_session_interrupted(session)) {
        lcdc_bench_breach(bench, LCDC_RULE_EXPECT, "%s: the run ended before the script got past this line",
                          statement->place);
    }
    return true;
}

lcdc_stimulus lcdc_script_stimulus(const lcdc_vector *script)
{
    return (lcdc_stimulus){play, script};
}
