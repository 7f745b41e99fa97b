#include "harness/simulators/ghdl/front.h"

#include <stdlib.h>
#include <string.h>

#include "harness/base/error.h"
#include "harness/simulators/remote/link.h"
#include "harness/simulators/remote/simulators.h"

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

static bool list_ports(lcdc_vhdl_front *front, lcdc_link *link, lcdc_top *top, lcdc_error *error)
{
    lcdc_vhdl_entity *entity = &front->entity;
    lcdc_arena *arena = &front->space->arena;
    lcdc_signal *signals = lcdc_arena_alloc(arena, (entity->ports.count + 1) * sizeof *signals);
    bool *preset = lcdc_arena_alloc(arena, entity->ports.count + 1);
    if (signals == NULL || preset == NULL) {
        return lcdc_fail_memory(error);
    }
    *top = (lcdc_top){.name = entity->name, .ports = signals};
    front->preset = preset;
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

bool lcdc_vhdl_front_examine(lcdc_vhdl_front *front, const lcdc_unit *unit, const lcdc_strings *settings,
                             lcdc_top *top, lcdc_error *error)
{
    lcdc_workspace *space = front->space;
    lcdc_vhdl_entity_free(&front->entity);
    if (!lcdc_ghdl_make_core(&front->tools, unit->name, error) ||
        !lcdc_vhdl_read_entity(&front->outline.tokens, unit, &space->arena, &front->entity, error) ||
        !lcdc_vhdl_set_generics(&front->entity, settings, &space->arena, error)) {
        return false;
    }
    lcdc_buffer text = {0};
    lcdc_vhdl_probe_testbench(&front->entity, &text);
    if (!lcdc_ghdl_make_testbench(&front->tools, &text, error)) {
        return false;
    }
    lcdc_link link;
    lcdc_command command = lcdc_ghdl_run_command(&front->tools, front->library);
    bool listed =
        lcdc_link_open(&link, space, &command, NULL, 0, error) && list_ports(front, &link, top, error);
    lcdc_link_close(&link, false);
    return listed;
}

static lcdc_probe_result probe(void *context, const lcdc_unit *unit, lcdc_top *top, lcdc_error *error)
{
    lcdc_vhdl_front *front = context;
    return lcdc_vhdl_front_examine(front, unit, &front->space->design->parameters, top, error)
               ? LCDC_PROBE_COMPILED
               : lcdc_workspace_fault(front->space, NULL, error);
}

void lcdc_vhdl_front_warn(lcdc_vhdl_front *front)
{
    lcdc_workspace *space = front->space;
    const lcdc_outline *outline = &front->outline;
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
    const char *left_out = front->tools.unreadable[front->tools.edition];
    if (left_out[0] != '\0') {
        lcdc_workspace_warn(space, "left out", "a file that is not needed has an error: %.*s",
                            (int)strcspn(left_out, "\n"), left_out);
    }
    for (size_t index = 0; index < front->entity.ports.count; index++) {
        const lcdc_vhdl_item *port = &front->entity.ports.items[index];
        if (port->kind == LCDC_LINK_OPAQUE && port->direction == LCDC_INPUT) {
            lcdc_workspace_warn(space, "port type",
                                "input %s, of type %s, cannot be set and keeps its default", port->name,
                                port->mark);
        }
    }
}

bool lcdc_vhdl_front_choose_top(lcdc_vhdl_front *front, lcdc_top *top, lcdc_error *error)
{
    return lcdc_workspace_find_top(front->space, &front->outline, probe, front, top, error) &&
           (front->entity.name == top->name ||
            lcdc_vhdl_front_examine(front, lcdc_outline_find(&front->outline, top->name),
                                    &front->space->design->parameters, top, error));
}

bool lcdc_vhdl_front_open(lcdc_vhdl_front *front, lcdc_workspace *space, lcdc_error *error)
{
    front->space = front->tools.space = space;
    front->tools.tokens = &front->outline.tokens;
    front->outline.tokens.language = LCDC_VHDL;
    if (space->design->defines.count > 0) {
        return lcdc_fail(error, "-D %s: VHDL has no macros; set a generic with -G",
                         space->design->defines.items[0]);
    }
    for (size_t index = 0; index < space->texts.count; index++) {
        space->arena.failed |= !lcdc_tokens_add(&front->outline.tokens, space->texts.items[index], index);
    }
    lcdc_outline_scan(&front->outline, &space->arena);
    return lcdc_vpi_library(front->library, error) &&
           lcdc_workspace_bring_data(space, &front->outline.tokens, error);
}

void lcdc_vhdl_front_close(lcdc_vhdl_front *front)
{
    lcdc_vhdl_entity_free(&front->entity);
    lcdc_outline_free(&front->outline);
    free(front->tools.foreign.items);
}
