#include "harness/host/buses/master.h"

#include "harness/base/units.h"
#include "harness/bench/bench.h"
#include "models/words.h"

#include <inttypes.h>

bool lcdc_host_is_over(const lcdc_host *host)
{
    return host->failed || host->stalled || lcdc_session_over(host->session);
}

static void set(lcdc_host *host, lcdc_slice port, uint64_t value)
{
    if (port.width > 0 && !lcdc_host_is_over(host)) {
        host->failed = !lcdc_session_set(host->session, port,
                                         &(lcdc_value){.words = {(uint32_t)value, (uint32_t)(value >> 32)}},
                                         host->error);
    }
}

void lcdc_host_put(lcdc_host *host, lcdc_signal_role role, uint64_t value)
{
    set(host, host->bus->ports[role], (host->bus->active_low >> role & 1U) != 0 ? ~value : value);
    for (unsigned side = 0; role == LCDC_ROLE_ADDRESS && side < host->bus->side_count; side++) {
        set(host, host->bus->sides[side], value >> side & 1);
    }
}

uint64_t lcdc_host_look(lcdc_host *host, lcdc_slice port)
{
    lcdc_value value;
    if (port.width == 0 || lcdc_host_is_over(host)) {
        return 0;
    }
    host->failed = !lcdc_session_get(host->session, port, &value, host->error);
    return (uint64_t)value.words[1] << 32 | value.words[0];
}

uint64_t lcdc_host_get(lcdc_host *host, lcdc_signal_role role)
{
    return lcdc_host_look(host, host->bus->ports[role]) ^ (host->bus->active_low >> role & 1U);
}

void lcdc_host_present(lcdc_host *host, const lcdc_access *access)
{
    lcdc_host_put(host, LCDC_ROLE_ADDRESS, access->address);
    lcdc_host_put(host, LCDC_ROLE_DATA, access->data);
    lcdc_host_put(host, LCDC_ROLE_LANES, UINT64_MAX);
}

/* On AHB, the core's own HREADYOUT comes back to it. */
static void close_loop(lcdc_host *host)
{
    if (lcdc_bus_has(host->bus, LCDC_ROLE_READY_IN)) {
        lcdc_host_put(host, LCDC_ROLE_READY_IN,
                      host->open == 0 || !lcdc_bus_has(host->bus, LCDC_ROLE_READY) ||
                          lcdc_host_get(host, LCDC_ROLE_READY) != 0);
    }
}

unsigned lcdc_host_granted(lcdc_host *host, unsigned roles)
{
    unsigned granted = 0;
    close_loop(host);
    for (unsigned rest = roles; rest != 0; rest &= rest - 1) {
        lcdc_signal_role role = (lcdc_signal_role)__builtin_ctz(rest);
        bool grants = lcdc_bus_has(host->bus, role)
                          ? (lcdc_host_get(host, role) != 0) != (role == LCDC_ROLE_WAIT)
                          : role != LCDC_ROLE_REFUSAL;
        granted |= grants || lcdc_host_is_over(host) ? 1U << role : 0;
    }
    return granted;
}

unsigned lcdc_host_await(lcdc_host *host, unsigned roles)
{
    unsigned granted = 0;
    lcdc_time end = host->waiting_since + host->patience;
    while ((granted = lcdc_host_granted(host, roles)) == 0) {
        host->stalled = lcdc_session_now(host->session) >= end;
        host->failed = !host->stalled && !lcdc_session_wait_outputs(host->session, end, host->error);
    }
    return granted;
}

void lcdc_host_clock(lcdc_host *host, uint64_t cycles)
{
    host->failed |= !lcdc_host_is_over(host) && cycles > 0 &&
                    !lcdc_session_wait_clocks(host->session, host->clock, cycles, host->error);
}

uint64_t lcdc_host_take_answer(lcdc_host *host)
{
    lcdc_time edge =
        lcdc_session_rise(host->session, host->clock, lcdc_session_cycles(host->session, host->clock) + 1);
    host->failed |=
        !lcdc_host_is_over(host) &&
        !lcdc_session_wait(host->session, edge - 1 - lcdc_session_now(host->session), host->error);
    uint64_t answer = lcdc_host_get(host, LCDC_ROLE_ANSWER);
    lcdc_host_clock(host, 1);
    return answer;
}

void lcdc_host_let_go(lcdc_host *host, const lcdc_access *access, unsigned roles)
{
    for (unsigned rest = (access->style & LCDC_STYLE_NOISE) != 0 ? roles : 0; rest != 0; rest &= rest - 1) {
        lcdc_signal_role role = (lcdc_signal_role)__builtin_ctz(rest);
        if (role == LCDC_ROLE_ADDRESS || role == LCDC_ROLE_READ_ADDRESS || role == LCDC_ROLE_DATA) {
            lcdc_host_put(host, role,
                          role == LCDC_ROLE_DATA ? ~access->data : access->style >> LCDC_STYLE_ADDRESS);
        } else if ((host->bus->kind->noisy >> role & 1U) != 0) {
            lcdc_host_put(host, role, access->style >> (LCDC_STYLE_CYCLES + role % 3) & 1);
        }
    }
}

lcdc_host lcdc_host_begin(lcdc_session *session, lcdc_time patience, lcdc_error *error)
{
    const lcdc_rig *rig = lcdc_session_rig(session);
    lcdc_host host = {.session = session,
                      .bus = rig->host,
                      .clock = lcdc_bus_clock(rig),
                      .patience = patience,
                      .error = error};
    for (lcdc_signal_role role = 0; role < LCDC_ROLE_READY; role++) {
        lcdc_host_put(&host, role, role == LCDC_ROLE_READY_IN);
    }
    return host;
}

bool lcdc_host_stay_idle(const void *context, lcdc_session *session, lcdc_error *error)
{
    (void)context;
    return !lcdc_host_begin(session, 0, error).failed;
}

static lcdc_words describe(const lcdc_access *access, uint64_t answer)
{
    lcdc_words words = {""};
    lcdc_append(words.text, sizeof words.text, "%s %Xh: %02" PRIX64 "h", access->reads ? "read" : "write",
                access->address, access->reads ? answer : access->data);
    return words;
}

uint64_t lcdc_host_transfer(lcdc_host *host, const lcdc_access *access)
{
    if (lcdc_host_is_over(host)) {
        return 0;
    }
    host->waiting_since = lcdc_session_now(host->session);
    uint64_t answer = host->bus->kind->transfer(host, access);
    host->latest = *access;
    lcdc_bench_show_host(lcdc_session_bench(host->session), host->waiting_since,
                         lcdc_session_now(host->session), describe(access, answer).text);
    return answer;
}

void lcdc_host_idle(lcdc_host *host, uint64_t cycles)
{
    if (host->open > 0 && !lcdc_host_is_over(host)) {
        host->waiting_since = lcdc_session_now(host->session);
        host->bus->kind->finish(host);
    }
    lcdc_host_clock(host, cycles);
}

void lcdc_host_judge_stall(const lcdc_host *host, const char *place)
{
    if (host->stalled) {
        lcdc_bench_breach(lcdc_session_bench(host->session), LCDC_RULE_HOST_STALL,
                          "%s%sthe %s address %Xh got no answer in %s", place, place[0] != '\0' ? ": " : "",
                          host->latest.reads ? "read of" : "write to", host->latest.address,
                          lcdc_say_time(host->patience).text);
    }
}
