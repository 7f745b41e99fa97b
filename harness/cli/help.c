/* What --help prints. */
#include <ctype.h>
#include <string.h>

#include "harness/base/buffer.h"
#include "harness/cli/commands.h"

enum { PAGE_WIDTH = 100, HELP_COLUMN = 30 };

void cli_print_wrapped(const char *text, int indent)
{
    int column = indent;
    while (*text != '\0') {
        int length = (int)strcspn(text, " ");
        if (column > indent && column + 1 + length > PAGE_WIDTH) {
            column = printf("\n%*s", indent, "") - 1;
        }
        column += printf("%s%.*s", column > indent ? " " : "", length, text);
        text += length;
        text += strspn(text, " ");
    }
    putchar('\n');
}

cli_spelling cli_spell_option(const lcdc_option_info *info)
{
    cli_spelling spelling = {""};
    int length = (int)strcspn(info->name, "|");
    if (info->name[length] == '|') {
        lcdc_append(spelling.text, sizeof spelling.text, "-%s, ", info->name + length + 1);
    }
    lcdc_append(spelling.text, sizeof spelling.text, "%s%.*s", length > 1 ? "--" : "-", length, info->name);
    if (info->argument != NULL) {
        lcdc_append(spelling.text, sizeof spelling.text, " %s", info->argument);
    }
    return spelling;
}

static void print_option(const lcdc_option_info *info)
{
    int column = printf("  %s", cli_spell_option(info).text);
    if (column > HELP_COLUMN - 2) {
        putchar('\n');
        column = 0;
    }
    printf("%*s", HELP_COLUMN - column, "");
    cli_print_wrapped(info->help, HELP_COLUMN);
}

static void print_options(const char *heading, const lcdc_option_info *options)
{
    if (options != NULL && options->name != NULL) {
        printf("\n%s:\n", heading);
        for (; options->name != NULL; options++) {
            print_option(options);
        }
    }
}

void cli_print_help(const cli_command *command)
{
    bool has_options = command->checks || command->options != NULL;
    printf("Usage: lcdcheck %s %s%s\n", command->name, has_options ? "[options] " : "", command->operands);
    printf("%c%s.\n", toupper((unsigned char)command->summary[0]), command->summary + 1);
    printf("\nExamples:\n");
    for (const char *line = command->examples; *line != '\0';) {
        line += strspn(line, " ");
        int length = (int)strcspn(line, "\n");
        printf("  %.*s\n", length, line);
        line += length + (line[length] == '\n');
    }
    print_options("Options", command->options);
    if (command->checks) {
        printf("\nModule and checks:\n");
        for (size_t index = 0; lcdc_options_known(index) != NULL; index++) {
            print_option(lcdc_options_known(index));
        }
        print_options("Outputs (FILE may be - for standard output)", cli_output_options);
    }
}

void cli_print_overview(FILE *stream)
{
    fputs("Usage: lcdcheck COMMAND [options]\n"
          "Check an FPGA's LCD interface core against a model of the real module and its datasheet.\n"
          "\nCommands:\n",
          stream);
    for (size_t index = 0; cli_commands[index] != NULL; index++) {
        fprintf(stream, "  %-9s%s\n", cli_commands[index]->name, cli_commands[index]->summary);
    }
    fputs("\nExamples:\n"
          "  lcdcheck sim my_lcd.v --clock 50MHz\n"
          "  lcdcheck trace dump.vcd --module wh4004a --html report.html\n"
          "\n`lcdcheck COMMAND --help` lists a command's options, and `lcdcheck --version` the version.\n"
          "Exit status: 0 pass; 1 an error was found, or nothing was checked; 2 the run could not be made.\n",
          stream);
}
