/* A host on a core's bus. It acts as registers on the bus's clock would. After a failure or a stall, all
 * calls do nothing, so that a bus's own file reads like its specification. */
#pragma once

#include "harness/host/buses/bus.h"
#include "harness/trial/session.h"

/* The freedoms that a transfer takes. With none, the host is as simple as it can be. */
enum {
    LCDC_STYLE_NOISE = 1,   /* its data, its address and what else is idle change as soon as they may */
    LCDC_STYLE_EARLY = 2,   /* one part of the request comes first: CYC, or AXI's address */
    LCDC_STYLE_OTHER = 4,   /* or the other: AXI's data; on Wishbone, CYC stays */
    LCDC_STYLE_LATE = 8,    /* the host is not ready for the response at once */
    LCDC_STYLE_BESIDE = 16, /* AXI reads the other address meanwhile */
    LCDC_STYLE_CYCLES = 5,  /* from this bit, three for how long it is early or late, less 1 */
    LCDC_STYLE_ADDRESS = 8  /* from this bit on, that other address */
};

struct lcdc_access {
    bool reads;
    uint32_t address, style;
    uint64_t data;
};

struct lcdc_host {
    lcdc_session *session;
    const lcdc_host_bus *bus;
    size_t clock;
    lcdc_time patience; /* for each wait */
    lcdc_error *error;
    bool failed, stalled;
    lcdc_time waiting_since;
    unsigned open; /* transfers that finish() has yet to complete */
    lcdc_access latest;
};

#define LCDC_ROLE(role) (1U << LCDC_ROLE_##role)

/* Makes the bus idle. */
lcdc_host lcdc_host_begin(lcdc_session *session, lcdc_time patience, lcdc_error *error);

/* The same as a stimulus. */
bool lcdc_host_stay_idle(const void *context, lcdc_session *session, lcdc_error *error);

/* Gives the answer to a read. */
uint64_t lcdc_host_transfer(lcdc_host *host, const lcdc_access *access);

/* Completes the last transfer, and lets some cycles pass. */
void lcdc_host_idle(lcdc_host *host, uint64_t cycles);

/* Raises host-stall if the core has not answered. */
void lcdc_host_judge_stall(const lcdc_host *host, const char *place);

bool lcdc_host_is_over(const lcdc_host *host);

/* ---- For the buses. A role that the core has no port for takes no value, and reads as 0 ---- */

void lcdc_host_put(lcdc_host *host, lcdc_signal_role role, uint64_t value);
uint64_t lcdc_host_get(lcdc_host *host, lcdc_signal_role role);
uint64_t lcdc_host_look(lcdc_host *host, lcdc_slice port);

/* The address, the data and all byte lanes. */
void lcdc_host_present(lcdc_host *host, const lcdc_access *access);

/* Those of these roles that let a transfer go on: that are high, or for LCDC_ROLE_WAIT low. A missing one
 * does. */
unsigned lcdc_host_granted(lcdc_host *host, unsigned roles);

/* Waits until there is one. */
unsigned lcdc_host_await(lcdc_host *host, unsigned roles);

void lcdc_host_clock(lcdc_host *host, uint64_t cycles);

/* One cycle, at whose end it takes the answer. */
uint64_t lcdc_host_take_answer(lcdc_host *host);

/* With LCDC_STYLE_NOISE, changes those of these roles that are free to. */
void lcdc_host_let_go(lcdc_host *host, const lcdc_access *access, unsigned roles);

/* How many cycles a transfer with this freedom takes it for; else 0. */
static inline unsigned lcdc_access_delay(const lcdc_access *access, unsigned freedom)
{
    return (access->style & freedom) != 0 ? (access->style >> LCDC_STYLE_CYCLES & 7) + 1 : 0;
}
