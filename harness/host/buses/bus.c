#include "harness/host/buses/bus.h"

#include "harness/base/error.h"
#include "harness/base/matching.h"
#include "harness/base/units.h"
#include "harness/pins/names.h"
#include "harness/rig/clock_names.h"
#include "harness/rig/reset_use.h"

#include <string.h>

/* A bus whose names contain those of another comes before it. */
static const lcdc_bus_kind *const kinds[] = {&lcdc_axi_lite, &lcdc_ahb,    &lcdc_apb,
                                             &lcdc_wishbone, &lcdc_avalon, &lcdc_stream};

enum { WIDEST_PORT = 64, WIDEST_SIDE = 4, LEAST_DATA_BITS = 7 };

/* "s_wb_dat_i" ends with "dat", and "iWriteData" with "data" and "writedata". */
static bool ends_with(const char *port, const char *names)
{
    lcdc_name name;
    lcdc_name_split(port, &name);
    while (name.count > 1 && lcdc_word_among(name.words[name.count - 1], "i o in out n ni no b")) {
        name.count--;
    }
    for (size_t first = name.count; first-- > 0;) {
        char tail[LCDC_NAME_WORDS * LCDC_NAME_WORD_SIZE] = "";
        for (size_t word = first; word < name.count; word++) {
            lcdc_append(tail, sizeof tail, "%s", name.words[word]);
        }
        if (lcdc_word_among(tail, names)) {
            return true;
        }
    }
    return false;
}

/* How many words two names start with alike, apart from one that only gives the direction. */
static size_t kinship(const char *a, const char *b)
{
    lcdc_name first, second;
    lcdc_name_split(a, &first);
    lcdc_name_split(b, &second);
    size_t left = lcdc_word_among(first.words[0], "i o"), right = lcdc_word_among(second.words[0], "i o"),
           shared = 0;
    while (left + shared < first.count && right + shared < second.count &&
           strcmp(first.words[left + shared], second.words[right + shared]) == 0) {
        shared++;
    }
    return shared;
}

static bool is_free(const lcdc_rig *rig, const lcdc_host_bus *bus, size_t port, bool output)
{
    const lcdc_signal *signal = &rig->top.ports[port];
    bool free = signal->direction == (output ? LCDC_OUTPUT : LCDC_INPUT) &&
                lcdc_signal_width(signal) <= WIDEST_PORT && !lcdc_wiring_uses(&rig->wiring, port, 0);
    for (size_t role = 0; role < LCDC_SIGNAL_ROLES; role++) {
        free &= bus->ports[role].width == 0 || bus->ports[role].port != port;
    }
    return free;
}

static bool is_wide(lcdc_signal_role role)
{
    return role == LCDC_ROLE_DATA || role == LCDC_ROLE_ANSWER;
}

/* Of the ports that fit, the one whose name is most like the anchor's. A stream's data may have any name. */
static void find_role(const lcdc_rig *rig, lcdc_host_bus *bus, lcdc_signal_role role, const char *anchor)
{
    const char *names = bus->kind->ports[role].names;
    lcdc_slice found = {0};
    size_t best = 0;
    for (size_t port = 0; names != NULL && port < rig->top.port_count; port++) {
        const char *name = rig->top.ports[port].name;
        bool named = ends_with(name, names);
        size_t merit = 2 * kinship(name, anchor) + named + 1;
        unsigned width = lcdc_signal_width(&rig->top.ports[port]);
        if (merit > best && is_free(rig, bus, port, role >= LCDC_ROLE_READY) &&
            (named || (bus->kind == &lcdc_stream && role == LCDC_ROLE_DATA)) &&
            (!is_wide(role) || width >= LEAST_DATA_BITS)) {
            best = merit;
            found = lcdc_slice_whole(&rig->top, port);
        }
    }
    bus->ports[role] = found;
    bus->active_low |=
        found.width > 0 && lcdc_name_active_low(rig->top.ports[found.port].name) ? 1U << role : 0;
}

/* The other small inputs that are named like the stream, or any if its names have no prefix. */
static void find_sides(const lcdc_rig *rig, lcdc_host_bus *bus)
{
    const char *valid = rig->top.ports[bus->ports[LCDC_ROLE_VALID].port].name;
    size_t prefix = kinship(valid, rig->top.ports[bus->ports[LCDC_ROLE_DATA].port].name);
    for (size_t port = 0; port < rig->top.port_count; port++) {
        const char *name = rig->top.ports[port].name;
        lcdc_slice whole = lcdc_slice_whole(&rig->top, port);
        bool side = is_free(rig, bus, port, false) && whole.width <= WIDEST_SIDE &&
                    lcdc_rig_is_spare(rig, whole) && lcdc_clock_rank_of(name) == LCDC_NO_CLOCK &&
                    !lcdc_names_reset(name) &&
                    (kinship(name, valid) >= prefix ||
                     ends_with(name, "rs dc cd cmd command iscmd isdata iscommand"));
        for (unsigned bit = 0; side && bit < whole.width && bus->side_count < LCDC_MAX_SIDE_BITS; bit++) {
            bus->sides[bus->side_count++] = (lcdc_slice){port, bit, 1};
        }
    }
}

static bool find_beside(lcdc_rig *rig, const lcdc_bus_kind *kind, size_t anchor, lcdc_host_bus *bus)
{
    *bus = (lcdc_host_bus){.kind = kind};
    const char *name = rig->top.ports[anchor].name;
    if (!is_free(rig, bus, anchor, false) || lcdc_signal_width(&rig->top.ports[anchor]) > 2 ||
        !ends_with(name, kind->ports[LCDC_ROLE_VALID].names) ||
        (rig->distances != NULL &&
         rig->distances[lcdc_schematic_port_bit(rig->schematic, &rig->top, anchor,
                                                lcdc_signal_width(&rig->top.ports[anchor]) - 1)] == 0)) {
        return false;
    }
    bool whole = true;
    for (lcdc_signal_role role = 0; role < LCDC_SIGNAL_ROLES; role++) {
        find_role(rig, bus, role, name);
        whole &= lcdc_bus_has(bus, role) || !kind->ports[role].needed;
    }
    return whole;
}

/* Keeps the bus idle in a run without a host. False if --set has taken it over. */
static bool hold_idle(lcdc_rig *rig, const lcdc_host_bus *bus)
{
    for (lcdc_signal_role role = 0; role < LCDC_ROLE_READY; role++) {
        if (lcdc_bus_has(bus, role) && !lcdc_rig_is_spare(rig, bus->ports[role])) {
            return false;
        }
    }
    for (lcdc_signal_role role = 0; role < LCDC_ROLE_READY; role++) {
        if (lcdc_bus_has(bus, role)) {
            LCDC_ADD(
                &rig->arena, rig->constants,
                (lcdc_constant){bus->ports[role],
                                {.words = {(bus->active_low >> role & 1U) ^ (role == LCDC_ROLE_READY_IN)}}});
        }
    }
    for (unsigned side = 0; side < bus->side_count; side++) {
        LCDC_ADD(&rig->arena, rig->constants, (lcdc_constant){.slice = bus->sides[side]});
    }
    return true;
}

bool lcdc_host_bus_find(lcdc_rig *rig, lcdc_error *error)
{
    const char *wanted = rig->request->host.bus;
    bool any = strcmp(wanted, "auto") == 0;
    lcdc_host_bus *bus = lcdc_arena_alloc(&rig->arena, sizeof *bus);
    lcdc_rig_follow_wires(rig, NULL);
    for (size_t kind = 0; kind < LCDC_COUNT(kinds); kind++) {
        for (size_t port = 0; (any || strcmp(wanted, kinds[kind]->name) == 0) && port < rig->top.port_count;
             port++) {
            if (find_beside(rig, kinds[kind], port, bus)) {
                if (bus->kind == &lcdc_stream) {
                    find_sides(rig, bus);
                }
                rig->host = rig->request->stimulus.play != NULL || hold_idle(rig, bus) ? bus : NULL;
                return rig->host != NULL || any ||
                       lcdc_fail(error, "--host %s: --set drives a port of that bus", wanted);
            }
        }
    }
    return any || strcmp(wanted, "none") == 0 ||
           lcdc_fail(error,
                     "--host %s: %s has no such ports that can reach the LCD; a script can drive any with "
                     "set and send",
                     wanted, rig->top.name);
}

bool lcdc_host_bus_is_known(const char *name, lcdc_error *error)
{
    char names[200] = "auto none";
    for (size_t kind = 0; kind < LCDC_COUNT(kinds); kind++) {
        lcdc_append(names, sizeof names, " %s", kinds[kind]->name);
    }
    return lcdc_word_among(name, names) || lcdc_fail(error, "--host takes one of: %s", names);
}

size_t lcdc_bus_clock(const lcdc_rig *rig)
{
    const char *valid = rig->top.ports[rig->host->ports[LCDC_ROLE_VALID].port].name;
    size_t found = 0, best = 0;
    for (size_t clock = 0; clock < rig->board.clock_count; clock++) {
        const char *name = rig->board.clocks[clock].name;
        size_t merit = 2 * kinship(name, valid) + ends_with(name, "aclk pclk hclk wbclk busclk");
        found = merit > best ? clock : found;
        best = merit > best ? merit : best;
    }
    return found;
}
