/* The manual page, from the tables behind --help. */
#include <ctype.h>
#include <string.h>

#include "harness/cli/commands.h"

static void print_text(const char *text)
{
    static const char special[] = "\\-'`\n";
    static const char *const escapes[] = {"\\e", "\\-", "\\(aq", "\\(ga", "\n\\&"};
    fputs("\\&", stdout);
    for (; *text != '\0' && strcmp(text, "\n") != 0; text++) {
        const char *found = strchr(special, *text);
        fputs(found != NULL ? escapes[found - special] : (char[]){*text, '\0'}, stdout);
    }
    putchar('\n');
}

static void print_entry(const char *term, const char *text)
{
    puts(".TP\n.B");
    print_text(term);
    print_text(text);
}

static void print_options(const lcdc_option_info *options)
{
    for (; options != NULL && options->name != NULL; options++) {
        print_entry(cli_spell_option(options).text, options->help);
    }
}

static void print_command(const cli_command *command)
{
    printf(".SS lcdcheck %s %s%s\n", command->name, command->checks ? "[options] " : "", command->operands);
    printf("%c%s.\n", toupper((unsigned char)command->summary[0]), command->summary + 1);
    puts(".PP\n.RS\n.nf");
    print_text(command->examples);
    puts(".fi\n.RE");
    print_options(command->options);
}

void cli_print_manual(void)
{
    printf(".TH LCDCHECK 1 \"\" \"lcdcheck %s\"\n.nh\n.ad l\n", lcdc_version());
    puts(".SH NAME\nlcdcheck \\- check an FPGA LCD interface core against the module's datasheet\n"
         ".SH SYNOPSIS\n.B lcdcheck\n.I command\n.RI [ options ]\n.IR file ...\n.SH DESCRIPTION");
    print_text(
        "lcdcheck puts a model of a real LCD module on the pins of a Verilog or VHDL core, or of a recorded "
        "waveform. It checks every timing window of the datasheet and the read-back state, and shows the "
        "screen.");
    puts(".SH COMMANDS");
    for (size_t index = 0; cli_commands[index] != NULL; index++) {
        print_command(cli_commands[index]);
    }
    puts(".SH MODULE AND CHECKS\nFor sim, run and trace.");
    for (size_t index = 0; lcdc_options_known(index) != NULL; index++) {
        print_entry(cli_spell_option(lcdc_options_known(index)).text, lcdc_options_known(index)->help);
    }
    puts(".SH OUTPUTS\nFor sim, run and trace. FILE may be \\- for standard output.");
    print_options(cli_output_options);
    puts(".SH RULES");
    for (lcdc_rule rule = LCDC_RULE_CYCLE; lcdc_rule_name(rule) != NULL; rule++) {
        print_entry(lcdc_rule_name(rule), lcdc_rule_describe(rule)->summary);
    }
    puts(".SH EXIT STATUS");
    print_entry("0", "The check passed.");
    print_entry("1", "An error was found, nothing was checked, or the run was interrupted.");
    print_entry("2", "The run could not be made: usage, bad input or a build failure.");
    puts(".SH ENVIRONMENT");
    print_entry("XDG_CACHE_HOME", "Builds are kept in its folder lcdcheck; the default is ~/.cache.");
    print_entry("NO_COLOR", "Turns colour off.");
    puts(".SH SEE ALSO\n.BR verilator (1),\n.BR gtkwave (1),\nand the manual in share/doc/lcdcheck.");
}
