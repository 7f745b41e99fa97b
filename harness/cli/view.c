/* lcdcheck view: GTKWave on a waveform, with the layout that lies beside it. */
#include <stdlib.h>
#include <unistd.h>

#include "harness/base/error.h"
#include "harness/base/installed.h"
#include "harness/base/process.h"
#include "harness/cli/commands.h"
#include "harness/report/wave/layout.h"

static bool is_set(const char *variable)
{
    const char *value = getenv(variable);
    return value != NULL && value[0] != '\0';
}

/* Ours, unless the user has settings of their own. */
static bool find_settings(char path[PATH_MAX])
{
    snprintf(path, PATH_MAX, "%s/.gtkwaverc", is_set("HOME") ? getenv("HOME") : "");
    return access(path, F_OK) != 0 && access(".gtkwaverc", F_OK) != 0 &&
           lcdc_installed_path(LCDC_PLACE_DATA, "waves/gtkwaverc", path, NULL);
}

static bool is_wanted(void *context, const char *activity, lcdc_time reached, double fraction)
{
    (void)context, (void)activity, (void)reached, (void)fraction;
    return !cli_interrupted();
}

static bool start_viewer(const char *const *argv, lcdc_error *error)
{
    lcdc_buffer said = {0};
    int status = 0;
    bool shown = lcdc_process_run(&(lcdc_launch){.argv = argv,
                                                 .package = "gtkwave",
                                                 .more_seconds = LCDC_NO_TIME_LIMIT,
                                                 .progress = &(lcdc_progress){is_wanted, NULL}},
                                  &said, &status, error);
    if (shown && status != 0) {
        shown = lcdc_fail(error, "GTKWave ended with status %d:\n%s", status, lcdc_buffer_text(&said));
    }
    lcdc_buffer_free(&said);
    return shown || cli_interrupted();
}

static int run_view(cli_invocation *invocation, lcdc_error *error)
{
    if (invocation->operand_count != 1) {
        return cli_refuse(error, "view takes one file: a .vcd, an .fst or the .gtkw beside it");
    }
    const char *operand = invocation->operands[0];
    if (access(operand, R_OK) != 0) {
        lcdc_error_set_errno(error, "%s", operand);
        return CLI_TROUBLE;
    }
    if (!is_set("DISPLAY") && !is_set("WAYLAND_DISPLAY")) {
        return cli_refuse(error,
                          "GTKWave needs a display, and DISPLAY is not set; --html draws each finding too");
    }
    /* Never a name that could be taken for an option. */
    char file[PATH_MAX];
    snprintf(file, sizeof file, "%s%s", operand[0] == '/' ? "" : "./", operand);
    char layout[PATH_MAX];
    char settings[PATH_MAX];
    const char *argv[] = {"gtkwave", file, NULL, NULL, NULL, NULL, NULL};
    size_t count = 2;
    if (lcdc_layout_path(file, layout, NULL) && access(layout, R_OK) == 0) {
        argv[count++] = "--save";
        argv[count++] = layout;
    }
    if (find_settings(settings)) {
        argv[count++] = "--rcfile";
        argv[count++] = settings;
    }
    return start_viewer(argv, error) ? CLI_PASS : CLI_TROUBLE;
}

const cli_command cli_view_command = {
    .name = "view",
    .operands = "FILE",
    .summary = "Open a waveform in GTKWave, on its first error",
    .examples = "lcdcheck sim my_lcd.v --clock 50MHz --vcd lcd.vcd\n"
                "lcdcheck view lcd.vcd\n",
    .run = run_view,
};
