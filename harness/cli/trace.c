/* lcdcheck trace: check a recorded waveform. */
#include "harness/trace/trace.h"

#include <string.h>

#include "harness/cli/commands.h"

/* NULL on failure. */
static lcdc_trace *play(cli_invocation *invocation, const lcdc_trace_request *request, lcdc_error *error)
{
    lcdc_trace *trace = lcdc_trace_open(request, error);
    const char *name = strcmp(request->path, "-") == 0 ? "standard input" : request->path;
    if (trace != NULL && cli_open_reports(invocation, lcdc_trace_bench(trace), name, NULL, error) &&
        lcdc_trace_play(trace, cli_progress(), error)) {
        return trace;
    }
    cli_discard_reports(invocation);
    lcdc_trace_close(trace);
    return NULL;
}

static int run(cli_invocation *invocation, lcdc_error *error)
{
    if (invocation->operand_count != 1) {
        return cli_refuse(error, "trace takes one waveform, or - for standard input, and was given %zu",
                          invocation->operand_count);
    }
    lcdc_strings pins = cli_values(invocation, "pin");

    lcdc_trace_request request = {.path = invocation->operands[0],
                                  .options = invocation->options,
                                  .pins = pins.items,
                                  .pin_count = pins.count,
                                  .timescale = cli_value(invocation, "timescale"),
                                  .radix = cli_value(invocation, "radix")};
    lcdc_trace *trace = play(invocation, &request, error);
    if (trace != NULL && !cli_interrupted() && lcdc_trace_reconsider(trace, &request)) {
        cli_discard_reports(invocation);
        lcdc_trace_close(trace);
        trace = play(invocation, &request, error);
    }
    if (trace != NULL) {
        cli_attach_inputs(invocation, &(lcdc_strings){.items = &request.path, .count = 1}, &(lcdc_strings){0},
                          lcdc_trace_bench(trace));
    }
    int status = trace != NULL ? cli_commit_reports(invocation, lcdc_trace_bench(trace), error) : CLI_TROUBLE;
    lcdc_trace_close(trace);
    return status;
}

static const lcdc_option_info options[] = {
    {"pin", "ROLE=SIGNAL", "name a pin that is not found by itself; repeatable"},
    {"timescale", "TIME", "what the file's times count, where it does not say or is wrong"},
    {"radix", "NAME", "hex, dec, oct or bin: how a CSV writes its buses, where that does not show"},
    {NULL, NULL, NULL},
};

const cli_command cli_trace_command = {
    .name = "trace",
    .operands = "FILE|-",
    .summary = "check a recorded waveform: VCD, FST, sigrok session or CSV",
    .examples =
        "lcdcheck trace dump.vcd\n"
        "lcdcheck trace soc.fst --module wh2002a --pin 'e=gpio[4]' --pin 'rs=gpio[5]' --pin 'db=gpio[3:0]'\n"
        "lcdcheck trace capture.csv --resolution 40ns --start 4bit\n"
        "xz -dc dump.vcd.xz | lcdcheck trace -\n",
    .options = options,
    .checks = true,
    .run = run,
};
