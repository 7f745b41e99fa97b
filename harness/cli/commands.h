/* The subcommands, and what each is handed. Only this folder prints or handles signals. */
#pragma once

#include "harness/base/arena.h"
#include "harness/base/error.h"
#include "harness/base/list.h"
#include "harness/base/progress.h"
#include "harness/bench/terms/options.h"
#include "harness/report/format.h"

enum { CLI_PASS = 0, CLI_FAIL = 1, CLI_TROUBLE = 2 };

typedef struct cli_invocation {
    lcdc_arena arena;
    lcdc_options *options;           /* those that shape the check */
    LCDC_LIST(lcdc_setting) own;     /* the command's own, in order */
    LCDC_LIST(lcdc_setting) given;   /* those and the check options; the value of a flag is NULL */
    LCDC_LIST(lcdc_setting) outputs; /* format and path */
    bool coverage, wants_help;
    bool suite; /* outputs that can hold several vectors are left to cli_commit_suite() */
    const char *const *operands;
    size_t operand_count;
    const char *const *words; /* all that was typed after the program's name, up to the operands' end */
    LCDC_LIST(lcdc_report *) reports;
} cli_invocation;

typedef struct cli_command {
    const char *name;
    const char *operands; /* "FILE..." */
    const char *summary;
    const char *examples;
    /* A name of one letter is a short option; "jobs|j" has both forms, and is known as "jobs". */
    const lcdc_option_info *options;
    bool checks; /* it also takes the check and output options */
    /* Returns the exit status; with CLI_TROUBLE, `error` is printed. */
    int (*run)(cli_invocation *invocation, lcdc_error *error);
} cli_command;

extern const cli_command cli_sim_command, cli_prove_command, cli_run_command, cli_trace_command,
    cli_view_command, cli_flags_command, cli_modules_command, cli_rules_command;
extern const cli_command *const cli_commands[]; /* in the order of the help; ends with NULL */

/* lcdc_fail() for a function that returns an exit status. */
#define cli_refuse(...) (lcdc_error_set(__VA_ARGS__), CLI_TROUBLE)

/* The last value of one of the command's own options, "" for a flag, or NULL. */
const char *cli_value(const cli_invocation *invocation, const char *name);
lcdc_strings cli_values(cli_invocation *invocation, const char *name); /* all of them */

/* Refuses if an output would overwrite this input. Operands and --expect-image are already covered. */
bool cli_protect_input(const cli_invocation *invocation, const char *path, lcdc_error *error);

/* Opens the terminal report and every output on a connected bench, discarding any opened before.
 * `name` and `core_signals` are as in lcdc_target. */
bool cli_open_reports(cli_invocation *invocation, lcdc_bench *bench, const char *name,
                      const char *core_signals, lcdc_error *error);

/* Reports that were not committed must be discarded before their bench is closed. */
void cli_discard_reports(cli_invocation *invocation);

/* Writes them for the finished bench, and returns the exit status. */
int cli_commit_reports(cli_invocation *invocation, lcdc_bench *bench, lcdc_error *error);

/* The same for several vectors; an output that cannot hold a suite needs `count` to be 1, and is
 * opened with cli_open_reports() before that vector runs. */
bool cli_check_suite_outputs(const cli_invocation *invocation, size_t count, lcdc_error *error);
int cli_commit_suite(cli_invocation *invocation, const lcdc_case *cases, size_t count, lcdc_error *error);

/* Adds the field `inputs`, if an output will show it. `tools` are the programs that took part. */
void cli_attach_inputs(const cli_invocation *invocation, const lcdc_strings *files, const lcdc_strings *tools,
                       lcdc_bench *bench);

/* An option as the words of a command line. */
void cli_add_option(lcdc_arena *arena, const lcdc_setting *option, lcdc_strings *words);

/* Draws the progress line on a terminal, and answers false after Ctrl-C. Safe from any thread. */
const lcdc_progress *cli_progress(void);
bool cli_interrupted(void);

/* ---- For main() ---- */

/* Each but "coverage" is named after the report format that it writes. */
extern const lcdc_option_info cli_output_options[];

/* Sets `wants_help` and stops early on -h or --help. argv[0] is the command's name. */
bool cli_parse(const cli_command *command, int argc, char **argv, cli_invocation *invocation,
               lcdc_error *error);
void cli_invocation_free(cli_invocation *invocation);

/* Refuses outputs that collide with each other or with an input. */
bool cli_check_outputs(const cli_invocation *invocation, lcdc_error *error);

void cli_print_overview(FILE *stream);
void cli_print_help(const cli_command *command);
void cli_print_manual(void);

typedef struct cli_spelling {
    char text[96];
} cli_spelling;

/* "-j, --jobs N" */
cli_spelling cli_spell_option(const lcdc_option_info *info);

/* Prints a paragraph from the cursor at column `indent`, keeping that indent. */
void cli_print_wrapped(const char *text, int indent);

void cli_catch_signals(void);
void cli_clear_progress(void);
