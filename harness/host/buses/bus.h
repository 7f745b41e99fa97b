/* The bus on which a core takes its requests: its kinds, and which ports make it. */
#pragma once

#include "harness/rig/rig.h"

/* What a port does, across all buses. */
typedef enum lcdc_signal_role {
    LCDC_ROLE_SELECT,
    LCDC_ROLE_VALID,
    LCDC_ROLE_WRITES,
    LCDC_ROLE_READS,
    LCDC_ROLE_ADDRESS,
    LCDC_ROLE_DATA,
    LCDC_ROLE_LANES,
    LCDC_ROLE_SIZE,
    LCDC_ROLE_READY_IN,
    LCDC_ROLE_DATA_VALID,
    LCDC_ROLE_READ_ADDRESS,
    LCDC_ROLE_TAKES_ACK,
    LCDC_ROLE_TAKES_ANSWER,
    /* The core's outputs: */
    LCDC_ROLE_READY,
    LCDC_ROLE_WAIT,
    LCDC_ROLE_ACK,
    LCDC_ROLE_REFUSAL,
    LCDC_ROLE_ANSWER,
    LCDC_ROLE_ANSWERED,
    LCDC_ROLE_DATA_READY,
    LCDC_ROLE_READ_READY,
    LCDC_SIGNAL_ROLES
} lcdc_signal_role;

typedef struct lcdc_port_names {
    const char *names; /* what a port's name ends with, without its signs; with blanks between them */
    bool needed;
} lcdc_port_names;

typedef struct lcdc_host lcdc_host;
typedef struct lcdc_access lcdc_access;

typedef struct lcdc_bus_kind {
    const char *name;
    lcdc_port_names ports[LCDC_SIGNAL_ROLES]; /* the others are looked for beside that of LCDC_ROLE_VALID */
    unsigned noisy;                           /* a bit for each role that may be high between transfers */
    const char *freedoms, *untried;           /* what its master does and does not do, besides what all do */
    /* For proofs: what any host keeps to, in words, and as Verilog that defines the wire `legal`. That has a
     * wire for each role, such as `valid`; `was_valid` of the cycle before; `held_valid` if it is unchanged;
     * and `has_valid` if the core has the port. `held` covers the roles from `select` to `lanes`. */
    const char *promise, *legal;

    /* Starts just after a rising edge, and ends just after one. A read gives its answer. */
    uint64_t (*transfer)(lcdc_host *host, const lcdc_access *access);
    /* Optional: completes a write that the next transfer could have overlapped. */
    void (*finish)(lcdc_host *host);
} lcdc_bus_kind;

extern const lcdc_bus_kind lcdc_stream, lcdc_wishbone, lcdc_avalon, lcdc_apb, lcdc_ahb, lcdc_axi_lite;

enum { LCDC_MAX_SIDE_BITS = 8 };

typedef struct lcdc_host_bus {
    const lcdc_bus_kind *kind;
    lcdc_slice ports[LCDC_SIGNAL_ROLES];  /* of width 0 where it has none */
    unsigned active_low;                  /* a bit for each role */
    lcdc_slice sides[LCDC_MAX_SIDE_BITS]; /* a stream's side signals are its address, from bit 0 up */
    unsigned side_count;
    const struct lcdc_host_map *map; /* for a script that asks for it; else NULL */
} lcdc_host_bus;

/* For lcdc_run_request. False if --host names a bus that is not there. */
bool lcdc_host_bus_find(lcdc_rig *rig, lcdc_error *error);

/* False, with the choices, if --host cannot take this. */
bool lcdc_host_bus_is_known(const char *name, lcdc_error *error);

static inline bool lcdc_bus_has(const lcdc_host_bus *bus, lcdc_signal_role role)
{
    return bus->ports[role].width > 0;
}

static inline unsigned lcdc_bus_address_bits(const lcdc_host_bus *bus)
{
    return bus->side_count + bus->ports[LCDC_ROLE_ADDRESS].width;
}

/* Whether it has any port by which the core can make its host wait. */
static inline bool lcdc_bus_can_hold(const lcdc_host_bus *bus)
{
    return lcdc_bus_has(bus, LCDC_ROLE_READY) || lcdc_bus_has(bus, LCDC_ROLE_WAIT) ||
           lcdc_bus_has(bus, LCDC_ROLE_ACK);
}

/* The number of the rig's clock that it runs on. */
size_t lcdc_bus_clock(const lcdc_rig *rig);
