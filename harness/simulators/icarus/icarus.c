/* Verilog and SystemVerilog in Icarus. */
#include <stdlib.h>
#include <string.h>

#include "harness/base/error.h"
#include "harness/base/files.h"
#include "harness/base/matching.h"
#include "harness/dropin/protocol.h"
#include "harness/simulators/board.h"
#include "harness/simulators/icarus/verilog_testbench.h"
#include "harness/simulators/power_up.h"
#include "harness/simulators/remote/link.h"
#include "harness/simulators/remote/remote_run.h"

#define PREAMBLE_FILE "lcdc_preamble.v"
#define EXPANDED_FILE "lcdc_expanded.v"
#define TESTBENCH_FILE "lcdc_testbench.v"
#define FILE_LIST "lcdc_files.txt"
#define PROGRAM_FILE "lcdc_testbench.vvp"

enum { MAX_EXPANDED_BYTES = 256 << 20, MAX_QUOTED = 2400 };

typedef struct icarus_core {
    lcdc_hdl_core base;
    char library[PATH_MAX];

} icarus_core;

/* ---- Compiling ---- */

/* `board` may be NULL. */
static void add_sources(lcdc_workspace *space, const lcdc_board *board, lcdc_command *command)
{
    const lcdc_design *design = space->design;
    lcdc_command_add(command, "-I.", "-y.", NULL); /* see copy_found_files() */
    for (size_t index = 0; index <= design->search.folders.count; index++) {
        const char *folder = lcdc_workspace_absolute(
            space, index < design->search.folders.count ? design->search.folders.items[index] : ".");
        lcdc_command_format(command, "-I%s", folder);
        lcdc_command_format(command, "-y%s", folder);
    }
    LCDC_EACH (macro, design->defines) {
        lcdc_command_format(command, "-D%s", *macro);
    }
    for (size_t index = 0; board != NULL && board->defines[0] != NULL && index < LCDC_COUNT(board->defines);
         index++) {
        lcdc_command_format(command, "-D%s", board->defines[index]);
    }
    lcdc_command_add(command, "-Y.v", "-Y.sv", "-grelative-include", PREAMBLE_FILE, NULL);
    LCDC_EACH (copy, space->copies) {
        lcdc_command_add(command, *copy, NULL);
    }
}

static bool refuse(const char *said, lcdc_setback *setback)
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
    lcdc_setback_at(setback,
                    strstr(quoted, "is not a port of") != NULL ? LCDC_SETBACK_STALE_TOP
                                                               : LCDC_SETBACK_UNREADABLE,
                    quoted + (quoted[0] != '\0'));
    return lcdc_fail(&setback->error, "Icarus could not compile the design:%s%s", quoted, advice);
}

static bool write_copy(lcdc_workspace *space, const char *name, const lcdc_source *source,
                       const lcdc_cuts *cuts, lcdc_error *error)
{
    lcdc_copying how = {.top = LCDC_LINK_TESTBENCH,
                        .path = source->path,
                        .cuts = cuts,
                        .drops_delays = space->design->drops_delays,
                        .fills_lists = space->design->as_synthesized};
    return lcdc_workspace_write(space, name, lcdc_power_up_copy(source->text, &how, &space->arena), error);
}

static bool write_copies(lcdc_workspace *space, const lcdc_cuts *cuts, lcdc_error *error)
{
    bool done = true;
    for (size_t file = 0; done && file < space->copies.count; file++) {
        done = write_copy(space, space->copies.items[file], space->design->files.items[file].source, cuts,
                          error);
    }
    return done;
}

/* Gives all sources in one text, or NULL. */
static const char *expand(lcdc_workspace *space, lcdc_error *error)
{
    /* The timescale is for files without one. */
    const char *preamble =
        space->design->store->as_simulated
            ? "`timescale 1ns/1ps"
            : "`timescale 1ns/1ps\n`undef __ICARUS__\n`ifndef SYNTHESIS\n`define SYNTHESIS 1\n`endif";
    bool done =
        lcdc_workspace_write(space, PREAMBLE_FILE, preamble, error) && write_copies(space, NULL, error);
    if (!done) {
        return NULL;
    }
    lcdc_command command = {0};
    lcdc_command_add(&command, "iverilog", "-E", "-o", EXPANDED_FILE, NULL);
    add_sources(space, NULL, &command);
    const char *said = NULL;
    bool succeeded = false;
    lcdc_buffer text = {.arena = &space->design->store->arena};
    done = lcdc_workspace_run(space, &command, &said, &succeeded, error) &&
           ((succeeded && strstr(said, "Include file") == NULL) || refuse(said, space->setback)) &&
           lcdc_read_file(lcdc_workspace_path(space, EXPANDED_FILE), MAX_EXPANDED_BYTES, &text, error);
    return done ? lcdc_buffer_text(&text) : NULL;
}

static bool copy_found_file(lcdc_workspace *space, const char *path, lcdc_error *error)
{
    const lcdc_design *design = space->design;
    const lcdc_source *source = lcdc_store_source(design->store, path, NULL);
    bool copied = true;
    for (size_t index = 0; source != NULL && copied && index <= design->search.folders.count; index++) {
        const char *folder = lcdc_workspace_absolute(
            space, index < design->search.folders.count ? design->search.folders.items[index] : ".");
        size_t length = strlen(folder);
        if (strncmp(path, folder, length) == 0 && path[length] == '/' &&
            lcdc_workspace_may_hold(path + length + 1)) {
            copied = write_copy(space, path + length + 1, source, NULL, error);
        }
    }
    return copied;
}

/* The last compilation listed its includes, and modules found by name, with their absolute paths. The next
 * one finds our copies of them first. */
static bool copy_found_files(lcdc_workspace *space, lcdc_error *error)
{
    lcdc_buffer list = {.arena = &space->arena};
    bool copied = lcdc_read_file(lcdc_workspace_path(space, FILE_LIST), MAX_EXPANDED_BYTES, &list, error);
    for (char *rest = list.bytes, *path = NULL; copied && (path = strsep(&rest, "\n")) != NULL;) {
        copied = path[0] != '/' || copy_found_file(space, path, error);
    }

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

static bool compile_as(lcdc_workspace *space, const lcdc_board *board, const char *language,
                       const char **said, bool *succeeded, lcdc_error *error)
{
    lcdc_command command = {0};
    /* v2009 has SystemVerilog's system functions, which would be missed only when the run starts. */
    lcdc_command_add(&command, "iverilog", language, "-mv2009", "-s", LCDC_LINK_TESTBENCH, "-o", PROGRAM_FILE,
                     "-M" FILE_LIST, NULL);
    add_sources(space, board, &command);
    lcdc_command_add(&command, TESTBENCH_FILE, NULL);
    return lcdc_workspace_run(space, &command, said, succeeded, error);
}

/* As SystemVerilog, or else as Verilog-2005, in which `var` and `bit` are plain names. */
static bool compile(icarus_core *core, const lcdc_top *top, const lcdc_board *board, lcdc_error *error)
{
    static const char *const languages[] = {"-g2012", "-g2005"};
    lcdc_workspace *space = &core->base.space;
    lcdc_buffer testbench = {.arena = &space->arena};
    if (!lcdc_verilog_testbench(top, board, &space->design->parameters, &testbench, error) ||
        !lcdc_workspace_write(space, TESTBENCH_FILE, testbench.bytes, error)) {
        return false;
    }
    /* In SystemVerilog an initial value is no event, so a plain Verilog `always @*` that waits for one would
     * never run. */
    const char *said = NULL;
    bool succeeded = false, system_verilog = false;
    LCDC_EACH (file, space->design->files) {
        system_verilog |= lcdc_has_extension(file->path, "sv svh");
    }
    if (!system_verilog && !compile_as(space, board, "-g2005", &said, &succeeded, error)) {
        return false;
    }
    const char *complaint = NULL;
    for (size_t index = 0; !succeeded && index < LCDC_COUNT(languages); index++) {
        if (!compile_as(space, board, languages[index], &said, &succeeded, error)) {
            return false;
        }
        bool parsed = strstr(said, "syntax error") == NULL;
        complaint = complaint == NULL || parsed ? said : complaint;
        if (parsed) {
            break;
        }
    }
    return check_parameters(said, top->name, error) && (succeeded || refuse(complaint, space->setback)) &&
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
        LCDC_ADD(arena, ports, port);
    }
    top->ports = ports.items;
    top->port_count = ports.count;
    return line != NULL || lcdc_fail(error, "vvp died while listing the ports of %s: %s", top->name,
                                     lcdc_link_last_words(link));
}

/* ---- The simulator ---- */

static void icarus_close(void *context)
{
    icarus_core *core = context;

    lcdc_workspace_close(&core->base.space);
    free(core);
}

static const char *icarus_preprocess(const lcdc_design *design, lcdc_setback *setback)
{
    lcdc_workspace space;
    const char *text = lcdc_workspace_open(&space, design, "iverilog", NULL, setback)
                           ? expand(&space, &setback->error)
                           : NULL;
    lcdc_workspace_close(&space);
    return text;
}

static bool icarus_open(lcdc_core *owner, lcdc_setback *setback)
{
    icarus_core *core = owner->handle = lcdc_allocate(1, sizeof *core);
    core->base = (lcdc_hdl_core){
        .judge = judge_output, .staged = true, .last_time = LCDC_MAX_TIME, .top.name = owner->design->top};
    lcdc_workspace *space = &core->base.space;
    lcdc_error *error = &setback->error;
    const char *text = lcdc_vpi_library(core->library, error) &&
                               lcdc_workspace_open(space, owner->design, "iverilog", &owner->notes, setback)
                           ? expand(space, error)
                           : NULL;
    const lcdc_source *all = text != NULL ? lcdc_source_of(EXPANDED_FILE, text, &space->arena) : NULL;
    if (all == NULL || !lcdc_workspace_bring_data(space, &all->tokens, error) ||
        lcdc_workspace_find_top(space, all, error) == NULL || !compile(core, &core->base.top, NULL, error)) {
        return false;
    }
    lcdc_link link;
    lcdc_command command = run_command(core, false);
    bool listed = lcdc_link_open(&link, space, &command, NULL, 0, error) &&
                  list_ports(core, &link, &core->base.top, error);
    lcdc_link_close(&link, false);
    owner->top = core->base.top;
    return listed;
}

static bool icarus_build(void *context, const lcdc_board *board, lcdc_setback *setback)
{
    icarus_core *core = context;
    core->base.board = board;
    core->base.space.setback = setback;
    return write_copies(&core->base.space, &board->cuts, &setback->error) &&
           compile(core, &core->base.top, board, &setback->error);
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
    .preprocess = icarus_preprocess,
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
