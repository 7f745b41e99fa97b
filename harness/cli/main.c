/* From the command line to a command, and from its result to the exit status. */
#include <stdlib.h>
#include <string.h>

#include "harness/base/error.h"
#include "harness/cli/commands.h"

const cli_command *const cli_commands[] = {&cli_sim_command,     &cli_prove_command, &cli_run_command,
                                           &cli_trace_command,   &cli_view_command,  &cli_flags_command,
                                           &cli_modules_command, &cli_rules_command, NULL};

static const cli_command *find_command(const char *name)
{
    const cli_command *const *command = cli_commands;
    while (*command != NULL && strcmp(name, (*command)->name) != 0) {
        command++;
    }
    return *command;
}

static int run_command(const cli_command *command, int argc, char **argv, lcdc_error *error)
{
    cli_invocation invocation = {0};
    int status = CLI_TROUBLE;
    if (cli_parse(command, argc, argv, &invocation, error)) {
        if (invocation.wants_help) {
            cli_print_help(command);
            status = CLI_PASS;
        } else if (cli_check_outputs(&invocation, error)) {
            cli_catch_signals();
            status = command->run(&invocation, error);
        }
    }
    cli_invocation_free(&invocation);
    return status;
}

static int dispatch(int argc, char **argv, lcdc_error *error)
{
    if (argc < 2) {
        cli_print_overview(stderr);
        return cli_refuse(error, "name a command");
    }
    if (strcmp(argv[1], "--version") == 0) {
        printf("lcdcheck %s\n", lcdc_version());
        return CLI_PASS;
    }
    bool help = strcmp(argv[1], "help") == 0 || strcmp(argv[1], "--help") == 0 || strcmp(argv[1], "-h") == 0;
    if (help && argc == 2) {
        cli_print_overview(stdout);
        return CLI_PASS;
    }
    if (help && strcmp(argv[2], "--man") == 0) {
        cli_print_manual();
        return CLI_PASS;
    }
    const char *name = argv[help ? 2 : 1];
    const cli_command *command = find_command(name);
    if (command == NULL) {
        return cli_refuse(error, "there is no command '%s'; `lcdcheck --help` lists them", name);
    }
    if (help) {
        cli_print_help(command);
        return CLI_PASS;
    }
    return run_command(command, argc - 1, argv + 1, error);
}

/* Messages quote the user's files, which must not steer the terminal. */
static void print_error(const lcdc_error *error)
{
    fputs("lcdcheck: ", stderr);
    for (const char *next = error->message; *next != '\0'; next++) {
        bool control = ((unsigned char)*next < ' ' && *next != '\n' && *next != '\t') || *next == '\x7F';
        if (*next != '\r' && (*next != '\n' || next[1] != '\0')) {
            fputc(control ? '?' : *next, stderr);
        }
    }
    fputc('\n', stderr);
}

void lcdc_out_of_memory(void)
{
    fputs("lcdcheck: out of memory\n", stderr);
    exit(CLI_TROUBLE);
}

int main(int argc, char **argv)
{
    lcdc_error error = {""};
    int status = dispatch(argc, argv, &error);
    cli_clear_progress();
    if (fflush(stdout) != 0 && status != CLI_TROUBLE) {
        lcdc_error_set_errno(&error, "cannot write standard output");
        status = CLI_TROUBLE;
    }
    if (status == CLI_TROUBLE) {
        print_error(&error);
    }
    return status;
}
