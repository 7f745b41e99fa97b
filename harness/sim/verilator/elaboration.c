/* An elaboration as a file: a run of terminated strings. */
#include <stdlib.h>
#include <string.h>

#include "harness/base/error.h"
#include "harness/base/files.h"
#include "harness/sim/verilator/elaborate.h"

enum { MAX_BYTES = 64 << 20 };

typedef struct cursor {
    const char *next, *end;
    lcdc_arena *arena;
} cursor;

static void put_text(lcdc_buffer *to, const char *text)
{
    lcdc_buffer_add(to, text, strlen(text) + 1);
}

static void put_number(lcdc_buffer *to, long number)
{
    lcdc_buffer_format(to, "%ld", number);
    put_text(to, "");
}

static void put_strings(lcdc_buffer *to, const lcdc_strings *strings)
{
    put_number(to, (long)strings->count);
    for (size_t index = 0; index < strings->count; index++) {
        put_text(to, strings->items[index]);
    }
}

bool lcdc_elaboration_save(const lcdc_elaboration *elaboration, const char *path, lcdc_error *error)
{
    const lcdc_netlist *netlist = &elaboration->netlist;
    lcdc_buffer to = {0};
    put_text(&to, netlist->top);
    put_number(&to, netlist->tristate);
    put_number(&to, elaboration->legacy);
    put_strings(&to, &elaboration->files);
    put_strings(&to, &elaboration->cautions);
    put_strings(&to, &elaboration->undriven);
    for (size_t index = 0; index < netlist->ports.count; index++) {
        const lcdc_signal *port = &netlist->ports.items[index];
        put_text(&to, port->name);
        put_number(&to, port->left);
        put_number(&to, port->right);
        put_number(&to, port->direction);
        put_number(&to, netlist->elements.items[index]);
    }
    bool saved = to.failed ? lcdc_fail_memory(error) : lcdc_write_file(path, to.bytes, to.length, error);
    lcdc_buffer_free(&to);
    return saved;
}

static const char *take_text(cursor *from)
{
    const char *text = from->next < from->end ? from->next : "";
    from->next += from->next < from->end ? strlen(text) + 1 : 0;
    return lcdc_arena_copy(from->arena, text);
}

static int take_number(cursor *from)
{
    return (int)strtol(take_text(from), NULL, 10);
}

static void take_strings(cursor *from, lcdc_strings *strings)
{
    for (int count = take_number(from); count > 0 && from->next < from->end; count--) {
        from->arena->failed |= !LCDC_PUSH(*strings, take_text(from));
    }
}

bool lcdc_elaboration_load(lcdc_elaboration *elaboration, const char *path, lcdc_error *error)
{
    lcdc_netlist *netlist = &elaboration->netlist;
    lcdc_buffer content = {0};
    bool read = lcdc_read_file(path, MAX_BYTES, &content, error);
    cursor from = {lcdc_buffer_text(&content), lcdc_buffer_text(&content) + content.length,
                   &elaboration->arena};
    netlist->top = take_text(&from);
    netlist->tristate = take_number(&from) != 0;
    elaboration->legacy = take_number(&from) != 0;
    take_strings(&from, &elaboration->files);
    take_strings(&from, &elaboration->cautions);
    take_strings(&from, &elaboration->undriven);
    while (from.next < from.end) {
        lcdc_signal port = {.scope = "", .name = take_text(&from), .net = netlist->ports.count};
        port.left = take_number(&from);
        port.right = take_number(&from);
        port.direction = (lcdc_direction)take_number(&from);
        from.arena->failed |=
            !LCDC_PUSH(netlist->ports, port) || !LCDC_PUSH(netlist->elements, (unsigned)take_number(&from));
    }
    lcdc_buffer_free(&content);
    return read && (!from.arena->failed || lcdc_fail_memory(error));
}

void lcdc_elaboration_free(lcdc_elaboration *elaboration)
{
    lcdc_netlist_free(&elaboration->netlist);
    free(elaboration->files.items);
    free(elaboration->cautions.items);
    free(elaboration->undriven.items);
    lcdc_arena_free(&elaboration->arena);
    *elaboration = (lcdc_elaboration){0};
}
