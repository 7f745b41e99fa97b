#include "harness/simulators/verilator/netlist.h"

#include <stdlib.h>
#include <string.h>

#include "harness/base/error.h"
#include "harness/simulators/verilator/pitfalls.h"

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

uint64_t lcdc_netlist_width(const lcdc_tree *tree, size_t type)
{
    return width_of(tree, type, 0);
}

lcdc_direction lcdc_netlist_direction(const lcdc_tree *tree, size_t variable)
{
    const char *way = lcdc_tree_text(tree, variable, LCDC_FIELD_DIRECTION);
    return way[0] == '\0' || strcasecmp(way, "none") == 0 ? LCDC_DIRECTION_UNKNOWN
           : strcasecmp(way, "input") == 0                ? LCDC_INPUT
           : strcasecmp(way, "output") == 0               ? LCDC_OUTPUT
                                                          : LCDC_INOUT;
}

static void add_if_port(const lcdc_tree *tree, size_t variable, lcdc_netlist *netlist)
{
    lcdc_signal port = {.scope = "",
                        .name = lcdc_tree_text(tree, variable, LCDC_FIELD_NAME),
                        .direction = lcdc_netlist_direction(tree, variable),
                        .net = netlist->ports.count};
    if (port.direction == LCDC_DIRECTION_UNKNOWN) {
        return;
    }
    size_t type = lcdc_tree_type(tree, variable, LCDC_FIELD_TYPE);
    uint64_t elements = lcdc_tree_is(tree, type, "unpackarraydtype") ? array_length(tree, type) : 0;
    uint64_t width = elements > 0
                         ? elements * width_of(tree, lcdc_tree_type(tree, type, LCDC_FIELD_INNER_TYPE), 0)
                         : width_of(tree, type, 0);
    if (width == 0 || width > MAX_PORT_BITS || (elements > 0 && width > LCDC_VALUE_BITS)) {
        return;
    }
    port.left = (int)width - 1;
    if (lcdc_tree_is(tree, type, "basicdtype")) {
        lcdc_tree_range(tree, type, &port.left, &port.right);
    }
    netlist->tristate |= port.direction == LCDC_INOUT;
    LCDC_ADD(tree->arena, netlist->ports, port);
    LCDC_ADD(tree->arena, netlist->elements, (unsigned)elements);
}

static void add_if_wishing(const lcdc_tree *tree, size_t module, lcdc_netlist *netlist)
{
    const lcdc_node *nodes = tree->nodes.items;
    lcdc_buffer wish = {.arena = tree->arena};
    for (size_t node = module + 1; node < nodes[module].end; node = nodes[node].end) {
        if (lcdc_tree_is(tree, node, "var") && nodes[node].end > node + 1 &&
            lcdc_tree_is(tree, node + 1, "const")) {
            lcdc_buffer_format(&wish, "\n%s=%s", nodes[node].fields[LCDC_FIELD_NAME],
                               nodes[node + 1].fields[LCDC_FIELD_NAME]);
        }
    }
    const char *own = strstr(lcdc_buffer_text(&wish), "\n" LCDC_NETLIST_WISH "=32'sh");
    if (own != NULL && strchr(own, '\'')[3] != '0') {
        LCDC_ADD(tree->arena, netlist->wishes, wish.bytes);
    }
}

static void survey(const lcdc_tree *tree, size_t top, lcdc_netlist *netlist)
{
    for (size_t node = 0; node < tree->types; node++) {
        if (tree->nodes.items[node].parent == top && lcdc_tree_is(tree, node, "var")) {
            add_if_port(tree, node, netlist);
        } else if (lcdc_tree_is(tree, node, "module iface")) {
            add_if_wishing(tree, node, netlist);
            const char *file = lcdc_tree_file(tree, node);
            if (file[0] != '\0' && file[0] != '<' && !lcdc_strings_have(&netlist->module_files, file)) {
                LCDC_ADD(tree->arena, netlist->module_files, file);
            }
        }
        netlist->tristate |= lcdc_tree_is(tree, node, "bufif1") || lcdc_is_floating_constant(tree, node);
    }
    netlist->pitfall = lcdc_pitfall_in(tree, NULL);
}

bool lcdc_netlist_read(char *text, const char *files, lcdc_arena *arena, lcdc_netlist *netlist,
                       lcdc_error *error)
{
    lcdc_tree tree = lcdc_tree_read(text, files, arena);
    size_t top = lcdc_tree_top(&tree);
    if (top > 0) {
        survey(&tree, top, netlist);
    }

    return top > 0 || lcdc_fail(error, "cannot find the ports of %s in Verilator's netlist", netlist->top);
}
