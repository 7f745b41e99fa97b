#include "harness/rig/black_boxes.h"

#include <string.h>

#include "harness/base/error.h"
#include "harness/base/matching.h"
#include "harness/simulators/verilator/pitfalls.h"

static size_t vendor_block(const lcdc_schematic *schematic, size_t scope)
{
    while (scope > 0 && lcdc_starts_with(schematic->scopes.items[scope].module, "lcdc_")) {
        scope = schematic->scopes.items[scope].parent;
    }
    return scope;
}

const char *lcdc_rig_name_block(lcdc_rig *rig, size_t scope)
{
    const lcdc_occurrence *block = &rig->schematic->scopes.items[vendor_block(rig->schematic, scope)];
    return lcdc_arena_format(&rig->arena, "%s (%s)", block->path, block->module);
}

/* What is known of a port of a black box, from what it is connected to. */
typedef struct port_use {
    unsigned width;
    bool drives, shared; /* it may drive a bit that nothing else does, or one of an inout */
    bool moves;          /* something other than a constant drives it */
    bool reaches;        /* what it may drive can reach the LCD */
} port_use;

static port_use use_of(const lcdc_rig *rig, const lcdc_variable *port)
{
    const lcdc_schematic *schematic = rig->schematic;
    port_use use = {0};
    bool filling =
        schematic->bits.items[port->bits.first + port->bits.count - 1].inverted; /* as after ~reset */
    for (uint32_t index = 0; index < port->bits.count; index++) {
        const lcdc_bit *own = &schematic->bits.items[port->bits.first + index];
        use.width = own->source > LCDC_CONSTANT_BIT || own->inverted != filling ? index + 1 : use.width;
        if (own->source <= LCDC_CONSTANT_BIT) {
            continue;
        }
        /* An array has one bit for all its elements, so any of a net's may be open. */
        uint32_t whole = schematic->bits.items[own->source].selected,
                 net = whole != LCDC_NO_BIT ? whole : own->source;
        const lcdc_bit *outer = &schematic->bits.items[net];
        bool open = !outer->driven || outer->shared ||
                    (whole != LCDC_NO_BIT && !outer->registered && outer->source == LCDC_NO_BIT);
        use.drives |= open;
        use.shared |= outer->shared;
        use.reaches |= open && rig->distances[net] > 0;
        use.moves |= !open && lcdc_schematic_root(schematic, own->source, NULL) != LCDC_CONSTANT_BIT;
    }
    return use;
}

static bool outputs_reach(const lcdc_rig *rig, size_t scope)
{
    const lcdc_schematic *schematic = rig->schematic;
    const lcdc_occurrence *block = &schematic->scopes.items[scope];
    bool reach = false;
    for (const lcdc_variable *net = schematic->nets.items + block->first_net;
         net < schematic->nets.items + block->end_net; net++) {
        for (uint32_t bit = 0; net->signal.direction > LCDC_INPUT && bit < net->bits.count; bit++) {
            reach |= rig->distances[net->bits.first + bit] > 0;
        }
    }
    return reach;
}

static bool is_unmodelled_port(const lcdc_variable *net)
{
    return net->signal.direction == LCDC_INPUT && net->bits.count == LCDC_BLACK_BOX_BITS;
}

static void write_stub(const lcdc_rig *rig, size_t scope, char *text, size_t size)
{
    const lcdc_schematic *schematic = rig->schematic;
    const lcdc_occurrence *block = &schematic->scopes.items[scope];
    const lcdc_variable *first = schematic->nets.items + block->first_net;
    const lcdc_variable *end = schematic->nets.items + block->end_net;
    lcdc_append(text, size, "  module %s (", block->module);
    const char *comma = "";
    for (const lcdc_variable *net = first; net < end; net++) {
        port_use use =
            is_unmodelled_port(net)
                ? use_of(rig, net)
                : (port_use){net->bits.count, net->signal.direction > LCDC_INPUT, false, false, false};
        if (net->signal.direction != LCDC_DIRECTION_UNKNOWN) {
            lcdc_append(text, size, "%s\n    %s ", comma,
                        use.shared   ? "inout"
                        : use.drives ? "output"
                                     : "input");
            if (use.width > 1) {
                lcdc_append(text, size, "[%u:0] ", use.width - 1);
            }
            lcdc_append(text, size, "%s", net->signal.name);
            comma = ",";
        }
    }
    lcdc_append(text, size, ");\n");
    for (const lcdc_variable *net = first; net < end; net++) {
        const char *kind = lcdc_tree_text(&schematic->tree, net->node, LCDC_FIELD_PARAMETER);
        if ((strcmp(kind, "true") == 0 || strcmp(kind, "GPARAM") == 0) && strlen(text) < size - 100) {
            lcdc_append(text, size, "    parameter %s = 0;\n", net->signal.name);
        }
    }
    lcdc_append(text, size, "  endmodule");
}

static bool refuse(lcdc_rig *rig, size_t scope, const char *place, const char *why, lcdc_error *error)
{
    char stub[3000] = "";
    write_stub(rig, scope, stub, sizeof stub);
    const lcdc_occurrence *block = &rig->schematic->scopes.items[scope];
    const char *fault =
        why[0] == '\0' ? "is missing" : lcdc_arena_format(&rig->arena, "cannot be simulated (%s)", why);
    return lcdc_fail(
        error,
        "%s%smodule %s %s, and its instance %s can reach the LCD's pins. %sName a module below it with "
        "--top, or list a file with a model of it, starting from this stub:\n%s",
        place, place[0] != '\0' ? ": " : "", block->module, fault, block->path,
        why[0] == '\0' ? "If it is yours, list its file or add its folder with -I. " : "", stub);
}

/* With .* it may drive any net of its parent that nothing else does. */
static const lcdc_variable *find_open_net(const lcdc_rig *rig, size_t scope)
{
    const lcdc_schematic *schematic = rig->schematic;
    const lcdc_occurrence *parent = &schematic->scopes.items[schematic->scopes.items[scope].parent];
    for (const lcdc_variable *net = schematic->nets.items + parent->first_net;
         net < schematic->nets.items + parent->end_net; net++) {
        for (uint32_t bit = net->bits.first;
             net->signal.direction != LCDC_INPUT && bit < net->bits.first + net->bits.count; bit++) {
            if ((!schematic->bits.items[bit].driven || schematic->bits.items[bit].shared) &&
                rig->distances[bit] > 0) {
                return net;
            }
        }
    }
    return NULL;
}

static bool judge_ports(lcdc_rig *rig, size_t scope, const lcdc_black_box *box, lcdc_error *error)
{
    const lcdc_schematic *schematic = rig->schematic;
    const lcdc_occurrence *block = &schematic->scopes.items[scope];
    for (const lcdc_variable *net = schematic->nets.items + block->first_net;
         net < schematic->nets.items + block->end_net; net++) {
        port_use use = is_unmodelled_port(net) ? use_of(rig, net) : (port_use){0};
        if (use.reaches || (use.moves && outputs_reach(rig, scope))) {
            return refuse(
                rig, scope, box->why != NULL ? box->place : "", /* that may be another instance's */
                box->why != NULL
                    ? box->why
                    : lcdc_arena_format(&rig->arena, "lcdcheck does not model its port %s", net->signal.name),
                error);
        }
    }
    const lcdc_variable *open = box->wildcard ? find_open_net(rig, scope) : NULL;
    if (open != NULL) {
        return lcdc_fail(error,
                         "%s: module %s is missing, and through .* it may drive %s, which can reach the "
                         "LCD's pins. List its file, or one with a model of it",
                         box->place, box->module, open->signal.name);
    }
    if (box->why != NULL) {
        lcdc_buffer_format(&rig->left_out, ", %s", lcdc_rig_name_block(rig, scope));
    }
    return true;
}

static bool judge_parameters(lcdc_rig *rig, size_t scope, lcdc_error *error)
{
    lcdc_schematic *schematic = rig->schematic;
    const char *module = schematic->scopes.items[scope].module;
    bool is_clock = strcmp(module, "lcdc_made_clock") == 0;
    if (!is_clock && strcmp(module, "lcdc_refusal") != 0) {
        return true;
    }
    const char *parameter = lcdc_schematic_text(schematic, scope, "REFUSED");
    const lcdc_variable *clock = is_clock ? lcdc_schematic_net(schematic, scope, "clock") : NULL;
    const char *uneven = lcdc_schematic_text(schematic, scope, "UNEVEN");
    if (parameter[0] == '\0' && uneven[0] != '\0' && clock != NULL &&
        !lcdc_schematic_only_rises(schematic, lcdc_schematic_root(schematic, clock->bits.first, NULL))) {
        parameter = uneven;
    }
    const char *why =
        parameter[0] == '\0'
            ? NULL
            : lcdc_arena_format(&rig->arena, "lcdcheck does not model this value of its %s", parameter);
    const lcdc_variable *controls = lcdc_schematic_net(schematic, scope, "unmodelled");
    for (uint32_t bit = 0; controls != NULL && bit < controls->bits.count; bit++) {
        bool high = false;
        uint32_t root = lcdc_schematic_root(schematic, controls->bits.first + bit, &high);
        if (root == LCDC_CONSTANT_BIT ? high : schematic->bits.items[root].driven) {
            why = "lcdcheck does not model a bypass, a second input or a phase that is stepped";
        }
    }
    size_t block = vendor_block(schematic, scope);
    if (why == NULL || !outputs_reach(rig, is_clock ? scope : block)) {
        return true;
    }
    return refuse(rig, block, "", why, error);
}

void lcdc_pitfalls_judge(lcdc_rig *rig)
{
    rig->pitfall = rig->core->pitfall;
    if (rig->pitfall == NULL || !lcdc_rig_follow_wires(rig, NULL)) {
        return;
    }
    const lcdc_schematic *schematic = rig->schematic;
    const lcdc_tree *tree = &schematic->tree;
    bool *harmless = lcdc_arena_alloc(&rig->arena, tree->nodes.count * sizeof *harmless);
    const lcdc_variable *end = schematic->nets.items + schematic->nets.count;
    for (const lcdc_variable *net = schematic->nets.items; net < end; net++) {
        harmless[net->node] = lcdc_tree_is(tree, tree->nodes.items[net->node].parent, "module");
    }
    /* All instances of a module share its nodes. */
    for (const lcdc_variable *net = schematic->nets.items; net < end; net++) {
        for (uint32_t bit = net->bits.first; bit < net->bits.first + net->bits.count; bit++) {
            harmless[net->node] &= rig->distances[bit] == 0;
        }
    }
    rig->pitfall = lcdc_pitfall_in(tree, harmless);
}

bool lcdc_black_boxes_judge(lcdc_rig *rig, lcdc_error *error)
{
    const lcdc_design *design = rig->design;
    if (design->vendor_blocks == NULL) {
        return true;
    }
    if (!lcdc_rig_follow_wires(rig, error)) {
        LCDC_EACH (box, design->black_boxes) {
            if (box->why != NULL) {
                return lcdc_fail(error, "%s: module %s is missing: list its file, or one with a model of it",
                                 box->place, box->module);
            }
        }
        /* Plain cells need no wires followed. */
        return (design->black_boxes.count == 0 && !design->makes_clocks && !design->may_refuse) ||
               lcdc_fail_at(error, "these vendor blocks need a design that Verilator can read");
    }
    for (size_t scope = 1; scope < rig->schematic->scopes.count; scope++) {
        LCDC_EACH (box, design->black_boxes) {
            if (strcmp(box->module, rig->schematic->scopes.items[scope].module) == 0 &&
                !judge_ports(rig, scope, box, error)) {
                return false;
            }
        }
        if (!judge_parameters(rig, scope, error)) {
            return false;
        }
    }
    return true;
}
