#include "harness/trial/reads/fingerprint.h"

#include <stdlib.h>

#include "harness/base/levels.h"
#include "harness/cache/hash.h"

void lcdc_fingerprint_begin(lcdc_fingerprint *fingerprint, lcdc_time time, uint32_t data_lines,
                            size_t port_count, const lcdc_regard *regards)
{
    *fingerprint = (lcdc_fingerprint){.ports = lcdc_allocate(port_count, sizeof *fingerprint->ports),
                                      .port_count = port_count,
                                      .data_lines = data_lines,
                                      .regards = regards,
                                      .begun = time,
                                      .now = time};
}

void lcdc_fingerprint_free(lcdc_fingerprint *fingerprint)
{
    free(fingerprint->ports);
    free(fingerprint->opening.items);
}

static void add(lcdc_fingerprint *fingerprint, size_t port, uint64_t value)
{
    fingerprint->hash = lcdc_hash_mix(
        lcdc_hash_mix(lcdc_hash_mix(fingerprint->hash, (uint64_t)fingerprint->now), port), value);
    size_t mark = fingerprint->changes < LCDC_FINGERPRINT_DENSE_MARKS
                      ? fingerprint->changes
                      : LCDC_FINGERPRINT_DENSE_MARKS + 63 - (size_t)__builtin_clzll(fingerprint->changes);
    fingerprint->marks[mark] = (lcdc_mark){fingerprint->now, fingerprint->hash};
    fingerprint->changes++;
}

static void keep(lcdc_fingerprint *fingerprint, size_t port, uint64_t value)
{
    fingerprint->cut =
        fingerprint->cut || fingerprint->opening.count == LCDC_FINGERPRINT_ENTRIES ||
        !LCDC_PUSH(fingerprint->opening, (lcdc_fingerprint_entry){fingerprint->now, port, value});
}

static void add_ports(lcdc_fingerprint *fingerprint, bool at_rest)
{
    for (size_t index = 0; index < fingerprint->port_count; index++) {
        const lcdc_fingerprint_port *port = &fingerprint->ports[index];
        lcdc_regard regard = fingerprint->regards != NULL ? fingerprint->regards[index] : (lcdc_regard){0};
        const lcdc_fingerprint_port *marker = &fingerprint->ports[regard.marker];
        if (regard.when == LCDC_REGARD_AT_REST && at_rest) {
            add(fingerprint, index, port->settled);
        } else if (regard.when == LCDC_REGARD_ALWAYS
                       ? port->value != port->settled
                       : regard.when == LCDC_REGARD_AT_MARKER && fingerprint->after_read &&
                             marker->value != marker->settled && marker->value == regard.level) {
            add(fingerprint, index, port->value);
        }
    }
    for (size_t index = 0; index < fingerprint->port_count; index++) {
        lcdc_fingerprint_port *port = &fingerprint->ports[index];
        if (port->value != port->settled) {
            keep(fingerprint, index, port->value);
            port->settled = port->value;
        }
    }
}

void lcdc_fingerprint_reach(lcdc_fingerprint *fingerprint, lcdc_time time)
{
    if (time <= fingerprint->now) {
        return;
    }
    /* The data lines matter only to a strobe, and a step that ignores a release does not show just when they
     * change.
     */
    if ((lcdc_pins_differing(fingerprint->pins, fingerprint->settled_pins) & ~fingerprint->data_lines) != 0) {
        lcdc_pins pins = fingerprint->settled_pins = fingerprint->pins;
        uint64_t levels =
            lcdc_hash_mix(lcdc_hash_mix(0, (uint64_t)pins.unknown << 32 | pins.floating), pins.high);
        fingerprint->pins_hash =
            lcdc_hash_mix(lcdc_hash_mix(fingerprint->pins_hash, (uint64_t)fingerprint->now), levels);
        add(fingerprint, LCDC_NO_PORT, levels);
    }
    bool at_rest =
        fingerprint->after_read && (fingerprint->edges & (LCDC_READ_OPENED | LCDC_WRITE_CLOSED)) != 0;
    fingerprint->after_read =
        (fingerprint->edges & LCDC_READ_OPENED) != 0 || (fingerprint->after_read && !at_rest);
    if (fingerprint->edges != 0) {
        keep(fingerprint, LCDC_NO_PORT, fingerprint->edges);
    }
    if (fingerprint->ports_moved || (at_rest && fingerprint->regards != NULL)) {
        add_ports(fingerprint, at_rest);
    }
    fingerprint->edges = 0;
    fingerprint->ports_moved = false;
    fingerprint->now = time;
}

void lcdc_fingerprint_end(lcdc_fingerprint *fingerprint)
{
    for (size_t index = 0; fingerprint->regards != NULL && index < fingerprint->port_count; index++) {
        if (fingerprint->regards[index].when == LCDC_REGARD_AT_REST &&
            fingerprint->ports[index].settled != 0) {
            fingerprint->hash = lcdc_hash_mix(fingerprint->hash, fingerprint->ports[index].settled);
        }
    }
}

lcdc_time lcdc_fingerprint_parting(const lcdc_mark *a, const lcdc_mark *b)
{
    for (size_t index = 0; index < LCDC_FINGERPRINT_MARKS; index++) {
        if (a[index].hash != b[index].hash) {
            bool exact = index < LCDC_FINGERPRINT_DENSE_MARKS && a[index].time != 0 && b[index].time != 0;
            return (a[index].time < b[index].time) == exact ? a[index].time : b[index].time;
        }
    }
    return LCDC_NEVER;
}
