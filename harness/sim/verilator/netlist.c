#include "harness/sim/verilator/netlist.h"

#include <stdlib.h>
#include <string.h>

#include "harness/base/error.h"
#include "harness/sim/verilator/tree.h"

enum { MAX_PORT_BITS = 1 << 20, MAX_TYPE_DEPTH = 64 };

/* From the two constants of the range under an array type. */
static uint64_t array_length(const lcdc_tree *tree, size_t type)
{
    int64_t bounds[2] = {0};
    for (size_t index = 0; index < 2 && lcdc_tree_is(tree, type + 2 + index, "const"); index++) {
        const char *digits = strchr(lcdc_tree_text(tree, type + 2 + index, LCDC_FIELD_NAME), 'h');
        bounds[index] = digits != NULL ? (int32_t)strtoul(digits + 1, NULL, 16) : 0;
    }
    return (uint64_t)llabs(bounds[0] - bounds[1]) + 1;
}

/* Of a packed type; 0 for any other. NOLINTNEXTLINE(misc-no-recursion): types nest, to a bounded depth */
static uint64_t width_of(const lcdc_tree *tree, size_t type, unsigned depth)
{
    if (type == 0 || depth > MAX_TYPE_DEPTH || lcdc_tree_is(tree, type, "unpackarraydtype")) {
        return 0;
    }
    if (lcdc_tree_is(tree, type, "basicdtype")) {
        const char *name = lcdc_tree_text(tree, type, LCDC_FIELD_NAME);
        bool bits = strcmp(name, "real") != 0 && strcmp(name, "string") != 0 && strcmp(name, "event") != 0;
        int left = 0;
        int right = 0;
        lcdc_tree_range(tree, type, &left, &right);
        return bits ? (uint64_t)llabs((int64_t)left - right) + 1 : 0;
    }
    bool is_struct = lcdc_tree_is(tree, type, "structdtype");
    if (is_struct || lcdc_tree_is(tree, type, "uniondtype")) {
        uint64_t total = 0;
        while (lcdc_tree_is(tree, ++type, "memberdtype")) {
            uint64_t member = width_of(tree, type, depth + 1);
            total = is_struct ? total + member : member;
        }
        return total;
    }
    uint64_t inner = width_of(tree, lcdc_tree_type(tree, type, LCDC_FIELD_INNER_TYPE), depth + 1);
    return lcdc_tree_is(tree, type, "packarraydtype") ? inner * array_length(tree, type) : inner;
}

static bool add_if_port(const lcdc_tree *tree, size_t variable, lcdc_netlist *netlist)
{
    const char *way = lcdc_tree_text(tree, variable, LCDC_FIELD_DIRECTION);
    if (way[0] == '\0' || strcasecmp(way, "none") == 0) {
        return true;
    }
    lcdc_signal port = {
        .scope = "", .name = lcdc_tree_text(tree, variable, LCDC_FIELD_NAME), .net = netlist->ports.count};
    port.direction = strcasecmp(way, "input") == 0    ? LCDC_INPUT
                     : strcasecmp(way, "output") == 0 ? LCDC_OUTPUT
                                                      : LCDC_INOUT;
    size_t type = lcdc_tree_type(tree, variable, LCDC_FIELD_TYPE);
    uint64_t elements = lcdc_tree_is(tree, type, "unpackarraydtype") ? array_length(tree, type) : 0;
    uint64_t width = elements > 0
                         ? elements * width_of(tree, lcdc_tree_type(tree, type, LCDC_FIELD_INNER_TYPE), 0)
                         : width_of(tree, type, 0);
    if (width == 0 || width > MAX_PORT_BITS || (elements > 0 && width > LCDC_VALUE_BITS)) {
        return true;
    }
    port.left = (int)width - 1;
    if (lcdc_tree_is(tree, type, "basicdtype")) {
        lcdc_tree_range(tree, type, &port.left, &port.right);
    }
    netlist->tristate |= port.direction == LCDC_INOUT;
    return LCDC_PUSH(netlist->ports, port) && LCDC_PUSH(netlist->elements, (unsigned)elements);
}

static void read_ports(const lcdc_tree *tree, size_t top, lcdc_netlist *netlist)
{
    size_t depth = lcdc_tree_depth(tree, top);
    for (size_t node = top + 1; node < tree->types && lcdc_tree_depth(tree, node) > depth; node++) {
        if (lcdc_tree_depth(tree, node) == depth + 1 && lcdc_tree_is(tree, node, "var")) {
            tree->arena->failed |= !add_if_port(tree, node, netlist);
        }
    }
}

static bool is_floating_constant(const lcdc_tree *tree, size_t node)
{
    const char *value = lcdc_tree_is(tree, node, "const") ? lcdc_tree_text(tree, node, LCDC_FIELD_NAME) : "";
    /* The name of a string starts with its quote. */
    return value[0] != '"' && strchr(value, 'z') != NULL;
}

static void find_floating(const lcdc_tree *tree, lcdc_netlist *netlist)
{
    /* The depth of the enclosing construct of each kind, or 0 outside one. */
    size_t clocked = 0;
    size_t assignment = 0;
    size_t always = 0;
    for (size_t node = 0; node < tree->types; node++) {
        size_t depth = lcdc_tree_depth(tree, node);
        clocked = depth > clocked ? clocked : 0;
        assignment = depth > assignment ? assignment : 0;
        always = lcdc_tree_is(tree, node, "always") ? depth : always;
        const char *edge =
            lcdc_tree_is(tree, node, "senitem") ? lcdc_tree_text(tree, node, LCDC_FIELD_EDGE) : "";
        if (strcmp(edge, "POS") == 0 || strcmp(edge, "NEG") == 0) {
            clocked = always;
        } else if (lcdc_tree_is(tree, node, "assign") || lcdc_tree_is(tree, node, "assigndly")) {
            assignment = depth;
        } else if (lcdc_tree_is(tree, node, "bufif1")) {
            netlist->tristate = true;
        } else if (is_floating_constant(tree, node)) {
            netlist->tristate = true;
            if (clocked > 0 && assignment > 0 && netlist->kept_z == NULL) {
                netlist->kept_z = lcdc_tree_place(tree, node);
            }
        }
    }
}

bool lcdc_netlist_read(char *text, const char *files, lcdc_arena *arena, lcdc_netlist *netlist,
                       lcdc_error *error)
{
    lcdc_tree tree = lcdc_tree_read(text, files, arena);
    size_t top = lcdc_tree_top(&tree);
    if (top > 0) {
        read_ports(&tree, top, netlist);
        find_floating(&tree, netlist);
    }
    free(tree.nodes.items);
    if (arena->failed) {
        return lcdc_fail_memory(error);
    }
    return top > 0 || lcdc_fail(error, "cannot find the ports of %s in Verilator's netlist", netlist->top);
}

void lcdc_netlist_free(lcdc_netlist *netlist)
{
    free(netlist->ports.items);
    free(netlist->elements.items);
    *netlist = (lcdc_netlist){0};
}
