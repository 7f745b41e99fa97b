#include "harness/rig/cut.h"

#include "harness/base/units.h"

#include <stdlib.h>
#include <string.h>

typedef LCDC_LIST(uint32_t) bit_list;

static void add_span(lcdc_rig *rig, bit_list *bits, lcdc_bits span)
{
    for (uint32_t bit = span.first; bit < span.first + span.count; bit++) {
        LCDC_ADD(&rig->arena, *bits, bit);
    }
}

/* Marks where the module's answers can get: the audit of the reads watches those outputs. */
static const uint32_t *follow_answers(lcdc_rig *rig)
{
    uint32_t *marks = lcdc_arena_alloc(&rig->arena, rig->schematic->bits.count * sizeof *marks);
    for (size_t index = 0; rig->hears && index < LCDC_PIN_COUNT + LCDC_DB_COUNT; index++) {
        lcdc_tap tap =
            index < LCDC_PIN_COUNT ? rig->board.pins[index] : rig->board.db_in[index - LCDC_PIN_COUNT];
        if (tap.wired && rig->top.ports[tap.port].direction != LCDC_OUTPUT) {
            marks[lcdc_schematic_port_bit(rig->schematic, &rig->top, tap.port, tap.bit)] = 1;
        }
    }
    marks[LCDC_NO_BIT] = 0;
    lcdc_schematic_spread(rig->schematic, marks);
    return marks;
}

/* The LCD's pins, the outputs that a script or a read may show in, and what a process needs that acts. */
static void find_needed(lcdc_rig *rig, bool keeps_all)
{
    const lcdc_schematic *schematic = rig->schematic;
    const uint32_t *answers = follow_answers(rig);
    bit_list targets = {0};
    for (const lcdc_variable *net = schematic->nets.items;
         net < schematic->nets.items + schematic->scopes.items[0].end_net; net++) {
        for (uint32_t bit = net->bits.first;
             net->signal.direction != LCDC_DIRECTION_UNKNOWN && bit < net->bits.first + net->bits.count;
             bit++) {
            if (rig->distances[bit] == 1 ||
                (net->signal.direction != LCDC_INPUT && (keeps_all || rig->request->stimulus.play != NULL ||
                                                         rig->host != NULL || answers[bit] != 0))) {
                LCDC_ADD(&rig->arena, targets, bit);
            }
        }
    }
    LCDC_EACH (piece, schematic->logic) {
        for (size_t span = piece->first_read;
             (piece->acts || (keeps_all && piece->process > 0)) && span < piece->first_written; span++) {
            add_span(rig, &targets, schematic->spans.items[span]);
        }
    }
    rig->needed = lcdc_schematic_distances(rig->schematic, targets.items, targets.count);
}

/* Many instances share a module's text, so it goes only if none of them needs it. */
static lcdc_strings without(lcdc_rig *rig, lcdc_strings unused, lcdc_strings used)
{
    lcdc_strings rest = {0};
    LCDC_ADD(&rig->arena, used, "");
    LCDC_ADD(&rig->arena, unused, "");
    qsort(used.items, used.count, sizeof *used.items, lcdc_cuts_order);
    qsort(unused.items, unused.count, sizeof *unused.items, lcdc_cuts_order);
    LCDC_EACH (name, unused) {
        if (bsearch(name, used.items, used.count, sizeof *name, lcdc_cuts_order) == NULL &&
            (rest.count == 0 || strcmp(rest.items[rest.count - 1], *name) != 0)) {
            LCDC_ADD(&rig->arena, rest, *name);
        }
    }
    return rest;
}

static lcdc_strings list_processes(lcdc_rig *rig)
{
    const lcdc_schematic *schematic = rig->schematic;
    lcdc_strings places[2] = {0};
    LCDC_EACH (piece, schematic->logic) {
        if (lcdc_tree_is(&schematic->tree, piece->process, "always initial")) {
            /* Verilator makes an initial block of each constant and start value too, which is not worth a
             * cut. */
            bool used = piece->acts || lcdc_logic_touches(schematic, piece, true, rig->needed);
            if (used || !lcdc_tree_is(&schematic->tree, piece->process, "initial") ||
                !lcdc_tree_is(&schematic->tree, piece->process + 1, "assign")) {
                LCDC_ADD(&rig->arena, places[used], lcdc_tree_place(&schematic->tree, piece->process));
            }
        }
    }
    return without(rig, places[false], places[true]);
}

static bool is_needed(const lcdc_rig *rig, const lcdc_variable *net)
{
    bool needed = false;
    for (uint32_t bit = net->bits.first; bit < net->bits.first + net->bits.count; bit++) {
        needed |= rig->needed[bit] != 0 || rig->schematic->bits.items[bit].shared;
    }
    return needed;
}

static lcdc_strings list_nets(lcdc_rig *rig)
{
    const lcdc_schematic *schematic = rig->schematic;
    const lcdc_tree *tree = &schematic->tree;
    lcdc_strings names[2] = {0};
    LCDC_EACH (scope, schematic->scopes) {
        for (const lcdc_variable *net = schematic->nets.items + scope->first_net;
             net < schematic->nets.items + scope->end_net; net++) {
            /* Verilator puts a constant in place of its wire, which only looks unused. And 0 is not of every
             * type. */
            const lcdc_bit *first = &schematic->bits.items[net->bits.first];
            bool used = is_needed(rig, net) || first->source == LCDC_CONSTANT_BIT || first->registered ||
                        !first->driven ||
                        !lcdc_tree_is(tree, lcdc_tree_type(tree, net->node, LCDC_FIELD_TYPE), "basicdtype");
            LCDC_ADD(&rig->arena, names[used],
                     lcdc_arena_format(&rig->arena, "%s.%s", scope->module, net->signal.name));
        }
    }
    return without(rig, names[false], names[true]);
}

static void note_cuts(lcdc_rig *rig)
{
    char outputs[200] = "";
    for (size_t port = 0; port < rig->top.port_count; port++) {
        const lcdc_variable *net = lcdc_schematic_net(rig->schematic, 0, rig->top.ports[port].name);
        if (net != NULL && net->signal.direction == LCDC_OUTPUT && !is_needed(rig, net) &&
            strlen(outputs) < sizeof outputs / 2) {
            lcdc_append(outputs, sizeof outputs, "%s%s", outputs[0] != '\0' ? ", " : ", and the logic of ",
                        net->signal.name);
        }
    }
    size_t count = rig->board.cuts.processes.count;
    if (count > 0) {
        lcdc_notes_add(&rig->warnings, LCDC_NOTE_SETUP, "cut", "%zu process%s%s: no way to the LCD's pins",
                       count, count > 1 ? "es" : "", outputs);
    }
}

void lcdc_rig_cut(lcdc_rig *rig)
{
    if (!lcdc_rig_follow_wires(rig, NULL) || rig->distances == NULL) {
        return;
    }
    bool keeps_all = rig->board.every_edge || rig->board.dumps || rig->schematic->opaque;
    find_needed(rig, keeps_all);
    if (!keeps_all) {
        rig->board.cuts = (lcdc_cuts){list_processes(rig), list_nets(rig)};
        note_cuts(rig);
    }
}
