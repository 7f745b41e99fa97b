/* The terminal report and the output files of a command. */
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "harness/base/error.h"
#include "harness/base/files.h"
#include "harness/base/matching.h"
#include "harness/cli/commands.h"
#include "harness/report/wave/layout.h"
#include "harness/trace/core_signals.h"

const lcdc_option_info cli_output_options[] = {
    {"json", "FILE", "findings, windows, margins, coverage and screen as JSON"},
    {"junit", "FILE", "JUnit XML, with a case per rule or per vector"},
    {"html", "FILE", "one self-contained page with timing diagrams and the screen's history"},
    {"vcd", "FILE", "pins and decoded lanes (.vcd or .fst), with a GTKWave layout beside them"},
    {"png", "FILE", "a picture of the glass"},
    {"pbm", "FILE", "the dots, as --expect-image takes them"},
    {"ppm", "FILE", "the same in colour"},
    {"log", "FILE", "the transfers, a line each"},
    {"coverage", NULL, "list the instructions, modes and windows that were and were not exercised"},
    {NULL, NULL, NULL},
};

static bool is_standard_output(const char *path)
{
    return strcmp(path, "-") == 0;
}

/* A waveform also writes the layout beside it. */
static bool writes_to(const lcdc_setting *output, const char *path)
{
    char layout[PATH_MAX];
    bool has_layout = strcmp(output->name, "vcd") == 0 && !is_standard_output(output->value) &&
                      lcdc_layout_path(output->value, layout, NULL);
    return lcdc_same_file(output->value, path) || (has_layout && lcdc_same_file(layout, path));
}

bool cli_protect_input(const cli_invocation *invocation, const char *path, lcdc_error *error)
{
    LCDC_EACH (output, invocation->outputs) {
        if (!is_standard_output(output->value) &&
            writes_to(output, is_standard_output(path) ? "/dev/stdin" : path)) {
            return lcdc_fail(error, "--%s %s would overwrite an input", output->name, output->value);
        }
    }
    return true;
}

static bool check_output(const cli_invocation *invocation, const lcdc_setting *output, lcdc_error *error)
{
    struct stat status;
    bool exists = stat(output->value, &status) == 0;
    /* `--json top.v other.v` is a forgotten file name, and would cost the user a source file. */
    if (exists && lcdc_has_extension(output->value, "v sv vh svh vhd vhdl vec sr csv")) {
        return lcdc_fail(error,
                         "--%s %s would overwrite an input; the option takes the name of the file to write",
                         output->name, output->value);
    }
    for (const lcdc_setting *earlier = invocation->outputs.items; earlier < output; earlier++) {
        bool device = exists && S_ISCHR(status.st_mode);
        if (!device && (writes_to(earlier, output->value) || writes_to(output, earlier->value))) {
            return lcdc_fail(error, "--%s and --%s both write to %s", earlier->name, output->name,
                             is_standard_output(output->value) ? "standard output" : output->value);
        }
    }
    /* Now, and not after a long simulation. Opening a pipe twice would end its reader. */
    lcdc_outfile trial = {0};
    bool writable = (exists && S_ISFIFO(status.st_mode)) || lcdc_outfile_open(&trial, output->value, error);
    lcdc_outfile_discard(&trial);
    return writable;
}

bool cli_check_outputs(const cli_invocation *invocation, lcdc_error *error)
{
    static const char *const file_options[] = {"expect-image", "font"};
    for (size_t index = 0; index < LCDC_COUNT(file_options); index++) {
        const char *path = lcdc_options_get(invocation->options, file_options[index]);
        if (path != NULL && !cli_protect_input(invocation, path, error)) {
            return false;
        }
    }
    for (size_t index = 0; index < invocation->operand_count; index++) {
        if (!cli_protect_input(invocation, invocation->operands[index], error)) {
            return false;
        }
    }
    LCDC_EACH (output, invocation->outputs) {
        if (!check_output(invocation, output, error)) {
            return false;
        }
    }
    return true;
}

static bool wants_colour(void)
{
    const char *refusal = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return isatty(STDOUT_FILENO) && (refusal == NULL || refusal[0] == '\0') &&
           (terminal == NULL || strcmp(terminal, "dumb") != 0);
}

/* The outputs, with the terminal report first unless one of them takes its place. NULL past the last. */
static const lcdc_setting *report_at(const cli_invocation *invocation, size_t index)
{
    static const lcdc_setting terminal = {.name = "text", .value = "-"};
    bool replaced = false;
    LCDC_EACH (output, invocation->outputs) {
        replaced |= is_standard_output(output->value);
    }
    if (!replaced && index-- == 0) {
        return &terminal;
    }
    return index < invocation->outputs.count ? &invocation->outputs.items[index] : NULL;
}

static lcdc_target style_of(const cli_invocation *invocation, const lcdc_setting *report, const char *name)
{
    return (lcdc_target){.path = report->value,
                         .name = name,
                         .coverage = invocation->coverage,
                         .colour = is_standard_output(report->value) && wants_colour()};
}

static bool holds_suite(const lcdc_setting *report)
{
    return lcdc_format_find(report->name, NULL)->write_suite != NULL;
}

bool cli_open_reports(cli_invocation *invocation, lcdc_bench *bench, const char *name,
                      const char *core_signals, lcdc_error *error)
{
    cli_discard_reports(invocation);
    const lcdc_setting *wanted = NULL;
    for (size_t index = 0; (wanted = report_at(invocation, index)) != NULL; index++) {
        if (invocation->suite && holds_suite(wanted)) {
            continue;
        }
        lcdc_target style = style_of(invocation, wanted, name);
        style.core_signals = core_signals;
        style.core_reader = &lcdc_core_signals;
        lcdc_report *report = lcdc_report_open_styled(bench, wanted->name, &style, error);
        if (report == NULL) {
            cli_discard_reports(invocation);
            return false;
        }
        LCDC_ADD(&invocation->arena, invocation->reports, report);
    }
    return true;
}

void cli_discard_reports(cli_invocation *invocation)
{
    LCDC_EACH (report, invocation->reports) {
        lcdc_report_discard(*report);
    }
    invocation->reports.count = 0;
}

static bool commit_open_reports(cli_invocation *invocation, lcdc_error *error)
{
    bool written = true;
    cli_clear_progress();
    for (size_t index = 0; written && index < invocation->reports.count; index++) {
        written = lcdc_report_commit(invocation->reports.items[index], error);
        invocation->reports.items[index] = NULL;
    }
    cli_discard_reports(invocation);
    return written;
}

int cli_commit_reports(cli_invocation *invocation, lcdc_bench *bench, lcdc_error *error)
{
    if (cli_interrupted()) {
        lcdc_bench_breach(bench, LCDC_RULE_INCOMPLETE,
                          "the check was interrupted, and this is the report so far");
    }
    return commit_open_reports(invocation, error)
               ? (lcdc_bench_verdict(bench) == LCDC_PASS ? CLI_PASS : CLI_FAIL)
               : CLI_TROUBLE;
}

bool cli_check_suite_outputs(const cli_invocation *invocation, size_t count, lcdc_error *error)
{
    for (size_t index = 0; count != 1 && index < invocation->outputs.count; index++) {
        const lcdc_setting *output = &invocation->outputs.items[index];
        if (!holds_suite(output)) {
            return lcdc_fail(error, "--%s shows one run, and there are %zu; pick one with --filter",
                             output->name, count);
        }
    }
    return true;
}

int cli_commit_suite(cli_invocation *invocation, const lcdc_case *cases, size_t count, lcdc_error *error)
{
    if (!commit_open_reports(invocation, error)) {
        return CLI_TROUBLE;
    }
    const lcdc_setting *wanted = NULL;
    for (size_t index = 0; (wanted = report_at(invocation, index)) != NULL; index++) {
        lcdc_target style = style_of(invocation, wanted, "vectors");
        if (holds_suite(wanted) &&
            !lcdc_report_suite(cases, count, lcdc_format_find(wanted->name, NULL), &style, error)) {
            return CLI_TROUBLE;
        }
    }
    bool passed = count > 0;
    for (size_t index = 0; index < count; index++) {
        passed &= lcdc_bench_verdict(cases[index].bench) == LCDC_PASS;
    }
    return passed ? CLI_PASS : CLI_FAIL;
}
