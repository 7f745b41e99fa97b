/* lcdcheck run: vectors through the bundled bus masters. */
#include <string.h>
#include <unistd.h>

#include "harness/base/error.h"
#include "harness/base/units.h"
#include "harness/cli/commands.h"
#include "harness/vector/run/suite.h"

enum { MOST_THREADS = 256, MOST_SHARDS = 1000000 };

static const lcdc_option_info options[] = {
    {"jobs|j", "N", "run N vectors at a time (default: one per processor)"},
    {"filter", "TEXT", "only vectors whose name contains TEXT; repeat it to narrow further"},
    {"shard", "I/N", "only the Ith of N equal shares of those, from 1/N to N/N"},
    {"list", NULL, "print the names of the chosen vectors, and run none"},
    {NULL, NULL, NULL},
};

static bool parse_threads(const char *text, unsigned *threads, lcdc_error *error)
{
    long processors = sysconf(_SC_NPROCESSORS_ONLN);
    uint64_t count = processors > 1 ? (uint64_t)processors : 1;
    if (text != NULL && (!lcdc_parse_number(text, MOST_THREADS, &count, NULL) || count == 0)) {
        return lcdc_fail(error, "--jobs takes a number from 1 to %d, not '%s'", MOST_THREADS, text);
    }
    *threads = (unsigned)count;
    return true;
}

static bool take_shard(lcdc_suite *suite, const char *text, lcdc_error *error)
{
    size_t length = strcspn(text, "/");
    uint64_t shard = 0, count = 0;
    if (text[length] != '/' || !lcdc_parse_number(text + length + 1, MOST_SHARDS, &count, NULL) ||
        !lcdc_parse_number(lcdc_arena_slice(&suite->arena, text, length), count, &shard, NULL) ||
        shard == 0) {
        return lcdc_fail(error, "--shard takes I/N with I from 1 to N, such as 2/4, not '%s'", text);
    }
    size_t before = suite->jobs.count;
    lcdc_suite_shard(suite, shard, count);
    return suite->jobs.count > 0 ||
           lcdc_fail(error, "shard %s is empty: there are fewer vectors (%zu) than shards", text, before);
}

static bool choose_vectors(const cli_invocation *invocation, lcdc_suite *suite, lcdc_error *error)
{
    if (invocation->operand_count == 0) {
        return lcdc_fail(error, "run needs a vector (.vec) or a folder of them");
    }
    for (size_t index = 0; index < invocation->operand_count; index++) {
        if (!lcdc_suite_add(suite, invocation->operands[index], invocation->options, error)) {
            return false;
        }
    }
    LCDC_EACH (setting, invocation->own) {
        if (strcmp(setting->name, "filter") == 0) {
            lcdc_suite_filter(suite, setting->value);
        }
        if (suite->jobs.count == 0) {
            return lcdc_fail(error, "--filter '%s' leaves no vector; --list without it shows their names",
                             setting->value);
        }
    }
    const char *shard = cli_value(invocation, "shard");
    return shard == NULL || take_shard(suite, shard, error);
}

static bool protect_inputs(const cli_invocation *invocation, const lcdc_suite *suite, lcdc_error *error)
{
    LCDC_EACH (plan, suite->plans) {
        const char *path = (*plan)->path;
        for (size_t index = 0; path != NULL; path = lcdc_vector_input((*plan)->vector, index++)) {
            if (!cli_protect_input(invocation, path, error)) {
                return false;
            }
        }
    }
    return true;
}

static int report(cli_invocation *invocation, const lcdc_suite *suite, lcdc_error *error)
{
    lcdc_case *cases = lcdc_arena_alloc(&invocation->arena, suite->jobs.count * sizeof *cases);

    size_t count = 0;
    LCDC_EACH (job, suite->jobs) {
        if (job->bench != NULL) {
            cases[count++] = (lcdc_case){job->name, job->bench};
        }
    }
    /* Vectors that never ran must not look passed, in any output. */
    if (count < suite->jobs.count) {
        lcdc_bench_breach(suite->jobs.items[count - 1].bench, LCDC_RULE_INCOMPLETE,
                          "interrupted: %zu later vectors did not run", suite->jobs.count - count);
    }
    return cli_commit_suite(invocation, cases, count, error);
}

static int run_suite(cli_invocation *invocation, lcdc_suite *suite, lcdc_error *error)
{
    unsigned threads = 1;
    if (!parse_threads(cli_value(invocation, "jobs"), &threads, error) ||
        !choose_vectors(invocation, suite, error)) {
        return CLI_TROUBLE;
    }
    if (cli_value(invocation, "list") != NULL) {
        LCDC_EACH (job, suite->jobs) {
            puts(job->name);
        }
        return CLI_PASS;
    }
    invocation->suite = true;
    lcdc_job *first = &suite->jobs.items[0];
    if (!protect_inputs(invocation, suite, error) ||
        !cli_check_suite_outputs(invocation, suite->jobs.count, error) ||
        (suite->jobs.count == 1 && !(lcdc_job_open(first, error) &&
                                     cli_open_reports(invocation, first->bench, first->name, NULL, error))) ||
        !lcdc_suite_run(suite, threads, cli_progress(), error)) {
        return CLI_TROUBLE;
    }
    return report(invocation, suite, error);
}

static int run(cli_invocation *invocation, lcdc_error *error)
{
    lcdc_suite suite = {0};
    int status = run_suite(invocation, &suite, error);
    cli_discard_reports(invocation);
    lcdc_suite_free(&suite);
    return status;
}

const cli_command cli_run_command = {
    .name = "run",
    .operands = "FILE|DIR...",
    .summary = "run vectors through the bundled bus-master RTL",
    .examples = "lcdcheck run vectors/hello.vec --vcd hello.vcd\n"
                "lcdcheck run vectors --filter wh1602d --filter bits=4\n"
                "lcdcheck run vectors --shard 2/4 --junit results.xml\n",
    .options = options,
    .checks = true,
    .run = run,
};
