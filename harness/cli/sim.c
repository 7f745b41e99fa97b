/* lcdcheck sim */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "harness/base/error.h"
#include "harness/base/installed.h"
#include "harness/base/units.h"
#include "harness/cli/commands.h"
#include "harness/design/design.h"
#include "harness/host/script.h"
#include "harness/lower/through_yosys.h"
#include "harness/project/paths.h"
#include "harness/project/project.h"
#include "harness/sim/missing.h"
#include "harness/sim/sim.h"
#include "harness/simulators/remote/simulators.h"

static const lcdc_option_info options[] = {
    {"clock", "[PORT=]FREQ", "a clock, such as 50MHz; needed unless a file or its name gives it. Repeatable"},
    {"top", "MODULE", "the top module, where there is doubt"},
    {"pin", "ROLE=SIGNAL", "a pin that is not found by name, such as e=io_out[4]. Repeatable"},
    {"reset", "PORT[:LEVEL]", "a reset and its active level, low or high; or none. Repeatable"},
    {"reset-time", "TIME", "how long resets are held (default: 8 cycles)"},
    {"set", "PORT=VALUE", "a constant input: a number or text. Others are 0. Repeatable"},
    {"script", "FILE", "drive the core's other ports from a .vec file"},
    {"time", "TIME", "run this long, instead of until the display settles"},
    {"corners", NULL, "rerun with a slow and a fast LCD, a warm restart and random RAM"},
    {"simulator", "NAME", "verilator, icarus or ghdl (default: the fastest that is right for the sources)"},
    {"as-synthesized", NULL,
     "registers start at 0 in Icarus too, and VHDL is synthesized whatever that drops"},
    {"core-signals", NULL, "add the core's own signals to --vcd"},
    {"every-edge", NULL, "run Verilator's model as it is, without lcdcheck's short cuts"},
    {"f", "LIST", "read files and the options below from a list"},
    {"I", "FOLDER", "look here for includes, modules and memory files"},
    {"D", "NAME[=VALUE]", "define a macro"},
    {"G", "NAME=VALUE", "set a parameter or generic of the top"},
    {NULL, NULL, NULL},
};

typedef struct sim_job {
    cli_invocation *invocation;
    lcdc_sim_request request;
    lcdc_vector *script;
    lcdc_options *options; /* the script's, under those of the command line */
    bool clashes;          /* an output would overwrite a file that the design reads */
    lcdc_error clash;
    char complaint[400]; /* what Yosys is asked to get past */
} sim_job;

static void protect(void *context, const char *path)
{
    sim_job *job = context;
    job->clashes = job->clashes || !cli_protect_input(job->invocation, path, &job->clash);
}

static bool outputs_are_safe(const sim_job *job, lcdc_error *error)
{
    return !job->clashes || lcdc_fail(error, "%s", job->clash.message);
}

static bool follow(void *context, lcdc_bench *bench, const char *top, const char *dump, lcdc_error *error)
{
    sim_job *job = context;
    return outputs_are_safe(job, error) && cli_open_reports(job->invocation, bench, top, dump, error);
}

static void forget(void *context)
{
    cli_discard_reports(((sim_job *)context)->invocation);
}

static bool take_option(sim_job *job, const lcdc_setting *option, lcdc_error *error)
{
    lcdc_sim_request *request = &job->request;
    const struct {
        const char *name;
        bool (*add)(lcdc_design *, lcdc_arena *, const char *, lcdc_error *);
        lcdc_strings *list;
        lcdc_time *time;
    } homes[] = {
        {"f", .add = lcdc_design_add_list},   {"I", .add = lcdc_design_add_folder},
        {"D", .add = lcdc_design_add_define}, {"G", .add = lcdc_design_add_parameter},
        {"pin", .list = &request->pins},      {"clock", .list = &request->clocks},
        {"reset", .list = &request->resets},  {"set", .list = &request->sets},
        {"time", .time = &request->time},     {"reset-time", .time = &request->reset_time},
    };
    for (size_t index = 0; index < LCDC_COUNT(homes); index++) {
        if (strcmp(option->name, homes[index].name) != 0) {
            continue;
        }
        if (homes[index].add != NULL) {
            return homes[index].add(&request->design, &job->invocation->arena, option->value, error);
        }
        if (homes[index].list != NULL) {
            return LCDC_PUSH(*homes[index].list, option->value) || lcdc_fail_memory(error);
        }
        return lcdc_parse_time(option->value, homes[index].time, error) ||
               lcdc_fail_at(error, "--%s", option->name);
    }
    return true;
}

static bool gather_design(sim_job *job, lcdc_error *error)
{
    cli_invocation *invocation = job->invocation;
    lcdc_design *design = &job->request.design;
    for (size_t index = 0; index < invocation->own.count; index++) {
        if (!take_option(job, &invocation->own.items[index], error)) {
            return false;
        }
    }
    design->top = cli_value(invocation, "top") != NULL ? cli_value(invocation, "top") : design->top;
    for (size_t index = 0; index < invocation->operand_count; index++) {
        if (!lcdc_design_add_operand(design, &invocation->arena, invocation->operands[index], error)) {
            return false;
        }
    }
    design->as_synthesized = cli_value(invocation, "as-synthesized") != NULL;
    char library[PATH_MAX];
    bool installed = lcdc_installed_path(LCDC_PLACE_DATA, "rtl", library, NULL);
    if (!lcdc_design_prepare(design, &invocation->arena, installed ? library : NULL, error)) {
        return false;
    }
    for (size_t index = 0; index < design->files.count; index++) {
        protect(job, design->files.items[index]);
    }
    return outputs_are_safe(job, error);
}

static bool choose_simulator(sim_job *job, lcdc_error *error)
{
    static const lcdc_simulator *const simulators[] = {&lcdc_verilator, &lcdc_icarus, &lcdc_ghdl};
    lcdc_sim_request *request = &job->request;
    size_t vhdl = 0;
    for (size_t index = 0; index < request->design.files.count; index++) {
        vhdl += lcdc_is_vhdl(request->design.files.items[index]);
    }
    bool only_vhdl = vhdl + request->design.has_vendor_blocks == request->design.files.count;
    const char *name = cli_value(job->invocation, "simulator");
    bool ghdl = name != NULL && strcasecmp(name, lcdc_ghdl.name) == 0;
    if (ghdl && !only_vhdl) {
        return lcdc_fail(error, "--simulator %s does not read Verilog", name);
    }
    if (name == NULL || (ghdl && request->design.as_synthesized)) {
        name = lcdc_verilator.name;
        request->fallback = &lcdc_icarus;
        request->reference = only_vhdl ? &lcdc_ghdl : NULL;
    }
    for (size_t index = 0; index < LCDC_COUNT(simulators); index++) {
        if (strcasecmp(name, simulators[index]->name) == 0) {
            request->simulator = simulators[index];
            request->synthesizes = vhdl > 0 && request->simulator != &lcdc_ghdl;
            return true;
        }
    }
    return lcdc_fail(error, "--simulator is verilator, icarus or ghdl, not '%s'", name);
}

static bool check_core_signals(const sim_job *job, lcdc_error *error)
{
    bool has_vcd = false;
    for (size_t index = 0; index < job->invocation->outputs.count; index++) {
        has_vcd |= strcmp(job->invocation->outputs.items[index].name, "vcd") == 0;
    }
    return has_vcd || !job->request.core_signals || lcdc_fail(error, "--core-signals needs --vcd FILE");
}

static bool load_script(sim_job *job, lcdc_error *error)
{
    const char *path = cli_value(job->invocation, "script");
    if (path == NULL) {
        return true;
    }
    job->script = lcdc_script_read(path, error);
    job->options = job->script != NULL ? lcdc_options_new(error) : NULL;
    if (job->options == NULL) {
        return false;
    }
    protect(job, path);
    for (size_t index = 0; lcdc_vector_input(job->script, index) != NULL; index++) {
        protect(job, lcdc_vector_input(job->script, index));
    }
    job->request.stimulus = lcdc_script_stimulus(job->script);
    job->request.options = job->options;
    return lcdc_options_merge(job->options, lcdc_vector_options(job->script), error) &&
           lcdc_options_merge(job->options, job->invocation->options, error);
}

static bool check_once(sim_job *job, lcdc_reading reading, lcdc_sim_result *result, lcdc_error *error)
{
    lcdc_sim_request *request = &job->request;
    lcdc_sim_result_free(result);
    lcdc_design_free(&request->design);
    request->pins.count = request->clocks.count = request->resets.count = request->sets.count = 0;
    request->design = (lcdc_design){.hooks = {.context = job, .progress = cli_progress(), .reads = protect},
                                    .reading = reading,
                                    .unifies_writes = result->distrusted};
    result->unread = reading != LCDC_READ_AS_GIVEN;
    result->distrusted = false;
    if (!gather_design(job, error) || !choose_simulator(job, error)) {
        return false;
    }
    if (reading == LCDC_READ_THROUGH_YOSYS) {
        lcdc_design_note(
            &request->design, &job->invocation->arena, LCDC_NOTE_WARNING, "read by Yosys",
            "no simulator takes %s. The design ran as Yosys reads it, and another synthesis tool may differ",
            job->complaint);
    }
    return lcdc_sim_check(request, result, error);
}

static bool check_as(sim_job *job, lcdc_reading reading, lcdc_sim_result *result, lcdc_error *error)
{
    return check_once(job, reading, result, error) ||
           (result->distrusted && check_once(job, reading, result, error));
}

static void offer_command(cli_invocation *invocation, lcdc_error *error)
{
    char wanted[1024] = "";
    lcdc_missing_options(error->message, wanted, sizeof wanted);
    if (wanted[0] == '\0' || strncmp(error->message, "--", 2) == 0 ||
        strstr(error->message, ": --pin ") != NULL) {
        return;
    }
    lcdc_append(error->message, sizeof error->message, "\nAs one command:\n  lcdcheck");
    for (const char *const *word = invocation->words; word < invocation->operands + invocation->operand_count;
         word++) {
        lcdc_append(error->message, sizeof error->message, " %s", lcdc_shell_word(*word, &invocation->arena));
    }
    lcdc_append(error->message, sizeof error->message, "%s", wanted);
}

/* The first complaint stands unless another way of reading gets past it. */
static bool check(sim_job *job, lcdc_sim_result *result, lcdc_error *error)
{
    bool checked = check_as(job, LCDC_READ_AS_GIVEN, result, error);
    lcdc_error later = *error;
    if (!checked && result->unread && job->request.design.origin == NULL &&
        job->request.design.tokens.count > 1) {
        checked = check_as(job, LCDC_READ_NEEDED, result, &later);
    }
    if (!checked && result->unread &&
        lcdc_yosys_may_read(later.message, job->complaint, sizeof job->complaint)) {
        checked = check_as(job, LCDC_READ_THROUGH_YOSYS, result, &later);
    }
    if (!checked && !result->unread) {
        *error = later;
        offer_command(job->invocation, error);
    }
    return checked;
}

static int run_sim(cli_invocation *invocation, lcdc_error *error)
{
    sim_job job = {.invocation = invocation};
    lcdc_sim_request *request = &job.request;
    *request = (lcdc_sim_request){.options = invocation->options,
                                  .time = LCDC_NEVER,
                                  .reset_time = LCDC_NO_TIME,
                                  .corners = cli_value(invocation, "corners") != NULL,
                                  .core_signals = cli_value(invocation, "core-signals") != NULL,
                                  .every_edge = cli_value(invocation, "every-edge") != NULL,
                                  .console = STDERR_FILENO,
                                  .audience = {&job, follow, forget}};
    lcdc_sim_result result = {0};
    bool checked = check_core_signals(&job, error) && load_script(&job, error) &&
                   check(&job, &result, error) && outputs_are_safe(&job, error);
    int status = checked ? cli_commit_reports(invocation, result.bench, error) : CLI_TROUBLE;
    cli_discard_reports(invocation);
    lcdc_sim_result_free(&result);
    lcdc_vector_free(job.script);
    lcdc_options_free(job.options);
    lcdc_design_free(&request->design);
    free(request->pins.items);
    free(request->clocks.items);
    free(request->resets.items);
    free(request->sets.items);
    return status;
}

const cli_command cli_sim_command = {
    .name = "sim",
    .operands = "FILE|DIR...",
    .summary = "simulate your Verilog or VHDL core with the module on its pins",
    .examples = "lcdcheck sim .\n"
                "lcdcheck sim my_lcd.v --clock 50MHz\n"
                "lcdcheck sim -f files.f --module wh4004a --vdd 3.3 --expect-row 1=Hello\n"
                "lcdcheck sim top.v lcd.v --clock 'io_in[0]=1kHz' --pin 'e=io_out[4]' --set start=1\n"
                "lcdcheck sim my_lcd.v --clock 50MHz --corners --vcd lcd.vcd --core-signals\n",
    .options = options,
    .checks = true,
    .run = run_sim,
};
