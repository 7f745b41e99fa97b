#include "harness/simulators/schematic/schematic.h"

#include <stdlib.h>
#include <string.h>

#include "harness/simulators/verilator/elaboration.h"

/* Wires can be tied in a ring. */
enum { LONGEST_CHAIN = 10000 };

lcdc_schematic *lcdc_schematic_open(const lcdc_design *design, lcdc_setback *setback)
{
    lcdc_schematic *schematic = lcdc_allocate(1, sizeof *schematic);
    lcdc_elaboration elaboration = {0};
    schematic->tree.arena = &schematic->arena;
    bool built = lcdc_elaboration_open(design, &elaboration, &schematic->tree, setback) &&
                 lcdc_schematic_build(schematic, &setback->error);
    lcdc_elaboration_close(&elaboration);
    if (!built) {
        lcdc_schematic_close(schematic);
    }
    return built ? schematic : NULL;
}

void lcdc_schematic_close(lcdc_schematic *schematic)
{
    if (schematic != NULL) {
        lcdc_arena_free(&schematic->arena);
        free(schematic);
    }
}

const lcdc_variable *lcdc_schematic_net(const lcdc_schematic *schematic, size_t scope, const char *name)
{
    const lcdc_occurrence *own = &schematic->scopes.items[scope];
    for (const lcdc_variable *net = schematic->nets.items + own->first_net;
         net < schematic->nets.items + own->end_net; net++) {
        if (schematic->tree.nodes.items[net->node].parent == own->node &&
            strcmp(net->signal.name, name) == 0) {
            return net;
        }
    }
    return NULL;
}

uint32_t lcdc_schematic_port_bit(const lcdc_schematic *schematic, const lcdc_top *top, size_t port,
                                 unsigned bit)
{
    const lcdc_variable *net =
        port < top->port_count ? lcdc_schematic_net(schematic, 0, top->ports[port].name) : NULL;
    return net == NULL ? LCDC_NO_BIT : net->bits.first + (bit < net->bits.count ? bit : 0);
}

uint32_t lcdc_schematic_root(const lcdc_schematic *schematic, uint32_t bit, bool *inverted)
{
    bool odd = false;
    for (unsigned steps = 0; schematic->bits.items[bit].source != LCDC_NO_BIT && steps < LONGEST_CHAIN;
         steps++) {
        odd ^= schematic->bits.items[bit].inverted;
        bit = schematic->bits.items[bit].source;
    }
    if (inverted != NULL) {
        *inverted = odd;
    }
    return bit;
}

const char *lcdc_schematic_literal(const lcdc_schematic *schematic, size_t scope, const char *name)
{
    const lcdc_variable *net = lcdc_schematic_net(schematic, scope, name);
    return net != NULL && lcdc_tree_is(&schematic->tree, net->node + 1, "const")
               ? lcdc_tree_text(&schematic->tree, net->node + 1, LCDC_FIELD_NAME)
               : "";
}

int64_t lcdc_schematic_number(const lcdc_schematic *schematic, size_t scope, const char *name)
{
    const char *digits = strchr(lcdc_schematic_literal(schematic, scope, name), 'h');
    return digits != NULL ? (int32_t)strtoul(digits + 1, NULL, 16) : 0;
}

const char *lcdc_schematic_text(lcdc_schematic *schematic, size_t scope, const char *name)
{
    const char *digits = strchr(lcdc_schematic_literal(schematic, scope, name), 'h');
    char text[64] = "";
    for (digits = digits != NULL ? digits + 1 + strspn(digits + 1, "0") : ""; strlen(digits) >= 2;
         digits += 2) {
        lcdc_append(text, sizeof text, "%c", (int)strtol((char[]){digits[0], digits[1], '\0'}, NULL, 16));
    }
    return lcdc_arena_copy(&schematic->arena, text);
}

static void mark(const lcdc_schematic *schematic, uint32_t *distances, uint32_t bit, uint32_t distance)
{
    for (; bit != LCDC_NO_BIT && distances[bit] == 0; bit = schematic->bits.items[bit].source) {
        distances[bit] = distance;
    }
}

static bool writes_at(const lcdc_schematic *schematic, const lcdc_logic *piece, const uint32_t *distances,
                      uint32_t distance)
{
    for (size_t index = piece->first_written; index < piece->end; index++) {
        lcdc_bits span = schematic->spans.items[index];
        for (uint32_t bit = span.first; bit < span.first + span.count; bit++) {
            if (distances[bit] == distance) {
                return true;
            }
        }
    }
    return false;
}

const uint32_t *lcdc_schematic_distances(lcdc_schematic *schematic, const uint32_t *targets, size_t count)
{
    uint32_t *distances = lcdc_arena_alloc(&schematic->arena, schematic->bits.count * sizeof *distances);
    for (size_t index = 0; index < count; index++) {
        mark(schematic, distances, targets[index], 1);
    }
    bool further = true;
    for (uint32_t distance = 1; further; distance++) {
        further = false;
        LCDC_EACH (piece, schematic->logic) {
            bool next = writes_at(schematic, piece, distances, distance);
            for (size_t index = piece->first_read; next && index < piece->first_written; index++) {
                for (uint32_t bit = 0; bit < schematic->spans.items[index].count; bit++) {
                    mark(schematic, distances, schematic->spans.items[index].first + bit, distance + 1);
                }
            }
            further |= next;
        }
    }
    for (size_t bit = 0; schematic->opaque && bit < schematic->bits.count; bit++) {
        distances[bit] = distances[bit] != 0 ? distances[bit] : UINT32_MAX;
    }
    return distances;
}

bool lcdc_logic_touches(const lcdc_schematic *schematic, const lcdc_logic *piece, bool writes,
                        const uint32_t *marks)
{
    for (size_t index = writes ? piece->first_written : piece->first_read;
         index < (writes ? piece->end : piece->first_written); index++) {
        lcdc_bits span = schematic->spans.items[index];
        for (uint32_t bit = span.first; bit < span.first + span.count; bit++) {
            if (marks[bit] != 0) {
                return true;
            }
        }
    }
    return false;
}

static bool spread_to(uint32_t *marks, lcdc_bits span)
{
    bool fresh = false;
    for (uint32_t bit = span.first; bit < span.first + span.count; bit++) {
        fresh |= marks[bit] == 0;
        marks[bit] = 1;
    }
    return fresh;
}

void lcdc_schematic_spread(const lcdc_schematic *schematic, uint32_t *marks)
{
    for (bool further = true; further;) {
        further = false;
        for (uint32_t bit = 0; bit < schematic->bits.count; bit++) {
            further |= marks[schematic->bits.items[bit].source] != 0 && spread_to(marks, (lcdc_bits){bit, 1});
        }
        LCDC_EACH (piece, schematic->logic) {
            for (size_t index = lcdc_logic_touches(schematic, piece, false, marks) ? piece->first_written
                                                                                   : piece->end;
                 index < piece->end; index++) {
                further |= spread_to(marks, schematic->spans.items[index]);
            }
        }
    }
}

bool lcdc_schematic_only_rises(const lcdc_schematic *schematic, uint32_t root)
{
    bool only = !schematic->opaque, inverted = false;
    for (uint32_t bit = 0; only && bit < schematic->bits.count; bit++) {
        only = !schematic->bits.items[bit].tested || lcdc_schematic_root(schematic, bit, NULL) != root;
    }
    LCDC_EACH (edge, schematic->edges) {
        only &= lcdc_schematic_root(schematic, edge->bit, &inverted) != root || edge->rising != inverted;
    }
    return only;
}
