/* lcdcheck flags: what to add to a simulator's command line for the drop-in modules. */
#include <string.h>
#include <strings.h>

#include "harness/base/buffer.h"
#include "harness/base/installed.h"
#include "harness/cli/commands.h"
#include "harness/simulators/remote/link.h"

/* Only where a shell or make would split it, so that $(lcdcheck flags ...) works as it is. */
static const char *quoted(const char *path, lcdc_arena *arena)
{
    return strpbrk(path, " \t\n'\"\\$`&|;<>()*?[]#") != NULL
               ? lcdc_arena_copy(arena, lcdc_say_for_shell("%s", path).text)
               : path;
}

static const char *verilator_flags(bool running, lcdc_arena *arena, lcdc_error *error)
{
    char library[PATH_MAX], modules[PATH_MAX];
    if (running) {
        return ""; /* the program names the library */
    }
    if (!lcdc_installed_path(LCDC_PLACE_LIBRARY, "lcdcheck/liblcdcheck_dpi.so", library, error) ||
        !lcdc_installed_path(LCDC_PLACE_DATA, "rtl/sim", modules, error)) {
        return NULL;
    }
    /* Verilator copies the library into a makefile, where a second shell reads it. A linker with a sysroot,
     * as conda-forge's, does not see the libraries that ours needs; the loader does. */
    return lcdc_arena_format(arena, "-LDFLAGS %s -LDFLAGS -Wl,--allow-shlib-undefined -y %s",
                             quoted(quoted(library, arena), arena), quoted(modules, arena));
}

static const char *icarus_flags(bool running, lcdc_arena *arena, lcdc_error *error)
{
    char library[PATH_MAX], modules[PATH_MAX];
    if (!lcdc_vpi_library(library, error) ||
        (!running && !lcdc_installed_path(LCDC_PLACE_DATA, "rtl/sim", modules, error))) {
        return NULL;
    }
    *strrchr(library, '.') = '\0';
    /* The compiled file names the library. */
    return running ? ""
                   : lcdc_arena_format(arena, "-m %s -Y .sv -y %s", quoted(library, arena),
                                       quoted(modules, arena));
}

static const char *ghdl_flags(bool running, lcdc_arena *arena, lcdc_error *error)
{
    char path[PATH_MAX];
    if (!lcdc_vpi_library(path, error) ||
        (!running && !lcdc_installed_path(LCDC_PLACE_DATA, "rtl/sim/lcdc_lcd.vhd", path, error))) {
        return NULL;
    }
    return lcdc_arena_format(arena, "%s%s", running ? "--vpi=" : "", quoted(path, arena));
}

static int run_flags(cli_invocation *invocation, lcdc_error *error)
{
    static const struct {
        const char *name;
        const char *(*flags)(bool running, lcdc_arena *arena, lcdc_error *error);
    } simulators[] = {{"verilator", verilator_flags}, {"icarus", icarus_flags}, {"ghdl", ghdl_flags}};

    for (size_t index = 0; invocation->operand_count == 1 && index < LCDC_COUNT(simulators); index++) {
        if (strcasecmp(invocation->operands[0], simulators[index].name) == 0) {
            const char *line =
                simulators[index].flags(cli_value(invocation, "run") != NULL, &invocation->arena, error);
            if (line == NULL) {
                return CLI_TROUBLE;
            }
            puts(line);
            return CLI_PASS;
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
