#include "harness/simulators/schematic/links.h"

#include <stdlib.h>
#include <string.h>

typedef struct named {
    const char *name;
    size_t node;
} named;

static int by_name(const void *a, const void *b)
{
    return strcmp(((const named *)a)->name, ((const named *)b)->name);
}

/* Of the variables of that name, the one in the innermost block around the reference. */
static size_t resolve(const lcdc_tree *tree, const named *variables, size_t count, size_t node)
{
    named key = {lcdc_tree_text(tree, node, LCDC_FIELD_NAME), 0};
    const named *found = count > 0 ? bsearch(&key, variables, count, sizeof key, by_name) : NULL;
    while (found != NULL && found > variables && by_name(found - 1, &key) == 0) {
        found--;
    }
    /* Verilator moves the assignment of a constant out of the block of its wire. */
    size_t namesake = found != NULL ? found->node : 0;
    size_t best = 0;
    for (; found != NULL && found < variables + count && by_name(found, &key) == 0; found++) {
        size_t block = tree->nodes.items[found->node].parent;
        bool around = block < node && node < tree->nodes.items[block].end;
        best = around && (best == 0 || block > tree->nodes.items[best].parent) ? found->node : best;
    }
    return best != 0 ? best : namesake;
}

void lcdc_link_variables(const lcdc_tree *tree, size_t module, size_t *links)
{

    LCDC_LIST(named) variables = {0};
    for (size_t node = module; node < tree->nodes.items[module].end; node++) {
        if (lcdc_tree_is(tree, node, "var")) {
            links[node] = variables.count;
            LCDC_ADD(tree->arena, variables, (named){lcdc_tree_text(tree, node, LCDC_FIELD_NAME), node});
        }
    }
    if (variables.count > 0) {
        qsort(variables.items, variables.count, sizeof *variables.items, by_name);
    }
    for (size_t node = module; node < tree->nodes.items[module].end; node++) {
        if (lcdc_tree_is(tree, node, "varref")) {
            links[node] = resolve(tree, variables.items, variables.count, node);
        }
    }
}
