/* Wishbone B4: classic cycles, and pipelined ones for a core with STALL. */
#include "harness/host/buses/master.h"

#define ENDINGS (LCDC_ROLE(ACK) | LCDC_ROLE(REFUSAL))

static void end_cycle(lcdc_host *host, const lcdc_access *access)
{
    lcdc_host_put(host, LCDC_ROLE_SELECT, (access->style & LCDC_STYLE_OTHER) != 0);
}

static uint64_t collect(lcdc_host *host)
{
    uint64_t answer = 0;
    for (; host->open > 0; host->open--) {
        lcdc_host_await(host, ENDINGS);
        answer = lcdc_host_take_answer(host);
    }
    return answer;
}

static void finish(lcdc_host *host)
{
    collect(host);
    end_cycle(host, &host->latest);
}

static uint64_t transfer(lcdc_host *host, const lcdc_access *access)
{
    bool pipelined = lcdc_bus_has(host->bus, LCDC_ROLE_WAIT);
    lcdc_host_put(host, LCDC_ROLE_SELECT, 1);
    lcdc_host_clock(host, host->open == 0 ? lcdc_access_delay(access, LCDC_STYLE_EARLY) : 0);
    lcdc_host_present(host, access);
    lcdc_host_put(host, LCDC_ROLE_WRITES, !access->reads);
    lcdc_host_put(host, LCDC_ROLE_VALID, 1);
    host->open++;
    uint64_t answer = 0;
    for (bool taken = false; !taken;) {
        unsigned granted = lcdc_host_await(host, ENDINGS | (pipelined ? LCDC_ROLE(WAIT) : 0));
        answer = lcdc_host_take_answer(host);
        taken = !pipelined || (granted & LCDC_ROLE(WAIT)) != 0;
        host->open -= host->open > 0 && (granted & ENDINGS) != 0;
    }
    lcdc_host_put(host, LCDC_ROLE_VALID, 0);
    lcdc_host_let_go(host, access, LCDC_ROLE(ADDRESS) | LCDC_ROLE(DATA) | LCDC_ROLE(WRITES));
    answer = access->reads && host->open > 0 ? collect(host) : answer;
    if (host->open == 0) {
        end_cycle(host, access);
    }
    return answer;
}

const lcdc_bus_kind lcdc_wishbone = {
    .name = "wishbone",
    .ports = {[LCDC_ROLE_SELECT] = {"cyc"},
              [LCDC_ROLE_VALID] = {"stb", true},
              [LCDC_ROLE_WRITES] = {"we"},
              [LCDC_ROLE_ADDRESS] = {"adr addr address"},
              [LCDC_ROLE_DATA] = {"dat data datw wdata", true},
              [LCDC_ROLE_LANES] = {"sel"},
              [LCDC_ROLE_WAIT] = {"stall"},
              [LCDC_ROLE_ACK] = {"ack", true},
              [LCDC_ROLE_REFUSAL] = {"err"},
              [LCDC_ROLE_ANSWER] = {"dat data datr rdata"}},
    .noisy = LCDC_ROLE(WRITES),
    .freedoms = "CYC before and after STB",
    .untried = "cycles that are abandoned, and burst tags",
    .promise = "keeps a request unchanged until it is taken",
    .legal = "wire taken = has_waits ? !was_waits : was_ack || was_refusal;\n"
             "wire legal = !was_select || !was_valid || taken || held;\n",
    .transfer = transfer,
    .finish = finish,
};
