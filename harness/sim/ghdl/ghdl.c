/* VHDL in GHDL, as it is: converting it to Verilog gives wrong logic without a word. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "harness/base/error.h"
#include "harness/sim/ghdl/ghdl_tools.h"
#include "harness/sim/ghdl/vhdl.h"
#include "harness/sim/remote/remote_run.h"
#include "harness/sim/remote/simulators.h"
#include "harness/sim/remote/testbench.h"

#define LAST_TIME (9000 * LCDC_S) /* GHDL counts femtoseconds in 63 bits */

typedef struct ghdl_core {
    lcdc_hdl_core base;
    char library[PATH_MAX];
    lcdc_outline outline;
    lcdc_ghdl_tools tools;
    lcdc_vhdl_entity entity; /* the last one probed */
} ghdl_core;

/* "file:line:column:@time:(assertion error): text", "ghdl:error: text" or "ghdl:info: ... --stop-delta" */
static void judge_output(const char *line, const char *previous, lcdc_mishap *mishap)
{
    static const char *const failures[] = {":(assertion error)", ":(assertion failure)", ":(report error)",
                                           ":(report failure)"};
    (void)previous;
    const char *stamp = strstr(line, ":@");
    const char *kind = stamp != NULL ? strstr(stamp, ":(") : NULL;
    const char *error = strstr(line, ":error: ");
    for (size_t index = 0; kind != NULL && index < LCDC_COUNT(failures); index++) {
        if (strncmp(kind, failures[index], strlen(failures[index])) == 0) {
            const char *column = memrchr(line, ':', (size_t)(stamp - line));
            mishap->ending = LCDC_ENDING_FATAL;
            snprintf(mishap->cause, sizeof mishap->cause, "%.*s: assertion failed%s",
                     (int)((column != NULL ? column : stamp) - line), line, kind + strlen(failures[index]));
        }
    }
    if (kind == NULL && error != NULL) {
        mishap->ending = LCDC_ENDING_FATAL;
        snprintf(mishap->cause, sizeof mishap->cause, "%s%s", error + strlen(":error: "),
                 strstr(error, "bound check") != NULL
                     ? " (--as-synthesized lets an integer leave its range, as hardware does)"
                     : "");
    } else if (kind == NULL && strstr(line, "by --stop-delta") != NULL) {
        mishap->ending = LCDC_ENDING_UNSETTLED;
        snprintf(mishap->cause, sizeof mishap->cause, "logic oscillates, and its delta cycles never end");
    }
}

/* ---- Ports ---- */

static bool ask_shape(lcdc_link *link, size_t number, lcdc_vhdl_item *port, lcdc_signal *signal)
{
    lcdc_buffer_format(&link->requests, "shape %zu\n", number);
    lcdc_link_send(link);
    char *line = lcdc_link_reply(link);
    if (line == NULL) {
        return false;
    }
    port->kind = (lcdc_link_kind)strtol(line, &line, 10);
    port->width = (unsigned)strtoul(line, &line, 10);
    signal->left = (int)strtol(line, &line, 10);
    signal->right = (int)strtol(line, &line, 10);
    if (!port->is_text && (port->kind == LCDC_LINK_SCALAR || port->kind == LCDC_LINK_VECTOR)) {
        lcdc_buffer_format(&link->requests, "get %zu\n", number);
        lcdc_link_send(link);
        line = lcdc_link_reply(link);
        port->nine_valued = line != NULL && (line[0] == 'U' || line[0] == 'X');
    } else if (port->direction != LCDC_INPUT) {
        port->kind = LCDC_LINK_OPAQUE;
    }
    if (port->direction == LCDC_INOUT && !port->nine_valued) {
        port->direction = LCDC_OUTPUT; /* it cannot be released */
    }
    return line != NULL;
}

static bool list_ports(ghdl_core *core, lcdc_link *link, lcdc_top *top, lcdc_error *error)
{
    lcdc_vhdl_entity *entity = &core->entity;
    lcdc_arena *arena = &core->base.space.arena;
    lcdc_signal *signals = lcdc_arena_alloc(arena, (entity->ports.count + 1) * sizeof *signals);
    bool *preset = lcdc_arena_alloc(arena, entity->ports.count + 1);
    if (signals == NULL || preset == NULL) {
        return lcdc_fail_memory(error);
    }
    *top = (lcdc_top){.name = entity->name, .ports = signals};
    core->base.preset = preset;
    for (size_t index = 0; index < entity->ports.count; index++) {
        lcdc_vhdl_item *port = &entity->ports.items[index];
        lcdc_signal signal = {.scope = "", .name = port->name, .net = top->port_count};
        if (!ask_shape(link, index, port, &signal)) {
            return lcdc_fail(error, "GHDL died at port %s of %s: %s", port->name, entity->name,
                             lcdc_link_last_words(link));
        }
        if (port->kind != LCDC_LINK_OPAQUE) {
            signal.direction = port->direction;
            preset[top->port_count] = port->kind == LCDC_LINK_SCALAR && port->width > 1;
            signals[top->port_count++] = signal;
        }
    }
    return true;
}

static bool examine(ghdl_core *core, const lcdc_unit *unit, lcdc_top *top, lcdc_error *error)
{
    lcdc_workspace *space = &core->base.space;
    lcdc_vhdl_entity_free(&core->entity);
    if (!lcdc_ghdl_make_core(&core->tools, unit->name, error) ||
        !lcdc_vhdl_read_entity(&core->outline.tokens, unit, &space->arena, &core->entity, error) ||
        !lcdc_vhdl_set_generics(&core->entity, &space->design->parameters, &space->arena, error)) {
        return false;
    }
    lcdc_buffer text = {0};
    lcdc_vhdl_probe_testbench(&core->entity, &text);
    if (!lcdc_ghdl_make_testbench(&core->tools, &text, error)) {
        return false;
    }
    lcdc_link link;
    lcdc_command command = lcdc_ghdl_run_command(&core->tools, core->library);
    bool listed =
        lcdc_link_open(&link, space, &command, NULL, 0, error) && list_ports(core, &link, top, error);
    lcdc_link_close(&link, false);
    return listed;
}

static lcdc_probe_result probe(void *context, const lcdc_unit *unit, lcdc_top *top, lcdc_error *error)
{
    ghdl_core *core = context;
    return examine(core, unit, top, error) ? LCDC_PROBE_COMPILED
                                           : lcdc_workspace_fault(&core->base.space, NULL, error);
}

static void warn_of_oddities(ghdl_core *core)
{
    lcdc_workspace *space = &core->base.space;
    const lcdc_outline *outline = &core->outline;
    for (size_t index = 0; index < outline->units.count; index++) {
        const lcdc_unit *unit = &outline->units.items[index];
        const lcdc_unit *last = lcdc_outline_find(outline, unit->name);
        if (last != unit) {
            lcdc_workspace_warn(space, "defined twice", "%s and %s both define %s; the last one counts",
                                space->originals.items[lcdc_token_at(&outline->tokens, unit->token).file],
                                space->originals.items[lcdc_token_at(&outline->tokens, last->token).file],
                                unit->name);
        }
    }
    const char *left_out = core->tools.unreadable[core->tools.edition];
    if (left_out[0] != '\0') {
        lcdc_workspace_warn(space, "left out", "a file that is not needed has an error: %.*s",
                            (int)strcspn(left_out, "\n"), left_out);
    }
    for (size_t index = 0; index < core->entity.ports.count; index++) {
        const lcdc_vhdl_item *port = &core->entity.ports.items[index];
        if (port->kind == LCDC_LINK_OPAQUE && port->direction == LCDC_INPUT) {
            lcdc_workspace_warn(space, "port type",
                                "input %s, of type %s, cannot be set and keeps its default", port->name,
                                port->mark);
        }
    }
}

/* ---- The simulator ---- */

static bool read_sources(ghdl_core *core, lcdc_error *error)
{
    lcdc_workspace *space = &core->base.space;
    if (space->design->defines.count > 0) {
        return lcdc_fail(error, "-D %s: VHDL has no macros; set a generic with -G",
                         space->design->defines.items[0]);
    }
    core->outline.tokens.language = LCDC_VHDL;
    for (size_t index = 0; index < space->texts.count; index++) {
        space->arena.failed |= !lcdc_tokens_add(&core->outline.tokens, space->texts.items[index], index);
    }
    lcdc_outline_scan(&core->outline, &space->arena);
    for (size_t index = 0; space->design->as_synthesized && index < space->texts.count; index++) {
        lcdc_buffer text = {0};
        lcdc_vhdl_as_synthesized(space->texts.items[index], &core->outline.tokens, index, &space->arena,
                                 &text);
        if (!lcdc_workspace_write(space, space->copies.items[index], &text, error)) {
            return false;
        }
    }
    core->tools = (lcdc_ghdl_tools){.space = space, .tokens = &core->outline.tokens};
    return lcdc_workspace_bring_data(space, &core->outline.tokens, error);
}

static bool choose_top(ghdl_core *core, lcdc_top *top, lcdc_error *error)
{
    if (!lcdc_workspace_find_top(&core->base.space, &core->outline, probe, core, top, error)) {
        return false;
    }
    return core->entity.name == top->name ||
           examine(core, lcdc_outline_find(&core->outline, top->name), top, error);
}

static void ghdl_close(void *context)
{
    ghdl_core *core = context;
    lcdc_vhdl_entity_free(&core->entity);
    lcdc_outline_free(&core->outline);
    lcdc_workspace_close(&core->base.space);
    free(core);
}

static void *ghdl_open(const lcdc_design *design, lcdc_top *top, lcdc_error *error)
{
    ghdl_core *core = calloc(1, sizeof *core);
    if (core == NULL) {
        lcdc_error_set(error, "out of memory");
        return NULL;
    }
    core->base.judge = judge_output;
    core->base.last_time = LAST_TIME;
    if (!lcdc_vpi_library(core->library, error) ||
        !lcdc_workspace_open(&core->base.space, design, "ghdl", error) || !read_sources(core, error) ||
        !choose_top(core, top, error)) {
        ghdl_close(core);
        return NULL;
    }
    warn_of_oddities(core);
    core->base.top = *top;
    return core;
}

static bool ghdl_build(void *context, const lcdc_board *board, lcdc_error *error)
{
    ghdl_core *core = context;
    core->base.board = board;
    lcdc_buffer text = {0};
    lcdc_vhdl_testbench(&core->entity, &core->base.top, board, &text);
    return lcdc_ghdl_make_testbench(&core->tools, &text, error);
}

static void *ghdl_start(void *context, const lcdc_run_setup *setup, lcdc_error *error)
{
    ghdl_core *core = context;
    lcdc_command command = lcdc_ghdl_run_command(&core->tools, core->library);
    if (setup->dump != NULL) {
        lcdc_command_add(&command, "--vcd=" LCDC_HDL_DUMP, NULL);
    }
    return lcdc_hdl_start(&core->base, &command, setup, error);
}

const lcdc_simulator lcdc_ghdl = {
    .name = "ghdl",
    .open = ghdl_open,
    .build = ghdl_build,
    .close = ghdl_close,
    .start = ghdl_start,
    .set = lcdc_hdl_set,
    .get = lcdc_hdl_get,
    .advance = lcdc_hdl_advance,
    .stop = lcdc_hdl_stop,
};
