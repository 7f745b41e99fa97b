#include "harness/cli/commands.h"

extern const cli_command cli_sim_command;
extern const cli_command cli_run_command;
extern const cli_command cli_trace_command;
extern const cli_command cli_view_command;
extern const cli_command cli_flags_command;
extern const cli_command cli_modules_command;
extern const cli_command cli_rules_command;

const cli_command *cli_command_at(size_t index)
{
    /* In the order of the help. */
    static const cli_command *const commands[] = {
        &cli_sim_command,   &cli_run_command,     &cli_trace_command, &cli_view_command,
        &cli_flags_command, &cli_modules_command, &cli_rules_command,
    };
    return index < LCDC_COUNT(commands) ? commands[index] : NULL;
}
