/* What lcdcheck needs from the netlist that Verilator writes for an elaborated design. */
#pragma once

#include "harness/base/arena.h"
#include "harness/simulators/simulator.h"
#include "harness/simulators/verilator/tree.h"

/* A module in which this parameter is not 0 asks lcdcheck for its body. */
#define LCDC_NETLIST_WISH "lcdc_wish"

/* Start it zeroed. It lives in an arena of the caller's. */
typedef struct lcdc_netlist {
    const char *top;
    LCDC_LIST(lcdc_signal) ports;
    LCDC_LIST(unsigned) elements; /* for each port: the length of an unpacked array, or 0 */
    bool tristate;                /* something in the design can float */
    const char *pitfall;          /* see lcdc_pitfall_in() */
    lcdc_strings module_files;    /* the sources that define its modules */
    lcdc_strings wishes;          /* for each such module: "\nNAME=CONSTANT" for each of its parameters */
} lcdc_netlist;

/* `text` and `files` are as for lcdc_tree_read(). Ports that hold no bits, such as reals, are left out. */
bool lcdc_netlist_read(char *text, const char *files, lcdc_arena *arena, lcdc_netlist *netlist,
                       lcdc_error *error);

/* Of a packed type; 0 for any other. */
uint64_t lcdc_netlist_width(const lcdc_tree *tree, size_t type);

/* Unknown for a variable that is no port. */
lcdc_direction lcdc_netlist_direction(const lcdc_tree *tree, size_t variable);

static inline lcdc_top lcdc_netlist_top(const lcdc_netlist *netlist)
{
    return (lcdc_top){netlist->top, netlist->ports.items, netlist->ports.count};
}
