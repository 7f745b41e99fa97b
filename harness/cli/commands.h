/* The subcommands, and the options that several of them share. */
#ifndef LCDC_CLI_COMMANDS_H
#define LCDC_CLI_COMMANDS_H

#include "harness/cli/command.h"

const cli_command *cli_command_at(size_t index); /* NULL past the last */

/* Each but "coverage" is named after the report format that it writes. */
extern const lcdc_option_info cli_output_options[];

/* Sets `wants_help` and stops early on -h or --help. argv[0] is the command's name. */
bool cli_parse(const cli_command *command, int argc, char **argv, cli_invocation *invocation,
               bool *wants_help, lcdc_error *error);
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

#endif
