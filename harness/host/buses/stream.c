/* Valid and ready, as in AXI-Stream. Its side signals are its address, and one of them may ask for a read. */
#include "harness/host/buses/master.h"

static uint64_t transfer(lcdc_host *host, const lcdc_access *access)
{
    lcdc_host_present(host, access);
    lcdc_host_put(host, LCDC_ROLE_TAKES_ANSWER, 1);
    lcdc_host_put(host, LCDC_ROLE_VALID, 1);
    lcdc_host_await(host, LCDC_ROLE(READY));
    lcdc_host_clock(host, 1);
    lcdc_host_put(host, LCDC_ROLE_VALID, 0);
    lcdc_host_let_go(host, access, LCDC_ROLE(ADDRESS) | LCDC_ROLE(DATA));
    if (!access->reads) {
        return 0;
    }
    lcdc_host_await(host, LCDC_ROLE(ANSWERED));
    return lcdc_host_take_answer(host);
}

const lcdc_bus_kind lcdc_stream = {
    .name = "stream",
    .ports = {[LCDC_ROLE_VALID] = {"valid tvalid vld", true},
              [LCDC_ROLE_DATA] = {"data tdata dat byte char value bits payload", true},
              [LCDC_ROLE_LANES] = {"tkeep tstrb"},
              [LCDC_ROLE_TAKES_ANSWER] = {"ready tready"},
              [LCDC_ROLE_READY] = {"ready tready rdy", true},
              [LCDC_ROLE_ANSWER] = {"data tdata rdata"},
              [LCDC_ROLE_ANSWERED] = {"valid tvalid rvalid"}},
    .promise = "keeps a request unchanged until ready",
    .legal = "wire legal = !was_valid || was_ready || held;\n",
    .transfer = transfer,
};
