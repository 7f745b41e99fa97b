/* Verilog and SystemVerilog in Icarus. */
#include <stdlib.h>
#include <string.h>

#include "harness/base/error.h"
#include "harness/base/files.h"
#include "harness/base/matching.h"
#include "harness/base/text/textfile.h"
#include "harness/dropin/protocol.h"
#include "harness/hdl/outline.h"
#include "harness/simulators/power_up.h"
#include "harness/simulators/remote/remote_run.h"
#include "harness/simulators/remote/simulators.h"
#include "harness/simulators/remote/testbench.h"

#define PREAMBLE_FILE "lcdc_preamble.v"
#define EXPANDED_FILE "lcdc_expanded.v"
#define TESTBENCH_FILE "lcdc_testbench.v"
#define FILE_LIST "lcdc_files.txt"
#define PROGRAM_FILE "lcdc_testbench.vvp"

enum { MAX_EXPANDED_BYTES = 256 << 20, MAX_QUOTED = 2400 };

typedef struct icarus_core {
    lcdc_hdl_core base;
    char library[PATH_MAX];
    lcdc_buffer expanded;
    lcdc_outline outline;
} icarus_core;

/* ---- Compiling ---- */

static void add_sources(lcdc_workspace *space, lcdc_command *command)
{
    const lcdc_design *design = space->design;
    lcdc_command_add(command, "-I.", "-y.", NULL); /* see copy_found_files() */
    for (size_t index = 0; index <= design->folders.count; index++) {
        const char *folder = lcdc_workspace_absolute(
            space, index < design->folders.count ? design->folders.items[index] : ".");
        lcdc_command_format(command, "-I%s", folder);
        lcdc_command_format(command, "-y%s", folder);
    }
    for (size_t index = 0; index < design->defines.count; index++) {
        lcdc_command_format(command, "-D%s", design->defines.items[index]);
    }
    for (size_t index = 0; design->clock_defines[0] != NULL && index < LCDC_COUNT(design->clock_defines);
         index++) {
        lcdc_command_format(command, "-D%s", design->clock_defines[index]);
    }
    lcdc_command_add(command, "-Y.v", NULL);
    lcdc_command_add(command, "-Y.sv", NULL);
    lcdc_command_add(command, "-grelative-include", NULL);
    lcdc_command_add(command, PREAMBLE_FILE, NULL);
    for (size_t index = 0; index < space->copies.count; index++) {
        lcdc_command_add(command, space->copies.items[index], NULL);
    }
}

static bool refuse(const char *said, lcdc_error *error)
{
    static const char missing[] = "Unknown module type: ";
    char advice[600] = "";
    const char *module = strstr(said, missing);
    if (module != NULL) {
        module += strlen(missing);
        lcdc_append(
            advice, sizeof advice,
            "\nmodule %.*s is missing. If it is yours, list its file or add its folder with -I. If it is "
            "a vendor primitive, name a module below it with --top, or list a file with a stub of it",
            (int)strcspn(module, "\n"), module);
    } else if (strstr(said, "Include file") != NULL) {
        lcdc_append(advice, sizeof advice, "\nadd the folder of the include file with -I FOLDER");
    } else if (strstr(said, "does not have any delay") != NULL) {
        lcdc_append(advice, sizeof advice,
                    "\nsynthesis reads that as always @*, and so does --as-synthesized");
    } else if (strstr(said, "sorry:") != NULL) {
        lcdc_append(advice, sizeof advice, "\nVerilator may take this: add --simulator verilator");
    }
    /* Its warnings, two lines for each port of another width, would bury the errors. */
    char quoted[MAX_QUOTED] = "";
    for (size_t length = 0; *said != '\0'; said += length + (said[length] != '\0')) {
        length = strcspn(said, "\n");
        if (memmem(said, length, ": warning: ", strlen(": warning: ")) == NULL &&
            memmem(said, length, " high bits of ", strlen(" high bits of ")) == NULL) {
            lcdc_append(quoted, sizeof quoted, "\n%.*s", (int)length, said);
        }
    }
    return lcdc_fail(error, "Icarus could not compile the design:%s%s", quoted, advice);
}

static bool write_copy(lcdc_workspace *space, const char *name, const char *source, lcdc_error *error)
{
    lcdc_copying how = {.top = LCDC_LINK_TESTBENCH,
                        .drops_delays = space->design->drops_delays,
                        .fills_lists = space->design->as_synthesized,
                        .drops_dumps = true};
    lcdc_buffer text = {0};
    lcdc_power_up_copy(source, &how, &text);
    return lcdc_workspace_write(space, name, &text, error);
}

static bool preprocess(icarus_core *core, lcdc_error *error)
{
    lcdc_workspace *space = &core->base.space;
    for (size_t file = 0; file < space->copies.count; file++) {
        if (!write_copy(space, space->copies.items[file], space->texts.items[file], error)) {
            return false;
        }
    }
    lcdc_buffer preamble = {0};
    lcdc_buffer_format(&preamble, "`timescale 1ns/1ps\n"); /* for files without one */
    if (!lcdc_workspace_write(space, PREAMBLE_FILE, &preamble, error)) {
        return false;
    }
    lcdc_command command = {0};
    lcdc_command_add(&command, "iverilog", "-E", "-o", EXPANDED_FILE, NULL);
    add_sources(space, &command);
    const char *said = NULL;
    bool succeeded = false;
    if (!lcdc_workspace_run(space, &command, &said, &succeeded, error)) {
        return false;
    }
    if (!succeeded || strstr(said, "Include file") != NULL) {
        return refuse(said, error);
    }
    if (!lcdc_read_file(lcdc_workspace_path(space, EXPANDED_FILE), MAX_EXPANDED_BYTES, &core->expanded,
                        error)) {
        return false;
    }
    space->arena.failed |= !lcdc_tokens_add(&core->outline.tokens, lcdc_buffer_text(&core->expanded), 0);
    lcdc_outline_scan(&core->outline, &space->arena);
    return lcdc_workspace_bring_data(space, &core->outline.tokens, error);
}

static bool copy_found_file(lcdc_workspace *space, const char *path, lcdc_error *error)
{
    const lcdc_design *design = space->design;
    design->hooks.reads(design->hooks.context, path);
    lcdc_buffer text = {0};
    bool readable = lcdc_text_read(path, MAX_EXPANDED_BYTES, &text, NULL);
    bool copied = true;
    for (size_t index = 0; readable && copied && index <= design->folders.count; index++) {
        const char *folder = lcdc_workspace_absolute(
            space, index < design->folders.count ? design->folders.items[index] : ".");
        size_t length = strlen(folder);
        if (strncmp(path, folder, length) == 0 && path[length] == '/' &&
            lcdc_workspace_may_hold(path + length + 1)) {
            copied = write_copy(space, path + length + 1, lcdc_buffer_text(&text), error);
        }
    }
    lcdc_buffer_free(&text);
    return copied;
}

/* The last compilation listed its includes, and modules found by name, with their absolute paths. The next
 * one finds our copies of them first. */
static bool copy_found_files(lcdc_workspace *space, lcdc_error *error)
{
    lcdc_buffer list = {0};
    bool copied = lcdc_read_file(lcdc_workspace_path(space, FILE_LIST), MAX_EXPANDED_BYTES, &list, error);
    for (char *rest = list.bytes, *path = NULL; copied && (path = strsep(&rest, "\n")) != NULL;) {
        copied = path[0] != '/' || copy_found_file(space, path, error);
    }
    lcdc_buffer_free(&list);
    return copied;
}

static bool check_parameters(const char *said, const char *top, lcdc_error *error)
{
    /* "lcdc_testbench.v:9: warning: parameter X not found in ..."; from Icarus 12, an error about `X`. */
    const char *ours = strstr(said, TESTBENCH_FILE);
    const char *end = ours != NULL ? strstr(ours, " not found in " LCDC_LINK_TESTBENCH) : NULL;
    end = ours != NULL && end == NULL ? strstr(ours, " not found in `" LCDC_LINK_TESTBENCH) : end;
    const char *name = end != NULL ? memrchr(said, ' ', (size_t)(end - said)) : NULL;
    if (name == NULL) {
        return true;
    }
    name += strspn(name, " `");
    return lcdc_fail(error, "-G: %s has no parameter %.*s", top, (int)strcspn(name, " `"), name);
}

static bool lists_system_verilog(const lcdc_design *design)
{
    for (size_t index = 0; index < design->files.count; index++) {
        if (lcdc_has_extension(design->files.items[index], "sv svh")) {
            return true;
        }
    }
    return false;
}

static bool compile_as(lcdc_workspace *space, const char *language, const char **said, bool *succeeded,
                       lcdc_error *error)
{
    lcdc_command command = {0};
    /* v2009 has SystemVerilog's system functions, which would be missed only when the run starts. */
    lcdc_command_add(&command, "iverilog", language, "-mv2009", "-s", LCDC_LINK_TESTBENCH, "-o", PROGRAM_FILE,
                     "-M" FILE_LIST, NULL);
    add_sources(space, &command);
    lcdc_command_add(&command, TESTBENCH_FILE, NULL);
    return lcdc_workspace_run(space, &command, said, succeeded, error);
}

/* As SystemVerilog, or else as Verilog-2005, in which `var` and `bit` are plain names. */
static bool compile(icarus_core *core, const lcdc_top *top, const lcdc_board *board, lcdc_error *error)
{
    static const char *const languages[] = {"-g2012", "-g2005"};
    lcdc_workspace *space = &core->base.space;
    lcdc_buffer testbench = {0};
    if (!lcdc_verilog_testbench(top, board, &space->design->parameters, &testbench, error) ||
        !lcdc_workspace_write(space, TESTBENCH_FILE, &testbench, error)) {
        lcdc_buffer_free(&testbench);
        return false;
    }
    /* In SystemVerilog an initial value is no event, so a plain Verilog `always @*` that waits for one would
     * never run. */
    const char *said = NULL;
    bool succeeded = false;
    if (!lists_system_verilog(space->design) && !compile_as(space, "-g2005", &said, &succeeded, error)) {
        return false;
    }
    const char *complaint = NULL;
    for (size_t index = 0; !succeeded && index < LCDC_COUNT(languages); index++) {
        if (!compile_as(space, languages[index], &said, &succeeded, error)) {
            return false;
        }
        bool parsed = strstr(said, "syntax error") == NULL;
        complaint = complaint == NULL || parsed ? said : complaint;
        if (parsed) {
            break;
        }
    }
    return check_parameters(said, top->name, error) && (succeeded || refuse(complaint, error)) &&
           copy_found_files(space, error);
}

/* ---- Running ---- */

/* $error and $fatal print "ERROR: file:line: text" or "FATAL: ...", and then a line with the time. */
static void judge_output(const char *line, const char *previous, lcdc_mishap *mishap)
{
    static const char stamp[] = "       Time: ";
    enum { LABEL = sizeof "ERROR: " - 1 };
    bool error = strncmp(previous, "ERROR: ", LABEL) == 0;
    if ((error || strncmp(previous, "FATAL: ", LABEL) == 0) && lcdc_starts_with(line, stamp)) {
        const char *text = strstr(previous + LABEL, ": ");
        text = text != NULL ? text : previous + strlen(previous);
        mishap->ending = LCDC_ENDING_FATAL;
        mishap->time = error ? strtoll(line + strlen(stamp), NULL, 10) : LCDC_NO_TIME;
        snprintf(mishap->cause, sizeof mishap->cause, "%.*s: %s%s", (int)(text - previous - LABEL),
                 previous + LABEL,
                 strlen(text) <= 2 ? "assertion failed"
                 : error           ? "$error"
                                   : "$fatal",
                 strlen(text) <= 2 ? "" : text);
    } else if (strstr(line, ": $readmem") != NULL &&
               (strncmp(line, "ERROR: ", LABEL) == 0 || strstr(line, "Unable to open") != NULL)) {
        mishap->ending = LCDC_ENDING_FATAL;
        mishap->time = 0;
        snprintf(mishap->cause, sizeof mishap->cause, "%s", strchr(line, ' ') + 1);
    }
}

static lcdc_command run_command(icarus_core *core, bool dump)
{
    lcdc_command command = {0};
    lcdc_command_add(&command, "vvp", "-n", "-m", core->library, PROGRAM_FILE,
                     dump ? "+" LCDC_VERILOG_DUMP_SWITCH : "-none", NULL);
    if (core->base.space.design->as_synthesized) {
        lcdc_command_add(&command, LCDC_LINK_ZERO_SWITCH, NULL);
    }
    return command;
}

static bool read_port(lcdc_arena *arena, char *line, lcdc_signal *port)
{
    port->direction = (lcdc_direction)strtol(line, &line, 10);
    port->left = (int)strtol(line, &line, 10);
    port->right = (int)strtol(line, &line, 10);
    port->scope = "";
    port->name = lcdc_arena_copy(arena, line + strspn(line, " "));
    return port->name[0] != '\0';
}

static bool list_ports(icarus_core *core, lcdc_link *link, lcdc_top *top, lcdc_error *error)
{
    lcdc_arena *arena = &core->base.space.arena;
    LCDC_LIST(lcdc_signal) ports = {0};
    lcdc_buffer_format(&link->requests, "ports\n");
    lcdc_link_send(link);
    char *line = lcdc_link_reply(link);
    for (lcdc_signal port = {0}; line != NULL && read_port(arena, line, &port);
         line = lcdc_link_reply(link)) {
        port.net = ports.count;
        arena->failed |= !LCDC_PUSH(ports, port);
    }
    lcdc_signal *kept = lcdc_arena_alloc(arena, (ports.count + 1) * sizeof *kept);
    for (size_t index = 0; kept != NULL && index < ports.count; index++) {
        kept[index] = ports.items[index];
    }
    top->ports = kept;
    top->port_count = ports.count;
    free(ports.items);
    if (line == NULL) {
        return lcdc_fail(error, "vvp died while listing the ports of %s: %s", top->name,
                         lcdc_link_last_words(link));
    }
    return (kept != NULL && !arena->failed) || lcdc_fail_memory(error);
}

static bool examine(icarus_core *core, const lcdc_unit *unit, lcdc_top *top, lcdc_error *error)
{
    *top = (lcdc_top){.name = unit->name};
    if (!compile(core, top, NULL, error)) {
        return false;
    }
    lcdc_link link;
    lcdc_command command = run_command(core, false);
    bool listed = lcdc_link_open(&link, &core->base.space, &command, NULL, 0, error) &&
                  list_ports(core, &link, top, error);
    lcdc_link_close(&link, false);
    return listed;
}

static lcdc_probe_result probe(void *context, const lcdc_unit *unit, lcdc_top *top, lcdc_error *error)
{
    icarus_core *core = context;
    return examine(core, unit, top, error)
               ? LCDC_PROBE_COMPILED
               : lcdc_workspace_fault(&core->base.space, "is not a port of", error);
}

/* ---- The simulator ---- */

static void icarus_close(void *context)
{
    icarus_core *core = context;
    lcdc_outline_free(&core->outline);
    lcdc_buffer_free(&core->expanded);
    lcdc_workspace_close(&core->base.space);
    free(core);
}

static void *icarus_open(const lcdc_design *design, lcdc_top *top, lcdc_error *error)
{
    icarus_core *core = calloc(1, sizeof *core);
    if (core == NULL) {
        lcdc_error_set(error, "out of memory");
        return NULL;
    }
    core->base.judge = judge_output;
    core->base.staged = true;
    core->base.last_time = LCDC_MAX_TIME;
    core->outline.tokens.language = LCDC_VERILOG;
    if (!lcdc_vpi_library(core->library, error) ||
        !lcdc_workspace_open(&core->base.space, design, "iverilog", error) || !preprocess(core, error) ||
        !lcdc_workspace_find_top(&core->base.space, &core->outline, probe, core, top, error)) {
        icarus_close(core);
        return NULL;
    }
    core->base.top = *top;
    return core;
}

static bool icarus_build(void *context, const lcdc_board *board, lcdc_error *error)
{
    icarus_core *core = context;
    core->base.board = board;
    return compile(core, &core->base.top, board, error);
}

static void *icarus_start(void *context, const lcdc_run_setup *setup, lcdc_error *error)
{
    icarus_core *core = context;
    lcdc_command command = run_command(core, setup->dump != NULL);
    return lcdc_hdl_start(&core->base, &command, setup, error);
}

const lcdc_simulator lcdc_icarus = {
    .name = "icarus",
    .clock_net = LCDC_LINK_TESTBENCH ".lcdc_clock_",
    .open = icarus_open,
    .build = icarus_build,
    .close = icarus_close,
    .start = icarus_start,
    .set = lcdc_hdl_set,
    .get = lcdc_hdl_get,
    .advance = lcdc_hdl_advance,
    .stop = lcdc_hdl_stop,
    .survey = lcdc_hdl_survey,
};
