#include "harness/sim/trail.h"

#include <stdlib.h>

#include "harness/base/levels.h"
#include "harness/sim/hash.h"

bool lcdc_trail_begin(lcdc_trail *trail, lcdc_time time, size_t port_count, const lcdc_regard *regards)
{
    *trail = (lcdc_trail){.ports = calloc(port_count + 1, sizeof *trail->ports),
                          .port_count = port_count,
                          .regards = regards,
                          .begun = time,
                          .now = time};
    return trail->ports != NULL;
}

void lcdc_trail_free(lcdc_trail *trail)
{
    free(trail->ports);
    free(trail->opening.items);
}

static void add(lcdc_trail *trail, size_t port, uint64_t value)
{
    trail->hash = lcdc_hash_mix(lcdc_hash_mix(lcdc_hash_mix(trail->hash, (uint64_t)trail->now), port), value);
    size_t mark = trail->changes < LCDC_TRAIL_DENSE_MARKS
                      ? trail->changes
                      : LCDC_TRAIL_DENSE_MARKS + 63 - (size_t)__builtin_clzll(trail->changes);
    trail->marks[mark] = (lcdc_mark){trail->now, trail->hash};
    trail->changes++;
}

static void keep(lcdc_trail *trail, size_t port, uint64_t value)
{
    trail->cut = trail->cut || trail->opening.count == LCDC_TRAIL_ENTRIES ||
                 !LCDC_PUSH(trail->opening, (lcdc_trail_entry){trail->now, port, value});
}

static void add_ports(lcdc_trail *trail, bool at_rest)
{
    for (size_t index = 0; index < trail->port_count; index++) {
        const lcdc_trail_port *port = &trail->ports[index];
        lcdc_regard regard = trail->regards != NULL ? trail->regards[index] : (lcdc_regard){0};
        const lcdc_trail_port *marker = &trail->ports[regard.marker];
        if (regard.when == LCDC_REGARD_AT_REST && at_rest) {
            add(trail, index, port->settled);
        } else if (regard.when == LCDC_REGARD_ALWAYS
                       ? port->value != port->settled
                       : regard.when == LCDC_REGARD_AT_MARKER && trail->after_read &&
                             marker->value != marker->settled && marker->value == regard.level) {
            add(trail, index, port->value);
        }
    }
    for (size_t index = 0; index < trail->port_count; index++) {
        lcdc_trail_port *port = &trail->ports[index];
        if (port->value != port->settled) {
            keep(trail, index, port->value);
            port->settled = port->value;
        }
    }
}

void lcdc_trail_reach(lcdc_trail *trail, lcdc_time time)
{
    if (time <= trail->now) {
        return;
    }
    /* The data lines matter only to a strobe, and a hasty step does not show just when they change. */
    if ((lcdc_pins_differing(trail->pins, trail->settled_pins) & ~LCDC_PIN_DB) != 0) {
        lcdc_pins pins = trail->settled_pins = trail->pins;
        uint64_t levels = (uint64_t)pins.unknown << 40 | (uint64_t)pins.floating << 20 | pins.high;
        trail->pins_hash = lcdc_hash_mix(lcdc_hash_mix(trail->pins_hash, (uint64_t)trail->now), levels);
        add(trail, LCDC_NO_PORT, levels);
    }
    bool at_rest = trail->after_read && (trail->edges & (LCDC_READ_OPENED | LCDC_WRITE_CLOSED)) != 0;
    trail->after_read = (trail->edges & LCDC_READ_OPENED) != 0 || (trail->after_read && !at_rest);
    if (trail->edges != 0) {
        keep(trail, LCDC_NO_PORT, trail->edges);
    }
    if (trail->ports_moved || (at_rest && trail->regards != NULL)) {
        add_ports(trail, at_rest);
    }
    trail->edges = 0;
    trail->ports_moved = false;
    trail->now = time;
}

void lcdc_trail_end(lcdc_trail *trail)
{
    for (size_t index = 0; trail->regards != NULL && index < trail->port_count; index++) {
        if (trail->regards[index].when == LCDC_REGARD_AT_REST && trail->ports[index].settled != 0) {
            trail->hash = lcdc_hash_mix(trail->hash, trail->ports[index].settled);
        }
    }
}

lcdc_time lcdc_trail_parting(const lcdc_mark *a, const lcdc_mark *b)
{
    for (size_t index = 0; index < LCDC_TRAIL_MARKS; index++) {
        if (a[index].hash != b[index].hash) {
            bool exact = index < LCDC_TRAIL_DENSE_MARKS && a[index].time != 0 && b[index].time != 0;
            return (a[index].time < b[index].time) == exact ? a[index].time : b[index].time;
        }
    }
    return LCDC_NEVER;
}
