/* Sorts the command line into check options, outputs, the command's own options and operands. */
#include <getopt.h>
#include <string.h>

#include "harness/base/buffer.h"
#include "harness/base/error.h"
#include "harness/base/matching.h"
#include "harness/cli/commands.h"

enum { MAX_OPTIONS = 96, FIRST_LONG_CODE = 256 };

typedef enum option_kind { OPTION_HELP, OPTION_OWN, OPTION_CHECK, OPTION_OUTPUT } option_kind;

typedef struct known_option {
    option_kind kind;
    const char *name;
    char letter;
} known_option;

typedef struct option_table {
    known_option known[MAX_OPTIONS];
    size_t count;
    struct option longs[MAX_OPTIONS + 1];
    size_t long_count;
    char letters[2 * MAX_OPTIONS + 2];
} option_table;

static void add_option(option_table *table, lcdc_arena *arena, option_kind kind, const lcdc_option_info *info)
{
    size_t length = strcspn(info->name, "|");
    const char *letter = length == 1 ? info->name : info->name + length + (info->name[length] == '|');
    known_option *known = &table->known[table->count];
    *known = (known_option){kind, lcdc_arena_slice(arena, info->name, length), *letter};
    if (length > 1) {
        table->longs[table->long_count++] =
            (struct option){known->name, info->argument != NULL ? required_argument : no_argument, NULL,
                            FIRST_LONG_CODE + (int)table->count};
    }
    if (known->letter != '\0') {
        lcdc_append(table->letters, sizeof table->letters, "%c%s", known->letter,
                    info->argument != NULL ? ":" : "");
    }
    table->count++;
}

static void fill_table(option_table *table, lcdc_arena *arena, const cli_command *command)
{
    add_option(table, arena, OPTION_HELP, &(lcdc_option_info){.name = "help|h"});
    for (const lcdc_option_info *info = command->options; info != NULL && info->name != NULL; info++) {
        add_option(table, arena, OPTION_OWN, info);
    }
    if (!command->checks) {
        return;
    }
    for (size_t index = 0; lcdc_options_known(index) != NULL; index++) {
        add_option(table, arena, OPTION_CHECK, lcdc_options_known(index));
    }
    for (const lcdc_option_info *info = cli_output_options; info->name != NULL; info++) {
        add_option(table, arena, OPTION_OUTPUT, info);
    }
}

static const known_option *find_option(const option_table *table, int code)
{
    for (size_t index = 0; index < table->count; index++) {
        if (code == FIRST_LONG_CODE + (int)index || code == table->known[index].letter) {
            return &table->known[index];
        }
    }
    return NULL;
}

/* getopt_long() takes abbreviations, which a later option could make ambiguous in a user's script. */
static bool is_spelled_out(const known_option *known, const char *word)
{
    return strcspn(word + 2, "=") == strlen(known->name);
}

static bool take_option(cli_invocation *invocation, const known_option *known, const char *value,
                        lcdc_error *error)
{
    lcdc_setting setting = {.name = known->name, .value = value != NULL ? value : ""};
    if (known->kind != OPTION_OUTPUT) {
        LCDC_ADD(&invocation->arena, invocation->given, (lcdc_setting){.name = known->name, .value = value});
    }
    if (known->kind == OPTION_CHECK) {
        return lcdc_options_set(invocation->options, known->name, value, error);
    }
    if (known->kind == OPTION_OWN) {
        LCDC_ADD(&invocation->arena, invocation->own, setting);
    } else if (value == NULL) {
        invocation->coverage = true;
    } else if (lcdc_starts_with(value, "--")) {
        return lcdc_fail(error, "--%s needs a file, or - for standard output, not the option %s", known->name,
                         value);
    } else {
        LCDC_ADD(&invocation->arena, invocation->outputs, setting);
    }
    return true;
}

static bool refuse(const cli_command *command, const option_table *table, int code, const char *word,
                   lcdc_error *error)
{
    const known_option *known = optopt != 0 ? find_option(table, optopt) : NULL;
    if (known != NULL) {
        return lcdc_fail(error, "%s %s", word, code == ':' ? "needs a value" : "takes no value");
    }
    char letter[] = {'-', (char)optopt, '\0'};
    return lcdc_fail(error, "%s has no option %s; `lcdcheck %s --help` lists them", command->name,
                     optopt != 0 ? letter : word, command->name);
}

bool cli_parse(const cli_command *command, int argc, char **argv, cli_invocation *invocation,
               lcdc_error *error)
{
    option_table table = {.letters = ":"};
    fill_table(&table, &invocation->arena, command);
    invocation->options = lcdc_options_new(error);
    if (invocation->options == NULL) {
        return false;
    }
    for (int code = 0;
         optopt = 0, (code = getopt_long(argc, argv, table.letters, table.longs, NULL)) != -1;) {
        const known_option *known = find_option(&table, code);
        const char *word = argv[optind - (known != NULL && optarg == argv[optind - 1] ? 2 : 1)];
        if (known == NULL) {
            return refuse(command, &table, code, word, error);
        }
        if (code >= FIRST_LONG_CODE && !is_spelled_out(known, word)) {
            return lcdc_fail(error, "%s has no option %s; did you mean --%s?", command->name, word,
                             known->name);
        }
        if (known->kind == OPTION_HELP) {
            invocation->wants_help = true;
            return true;
        }
        if (!take_option(invocation, known, optarg, error)) {
            return false;
        }
    }
    invocation->words = (const char *const *)argv;
    invocation->operands = (const char *const *)argv + optind;
    invocation->operand_count = (size_t)(argc - optind);
    return true;
}

void cli_invocation_free(cli_invocation *invocation)
{
    lcdc_options_free(invocation->options);
    lcdc_arena_free(&invocation->arena);
}

const char *cli_value(const cli_invocation *invocation, const char *name)
{
    const char *value = NULL;
    LCDC_EACH (option, invocation->own) {
        value = strcmp(option->name, name) == 0 ? option->value : value;
    }
    return value;
}

lcdc_strings cli_values(cli_invocation *invocation, const char *name)
{
    lcdc_strings values = {0};
    LCDC_EACH (option, invocation->own) {
        if (strcmp(option->name, name) == 0) {
            LCDC_ADD(&invocation->arena, values, option->value);
        }
    }
    return values;
}

void cli_add_option(lcdc_arena *arena, const lcdc_setting *option, lcdc_strings *words)
{
    LCDC_ADD(arena, *words,
             lcdc_arena_format(arena, "%s%s", option->name[1] != '\0' ? "--" : "-", option->name));
    if (option->value != NULL) {
        LCDC_ADD(arena, *words, option->value);
    }
}
