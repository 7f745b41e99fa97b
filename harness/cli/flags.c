/* lcdcheck flags: what to add to a simulator's command line for the drop-in modules. */
#include <string.h>
#include <strings.h>

#include "harness/base/error.h"
#include "harness/base/installed.h"
#include "harness/cli/commands.h"
#include "harness/sim/remote/simulators.h"

/* Quoted only where a shell or make would split it, so that $(lcdcheck flags ...) works as it is. */
static void add_word(lcdc_buffer *line, const char *option, const char *path)
{
    bool plain = strpbrk(path, " \t\n'\"\\$`&|;<>()*?[]#") == NULL;
    lcdc_buffer_format(line, "%s%s%s", line->length > 0 ? " " : "", option, plain ? "" : "'");
    for (; *path != '\0'; path++) {
        lcdc_buffer_add(line, *path == '\'' ? "'\\''" : path, *path == '\'' ? 4 : 1);
    }
    lcdc_buffer_format(line, "%s", plain ? "" : "'");
}

static bool add_installed(lcdc_buffer *line, const char *option, lcdc_place place, const char *name,
                          lcdc_error *error)
{
    char path[PATH_MAX];
    if (!lcdc_installed_path(place, name, path, error)) {
        return false;
    }
    add_word(line, option, path);
    return true;
}

static bool verilator_flags(lcdc_buffer *line, bool running, lcdc_error *error)
{
    char library[PATH_MAX];
    if (running) {
        return true; /* the program names the library */
    }
    if (!lcdc_installed_path(LCDC_PLACE_LIBRARY, "lcdcheck/liblcdcheck_dpi.so", library, error)) {
        return false;
    }
    /* Verilator copies this into a makefile, where a second shell reads it. */
    lcdc_buffer linked = {0};
    add_word(&linked, "", library);
    add_word(line, "-LDFLAGS ", lcdc_buffer_text(&linked));
    line->failed |= linked.failed;
    lcdc_buffer_free(&linked);
    return add_installed(line, "-y ", LCDC_PLACE_DATA, "rtl/sim", error);
}

static bool icarus_flags(lcdc_buffer *line, bool running, lcdc_error *error)
{
    char library[PATH_MAX];
    if (!lcdc_vpi_library(library, error)) {
        return false;
    }
    if (running) {
        return true; /* the compiled file names the library */
    }
    *strrchr(library, '.') = '\0';
    add_word(line, "-m ", library);
    return add_installed(line, "-Y .sv -y ", LCDC_PLACE_DATA, "rtl/sim", error);
}

static bool ghdl_flags(lcdc_buffer *line, bool running, lcdc_error *error)
{
    char library[PATH_MAX];
    if (!lcdc_vpi_library(library, error)) {
        return false;
    }
    if (!running) {
        return add_installed(line, "", LCDC_PLACE_DATA, "rtl/sim/lcdc_lcd.vhd", error);
    }
    add_word(line, "--vpi=", library);
    return true;
}

static int run_flags(cli_invocation *invocation, lcdc_error *error)
{
    static const struct {
        const char *name;
        bool (*add)(lcdc_buffer *line, bool running, lcdc_error *error);
    } simulators[] = {{"verilator", verilator_flags}, {"icarus", icarus_flags}, {"ghdl", ghdl_flags}};

    for (size_t index = 0; invocation->operand_count == 1 && index < LCDC_COUNT(simulators); index++) {
        if (strcasecmp(invocation->operands[0], simulators[index].name) == 0) {
            lcdc_buffer line = {0};
            bool found = simulators[index].add(&line, cli_value(invocation, "run") != NULL, error) &&
                         (!line.failed || lcdc_fail_memory(error));
            if (found) {
                puts(lcdc_buffer_text(&line));
            }
            lcdc_buffer_free(&line);
            return found ? CLI_PASS : CLI_TROUBLE;
        }
    }
    return cli_refuse(error, "flags takes one simulator: verilator, icarus or ghdl");
}

const cli_command cli_flags_command = {
    .name = "flags",
    .operands = "verilator|icarus|ghdl",
    .summary = "print the arguments that add the drop-in modules to your own testbench",
    .examples = "  verilator --binary bench.sv core.sv $(lcdcheck flags verilator)\n"
                "  iverilog -g2012 -o bench bench.sv core.sv $(lcdcheck flags icarus) && vvp bench\n"
                "  ghdl -a $(lcdcheck flags ghdl) core.vhd bench.vhd\n"
                "  ghdl --elab-run bench $(lcdcheck flags ghdl --run)\n",
    .options =
        (const lcdc_option_info[]){
            {"run", NULL, "the arguments for running instead of compiling; only GHDL has any"},
            {NULL, NULL, NULL},
        },
    .run = run_flags,
};
