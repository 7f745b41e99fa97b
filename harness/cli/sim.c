/* lcdcheck sim: from the command line to a request, and from its result to the reports. */
#include <string.h>
#include <unistd.h>

#include "harness/base/error.h"
#include "harness/base/files.h"
#include "harness/base/matching.h"
#include "harness/base/units.h"
#include "harness/cli/commands.h"
#include "harness/cli/sweep.h"
#include "harness/host/script.h"
#include "harness/host/search/telling.h"
#include "harness/signoff/pad_delays.h"
#include "harness/sim/sim.h"

enum { USUAL_PROOF_SECONDS = 60 };

/* The first is only for `prove`. */
static const lcdc_option_info options[] = {
    {"proof-time", "TIME", "how long the proofs may take (default: 60s)"},
    {"clock", "[PORT=]FREQ", "a clock, such as 50MHz; needed unless a file or its name gives it. Repeatable"},
    {"top", "MODULE", "the top module, where there is doubt"},
    {"pin", "ROLE=SIGNAL", "a pin that is not found by name, such as e=io_out[4]. Repeatable"},
    {"reset", "PORT[:LEVEL]", "a reset and its active level, low or high; or none. Repeatable"},
    {"reset-time", "TIME", "how long resets are held (default: 8 cycles)"},
    {"set", "PORT=VALUE", "a constant input: a number or text. Others are 0. Repeatable"},
    {"script", "FILE", "drive the core's other ports from a .vec file"},
    {"host", "auto|none|BUS",
     "play the core's host: stream, wishbone, avalon, apb, ahb or axi-lite (default: auto)"},
    {"seed", "N", "of the host's traffic, and of a script's `random` (default: 1)"},
    {"transfers", "N", "how many the host makes (default: 2000)"},
    {"host-waits", "core|host", "who keeps the display's waits (default: found by probing)"},
    {"host-resets", NULL, "the host also resets the core at any moment"},
    {"replay", "FILE.vec", "write a short script for the fault that the host has found"},
    {"time", "TIME", "run this long, instead of until the display settles"},
    {"corners", NULL, "rerun with a slow and a fast LCD, a warm restart and random RAM"},
    {"sweep", "NAME=V1,V2...",
     "a run for each value of a parameter; a frequency also sets the clock. Repeatable"},
    {"constraints", "FILE", "write I/O constraints that keep the margins, as .sdc or .xdc"},
    {"simulator", "NAME", "verilator, icarus or ghdl (default: the fastest that is right for the sources)"},
    {"as-synthesized", NULL,
     "registers start at 0 in Icarus too, and VHDL is synthesized whatever that drops"},
    {"as-simulated", NULL, "keep the parts in translate_off, and do not define SYNTHESIS"},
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
    lcdc_store store;
    lcdc_vector *script;
    lcdc_options *options; /* the script's, under those of the command line */
} sim_job;

static bool outputs_are_safe(const sim_job *job, lcdc_error *error)
{
    LCDC_EACH (path, job->store.inputs) {
        if (!cli_protect_input(job->invocation, *path, error)) {
            return false;
        }
    }
    return true;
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

static bool take_time(const cli_invocation *invocation, const char *name, lcdc_time *time, lcdc_error *error)
{
    const char *value = cli_value(invocation, name);
    return value == NULL || lcdc_parse_time(value, time, error) || lcdc_fail_at(error, "--%s", name);
}

static bool take_number(const cli_invocation *invocation, const char *name, uint64_t *number,
                        lcdc_error *error)
{
    const char *value = cli_value(invocation, name);
    return value == NULL || lcdc_parse_number(value, UINT32_MAX, number, error) ||
           lcdc_fail_at(error, "--%s", name);
}

static bool take_host(const cli_invocation *invocation, struct lcdc_host_wishes *host, lcdc_error *error)
{
    const char *bus = cli_value(invocation, "host"), *replay = cli_value(invocation, "replay");
    *host = (struct lcdc_host_wishes){.bus = bus != NULL ? bus : "auto",
                                      .seed = 1,
                                      .waits = cli_value(invocation, "host-waits"),
                                      .resets = cli_value(invocation, "host-resets") != NULL};
    return lcdc_host_bus_is_known(host->bus, error) && take_number(invocation, "seed", &host->seed, error) &&
           take_number(invocation, "transfers", &host->transfers, error) &&
           (host->transfers > 0 || cli_value(invocation, "transfers") == NULL ||
            lcdc_fail(error, "--transfers: for no host, add --host none")) &&
           (host->waits == NULL || lcdc_word_among(host->waits, "core host") ||
            lcdc_fail(error, "--host-waits takes core or host")) &&
           (replay == NULL || lcdc_has_extension(replay, "vec") ||
            lcdc_fail(error, "--replay takes the name of a .vec file to write"));
}

/* A file that the user wrote may have the same name. An empty `text` only checks for that. */
static bool write_own(const sim_job *job, const char *option, const char *opening, const lcdc_buffer *text,
                      lcdc_error *error)
{
    const char *path = cli_value(job->invocation, option);
    lcdc_buffer old = {0};
    bool foreign = lcdc_is_file(path) && !(lcdc_read_file(path, LCDC_VECTOR_MAX_BYTES, &old, NULL) &&
                                           (old.length == 0 || lcdc_starts_with(old.bytes, opening)));
    lcdc_buffer_free(&old);
    return (!foreign ||
            lcdc_fail(error, "--%s %s would overwrite a file that lcdcheck did not write", option, path)) &&
           (path == NULL || text->length == 0 || lcdc_write_file(path, text->bytes, text->length, error));
}

static bool write_files(const sim_job *job, const lcdc_sim_result *result, lcdc_error *error)
{
    return write_own(job, "replay", LCDC_REPLAY_OPENING, &result->replay, error) &&
           write_own(job, "constraints", LCDC_CONSTRAINTS_OPENING, &result->constraints, error);
}

static bool take_sign_off(const cli_invocation *invocation, lcdc_sim_request *request, lcdc_error *error)
{
    lcdc_time time = strcmp(invocation->words[0], "prove") == 0 ? USUAL_PROOF_SECONDS * LCDC_S : LCDC_NO_TIME;
    bool taken = take_time(invocation, "proof-time", &time, error);
    request->proof_seconds = time == LCDC_NO_TIME ? 0 : time < LCDC_S ? 1 : (unsigned)(time / LCDC_S);
    request->constraints = cli_value(invocation, "constraints");
    return taken && (request->constraints == NULL || lcdc_has_extension(request->constraints, "sdc xdc") ||
                     lcdc_fail(error, "--constraints takes the name of an .sdc or .xdc file to write"));
}

static void attach_inputs(sim_job *job, const lcdc_sim_result *result)
{
    lcdc_strings tools = {0};
    LCDC_ADD(&job->store.arena, tools, result->simulator);
    LCDC_EACH (path, job->store.inputs) {
        if (lcdc_is_vhdl(*path) && !lcdc_strings_have(&tools, "ghdl")) {
            LCDC_ADD(&job->store.arena, tools, "ghdl");
        }
    }
    if (job->request.proof_seconds > 0) {
        LCDC_ADD(&job->store.arena, tools, "yosys");
    }
    cli_attach_inputs(job->invocation, &job->store.inputs, &tools, result->bench);
}

static bool take_options(cli_invocation *invocation, lcdc_run_request *request, lcdc_error *error)
{
    request->pins = cli_values(invocation, "pin");
    request->clocks = cli_values(invocation, "clock");
    request->resets = cli_values(invocation, "reset");
    request->sets = cli_values(invocation, "set");
    bool has_vcd = false;
    LCDC_EACH (output, invocation->outputs) {
        has_vcd |= strcmp(output->name, "vcd") == 0;
    }
    return take_host(invocation, &request->host, error) &&
           take_time(invocation, "time", &request->time, error) &&
           take_time(invocation, "reset-time", &request->reset_time, error) &&
           (has_vcd || !request->core_signals || lcdc_fail(error, "--core-signals needs --vcd FILE"));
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
    lcdc_store_add_input(&job->store, path);
    for (size_t index = 0; lcdc_vector_input(job->script, index) != NULL; index++) {
        lcdc_store_add_input(&job->store, lcdc_vector_input(job->script, index));
    }
    job->request.run.stimulus = lcdc_script_stimulus(job->script);
    job->request.run.options = job->options;
    job->request.checks_host = lcdc_script_checks_host(job->script);
    return lcdc_options_merge(job->options, lcdc_vector_options(job->script), error) &&
           lcdc_options_merge(job->options, job->invocation->options, error);
}

static bool simulate(sim_job *job, lcdc_sim_result *result, lcdc_error *error)
{
    const cli_invocation *invocation = job->invocation;
    lcdc_setback setback = {0};
    if (lcdc_sim(&job->request, &job->store, result, &setback)) {
        return outputs_are_safe(job, error);
    }
    *error = setback.error;
    if (setback.options[0] != '\0') {
        lcdc_append(error->message, sizeof error->message, "\nAs one command:\n  lcdcheck");
        for (const char *const *word = invocation->words;
             word < invocation->operands + invocation->operand_count; word++) {
            lcdc_append(error->message, sizeof error->message, " %s", lcdc_say_for_shell("%s", *word).text);
        }
        lcdc_append(error->message, sizeof error->message, "%s", setback.options);
    }
    return false;
}

static int check(cli_invocation *invocation, cli_points *points, lcdc_error *error)
{
    sim_job job = {
        .invocation = invocation,
        .store = {.progress = cli_progress(), .as_simulated = cli_value(invocation, "as-simulated") != NULL}};
    job.request = (lcdc_sim_request){.sources = {invocation->own.items, invocation->own.count,
                                                 invocation->operands, invocation->operand_count},
                                     .simulator = cli_value(invocation, "simulator"),
                                     .as_synthesized = cli_value(invocation, "as-synthesized") != NULL,
                                     .run = {.options = invocation->options,
                                             .time = LCDC_NEVER,
                                             .reset_time = LCDC_NO_TIME,
                                             .corners = cli_value(invocation, "corners") != NULL,
                                             .core_signals = cli_value(invocation, "core-signals") != NULL,
                                             .every_edge = cli_value(invocation, "every-edge") != NULL,
                                             .console = STDERR_FILENO,
                                             .audience = {&job, follow, forget}}};
    lcdc_sim_result result = {0};
    bool checked = take_options(invocation, &job.request.run, error) &&
                   take_sign_off(invocation, &job.request, error) && load_script(&job, error) &&
                   write_files(&job, &result, error) && simulate(&job, &result, error) &&
                   write_files(&job, &result, error);
    cli_sweep_report(points, checked ? result.bench : NULL);
    if (checked) {
        attach_inputs(&job, &result);
    }
    int status = checked ? cli_commit_reports(invocation, result.bench, error) : CLI_TROUBLE;
    cli_discard_reports(invocation);
    lcdc_sim_result_free(&result);
    lcdc_vector_free(job.script);
    lcdc_options_free(job.options);
    lcdc_store_close(&job.store);
    return status;
}

static int run_sim(cli_invocation *invocation, lcdc_error *error)
{
    cli_points points = {0};
    if (cli_sweep(invocation, &points, error)) {
        return check(invocation, &points, error);
    }
    cli_sweep_report(&points, NULL);
    return CLI_TROUBLE;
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
    .options = options + 1,
    .checks = true,
    .run = run_sim,
};

const cli_command cli_prove_command = {
    .name = "prove",
    .operands = "FILE|DIR...",
    .summary = "the same, and prove its write windows for every host",
    .examples = "lcdcheck prove my_lcd.v --clock 50MHz\n"
                "lcdcheck prove my_lcd.v --clock 50MHz --html lcd.html --constraints lcd.sdc\n",
    .options = options,
    .checks = true,
    .run = run_sim,
};
