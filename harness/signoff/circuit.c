#include "harness/signoff/circuit.h"

#include "harness/base/files.h"
#include "harness/base/process.h"
#include "harness/hdl/edits.h"
#include "harness/signoff/monitor.h"
#include "harness/signoff/surroundings.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { MOST_TRACE_BYTES = 16 << 20, LATENCY = 16, LONG_STROBE = 128 };

/* An x or z may be any level at any time, so that no proof rests on one. The core's own assertions and
 * assumptions do not count. */
#define READ                                                                                          \
    "read_verilog -sv proof.v; hierarchy -check -top lcdc_proof; "                                    \
    "proc -noopt; chformal -remove; delete t:$print; flatten lcdc_board; hierarchy -top lcdc_proof; " \
    "opt_clean; "                                                                                     \
    "memory_collect; memory_map; setundef -undriven -anyseq; setundef -zero -init; opt_clean; check " \
    "-assert; "

/* The file has no clocks, so all that is left must be on the rising edge of `step`. */
#define WRITE                                                                                          \
    "flatten; hierarchy -top lcdc_proof; opt_expr; opt_clean; dffunmap; techmap; opt_expr; opt_clean " \
    "-purge; "                                                                                         \
    "select -assert-none t:$_DFF_N* t:$_DLATCH* t:$_SR*; "                                             \
    "select -assert-none t:$_DFF_P_ w:step %a %co1:+[C] %d; "                                          \
    "select -assert-none w:step %a %co1:-[C] t:* %i; "                                                 \
    "aigmap; opt_clean; delete -input w:step; setundef -undriven -anyseq; setundef -zero -init; "      \
    "write_aiger -zinit "

/* A long counter that may have any value at any time lets an engine past the wait after power-on. That adds
 * behaviour and takes none away, so its proofs hold and its counterexamples may not. */
#define LOOSEN                                                                                      \
    "design -load whole; cutpoint lcdc_board/t:$add lcdc_board/t:$sub %u %ci1:+[A,B] %a %ci1:+[Q] " \
    "lcdc_board/t:$*dff* %i lcdc_board/r:WIDTH>=10 %i; "

#define RECIPE(clocks) \
    READ "design -save whole; " clocks WRITE "-map proof.map proof.aig; " LOOSEN clocks WRITE "loose.aig"

static const char *const recipes[] = {RECIPE("async2sync; "), RECIPE("clk2fflogic lcdc_board; ")};

static double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

typedef struct allowance {
    const lcdc_progress *outer;
    double end;
} allowance;

static bool has_time(void *context, const char *activity, lcdc_time reached, double fraction)
{
    (void)activity;
    const allowance *self = context;
    return lcdc_progress_update(self->outer, "proving", reached, fraction) && seconds_now() <= self->end;
}

/* Gives what the tool said; `status` stays -1 if it did not get to its end. */
static const char *run_tool(lcdc_circuit *self, const char *const *argv, double end, int *status)
{
    lcdc_progress progress = {has_time, &(allowance){self->rig->design->store->progress, end}};
    lcdc_launch launch = {.argv = argv,
                          .package = "yosys",
                          .folder = self->space.folder,
                          .more_seconds = LCDC_NO_TIME_LIMIT,
                          .progress = &progress};
    lcdc_buffer said = {.arena = &self->space.arena};
    lcdc_error error = {""};
    if (!has_time(progress.context, "", LCDC_NO_TIME, -1) ||
        !lcdc_process_run(&launch, &said, status, &error)) {
        *status = -1;
        return seconds_now() > end ? "the time was up; --proof-time gives more"
                                   : lcdc_arena_copy(said.arena, error.message);
    }
    return lcdc_buffer_text(&said);
}

/* Yosys takes "output reg a = 0, b = 0" only with the declaration repeated. */
static const char *spell_out_ports(const char *text, lcdc_arena *arena)
{
    const lcdc_source *source = lcdc_source_of("design.v", text, arena);
    const lcdc_tokens *tokens = &source->tokens;
    lcdc_edits edits = {.tokens = tokens, .arena = arena};
    LCDC_EACH (unit, source->units) {
        const char *declaration = NULL;
        for (size_t at = unit->first, end = lcdc_tokens_skip_to(tokens, at, ";"); at < end; at++) {
            size_t value = lcdc_tokens_is(tokens, at, "output") ? lcdc_tokens_skip_to(tokens, at, "=") : 0;
            if (value > 0) {
                size_t comma = lcdc_tokens_skip_to(tokens, at, ",");
                declaration = lcdc_tokens_text(tokens, at, (comma < value ? comma : value) - 1, arena);
            } else if (declaration != NULL && lcdc_tokens_is(tokens, at - 1, ",") &&
                       lcdc_tokens_is(tokens, at + 1, "=")) {
                lcdc_edit_before(&edits, at, lcdc_arena_format(arena, "%s ", declaration));
            }
        }
    }
    return lcdc_edits_apply(&edits, text, NULL);
}

/* With the files that a simulator finds by a module's name. */
static const char *read_design(const lcdc_design *design, lcdc_setback *setback)
{
    lcdc_design whole = *design;
    whole.files.capacity = whole.files.count;
    LCDC_EACH (entry, design->index.entries) {
        bool there = (*entry)->listed || (*entry)->included;
        LCDC_EACH (file, design->files) {
            there |= file->source == (*entry)->source;
        }
        if (!there) {
            LCDC_ADD(&design->store->arena, whole.files,
                     (lcdc_design_file){(*entry)->source->path, (*entry)->source});
        }
    }
    const char *text = lcdc_verilator.preprocess(&whole, setback);
    return text != NULL ? spell_out_ports(text, &design->store->arena) : NULL;
}

static bool write_proof(lcdc_circuit *self, const lcdc_bench *bench, lcdc_error *error)
{
    lcdc_buffer text = {.arena = &self->space.arena};
    self->depth = 2 * lcdc_monitor_write(bench, self->steps * self->rig->board.clocks[0].hz, &text) +
                  (uint64_t)self->steps * LATENCY;
    size_t freed = lcdc_surroundings_write(self->rig, &text);
    lcdc_buffer_format(&text,
                       "module lcdc_proof (input step, stay, input [%zu:0] free, output [%d:0] bad);\n"
                       "reg half = 0;\nalways @(posedge step) half <= !half;\nwire [31:0] pins;\nwire [64:0] "
                       "seen;\nwire fair;\n"
                       "lcdc_board board (%s, stay, free, pins, fair);\nlcdc_monitor monitor (step, pins, "
                       "seen[63:0], seen[64]);\n"
                       "assign bad = fair ? seen : 0;\nendmodule\n",
                       freed - 1, LCDC_OUTPUT_STROBED, self->steps == 1 ? "step" : "half");
    return lcdc_workspace_write(&self->space, "proof.v", text.bytes, error);
}

static const char *obstacle_of(const lcdc_rig *rig)
{
    return lcdc_monitor_rules(&rig->part) == 0
               ? "there are proofs for the parallel buses and SPI, and none for I2C"
           : rig->board.clock_count != 1 || !rig->board.clocks[0].tap.wired
               ? "a proof needs a core with one clock, on a port"
           : lcdc_design_count_vhdl(rig->design) > 0 ? "a proof needs VHDL that GHDL can synthesize"
                                                     : NULL;
}

bool lcdc_circuit_open(lcdc_circuit *self, const lcdc_rig *rig, const lcdc_bench *bench, unsigned seconds,
                       lcdc_setback *setback)
{
    *self = (lcdc_circuit){.rig = rig, .deadline = seconds_now() + seconds, .obstacle = obstacle_of(rig)};
    if (self->obstacle != NULL) {
        return true;
    }
    lcdc_workspace *space = &self->space;
    const char *source = read_design(rig->design, setback), *said = "";
    bool open = source != NULL && lcdc_workspace_open(space, rig->design, "yosys", NULL, setback) &&
                lcdc_workspace_write(space, "design.v", source, &setback->error) &&
                lcdc_workspace_bring_data(space, &lcdc_source_of("design.v", source, &space->arena)->tokens,
                                          &setback->error);
    int status = 1;
    /* Plain Verilog may have SystemVerilog's words as names. */
    for (unsigned attempt = 0; open && status > 0 && attempt < 2 * LCDC_COUNT(recipes); attempt++) {
        self->steps = attempt % 2 + 1;
        open = write_proof(self, bench, &setback->error);
        const char *own =
            run_tool(self,
                     (const char *[]){"yosys", "-qq", "-f", attempt < 2 ? "verilog -sv" : "verilog", "-p",
                                      recipes[attempt % 2], "design.v", NULL},
                     self->deadline, &status);
        said = attempt < 2 || status < 0 ? own : said;
    }
    if (open && status != 0) {
        self->obstacle = lcdc_arena_format(&space->arena, "Yosys did not take the core: %.*s",
                                           (int)strcspn(said, "\n"), said);
    }
    return open;
}

void lcdc_circuit_close(lcdc_circuit *self)
{
    lcdc_workspace_close(&self->space);
}

bool lcdc_circuit_has_time(const lcdc_circuit *self)
{
    return has_time(&(allowance){self->rig->design->store->progress, self->deadline}, "", LCDC_NO_TIME, -1);
}

typedef struct engine {
    const char *commands, *base, *proof; /* ABC must say the last two */
    bool loose;
} engine;

/* An induction alone skips its base case. */
static engine induction(lcdc_arena *arena, uint64_t depth)
{
    return (engine){
        lcdc_arena_format(arena, "bmc3 -F %1$" PRIu64 "; write_cex -a trace; ind -F %1$" PRIu64, depth),
        lcdc_arena_format(arena, "No output asserted in %" PRIu64 " frames", depth),
        "Networks are equivalent", false};
}

lcdc_proof lcdc_circuit_decide(lcdc_circuit *self, unsigned output, unsigned number, double seconds)
{
    lcdc_arena *arena = &self->space.arena;
    /* A core's own strobe may be far longer than the windows. */
    const engine engines[LCDC_ENGINES] = {{"iprove", "", "\nUNSATISFIABLE", false},
                                          induction(arena, self->depth),
                                          {"pdr -nc", "", "Property proved", true},
                                          induction(arena, 2 * self->depth + LONG_STROBE),
                                          {"pdr -nc; write_cex -a trace", "", "Property proved", false}};
    const engine *own = &engines[number];
    const char *script =
        lcdc_arena_format(arena, "read %s.aig; &get; &cone -a -O %u; &put; scleanup; dc2; scorr; dc2; %s",
                          own->loose ? "loose" : "proof", output, own->commands);
    double end = seconds_now() + seconds;
    int status = 0;
    const char *said = run_tool(self, (const char *[]){"yosys-abc", "-s", "-c", script, NULL},
                                end < self->deadline ? end : self->deadline, &status);
    if (status < 0) {
        return LCDC_OUT_OF_TIME;
    }
    if (strstr(said, "was asserted in frame") != NULL) {
        return own->loose ? LCDC_UNDECIDED : LCDC_REFUTED;
    }
    return status == 0 && strstr(said, own->base) != NULL && strstr(said, own->proof) != NULL
               ? LCDC_PROVED
               : LCDC_UNDECIDED;
}

/* The map has a line "input COLUMN BIT NAME" for each. */
static bool level_in(const char *map, const char *frame, const char *name, size_t bit)
{
    char ending[64];
    snprintf(ending, sizeof ending, " %zu %s\n", bit, name);
    const char *line = strstr(map, ending);
    while (line != NULL && line > map && line[-1] != ' ') {
        line--;
    }
    size_t column = line != NULL ? strtoul(line, NULL, 10) : SIZE_MAX;
    return column < strcspn(frame, "\n") && frame[column] == '1';
}

static void add_cycle(const lcdc_rig *rig, const char *map, const char *frame, char *levels,
                      lcdc_buffer *script)
{
    size_t freed = 0;
    for (size_t port = 0; port < rig->top.port_count; port++) {
        for (unsigned bit = 0; bit < lcdc_signal_width(&rig->top.ports[port]); bit++) {
            if (!lcdc_surroundings_frees(rig, port, bit)) {
                continue;
            }
            char level = level_in(map, frame, "free", freed) ? '1' : '0';
            if (level != levels[freed]) {
                lcdc_buffer_format(script, "set %s=%c\n",
                                   lcdc_slice_say(&rig->top, (lcdc_slice){port, bit, 1}).text, level);
            }
            levels[freed++] = level;
        }
    }
    lcdc_buffer_format(script, "wait 1 clock\n");
}

bool lcdc_circuit_script(lcdc_circuit *self, lcdc_buffer *script)
{
    lcdc_buffer map = {.arena = &self->space.arena}, trace = map;
    if (!lcdc_read_file(lcdc_workspace_path(&self->space, "proof.map"), MOST_TRACE_BYTES, &map, NULL) ||
        !lcdc_read_file(lcdc_workspace_path(&self->space, "trace"), MOST_TRACE_BYTES, &trace, NULL)) {
        return false;
    }
    char *levels = lcdc_arena_alloc(&self->space.arena, map.length + 1);
    uint64_t least = lcdc_surroundings_reset_cycles(self->rig), step = 0;
    bool in_reset = least > 0;
    lcdc_buffer_format(script, in_reset ? "wait 0\n" : "wait 1 clock\n");
    /* Its first line has the start values, and each other one the inputs of a step. */
    for (const char *end = strchr(lcdc_buffer_text(&trace), '\n'); end != NULL && end[1] != '\0';
         end = strchr(end + 1, '\n'), step++) {
        if (step % self->steps == 0) {
            in_reset &= step / self->steps + 1 < least || level_in(map.bytes, end + 1, "stay", 0);
            if (!in_reset) {
                add_cycle(self->rig, map.bytes, end + 1, levels, script);
            }
        }
    }
    return true;
}
