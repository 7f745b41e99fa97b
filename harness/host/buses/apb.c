/* AMBA APB. PENABLE and PWRITE are shared with other slaves, so they may be high while PSEL is low. */
#include "harness/host/buses/master.h"

static uint64_t transfer(lcdc_host *host, const lcdc_access *access)
{
    lcdc_host_present(host, access);
    lcdc_host_put(host, LCDC_ROLE_LANES, access->reads ? 0 : UINT64_MAX);
    lcdc_host_put(host, LCDC_ROLE_WRITES, !access->reads);
    lcdc_host_put(host, LCDC_ROLE_SELECT, 1);
    lcdc_host_put(host, LCDC_ROLE_VALID, 0);
    lcdc_host_clock(host, 1);
    lcdc_host_put(host, LCDC_ROLE_VALID, 1);
    lcdc_host_await(host, LCDC_ROLE(READY));
    uint64_t answer = lcdc_host_take_answer(host);
    lcdc_host_put(host, LCDC_ROLE_SELECT, 0);
    lcdc_host_put(host, LCDC_ROLE_VALID, 0);
    lcdc_host_let_go(host, access, LCDC_ROLE(ADDRESS) | LCDC_ROLE(DATA) | LCDC_ROLE(WRITES));
    if ((access->style & LCDC_STYLE_OTHER) != 0) {
        lcdc_host_clock(host, 1);
        lcdc_host_let_go(host, access, LCDC_ROLE(VALID));
    }
    return answer;
}

const lcdc_bus_kind lcdc_apb = {
    .name = "apb",
    .ports = {[LCDC_ROLE_SELECT] = {"psel pselx", true},
              [LCDC_ROLE_VALID] = {"penable", true},
              [LCDC_ROLE_WRITES] = {"pwrite"},
              [LCDC_ROLE_ADDRESS] = {"paddr"},
              [LCDC_ROLE_DATA] = {"pwdata", true},
              [LCDC_ROLE_LANES] = {"pstrb"},
              [LCDC_ROLE_READY] = {"pready"},
              [LCDC_ROLE_ANSWER] = {"prdata"}},
    .noisy = LCDC_ROLE(WRITES) | LCDC_ROLE(VALID),
    .freedoms = "transfers to other slaves",
    .promise = "follows each set-up cycle with an access, and keeps that unchanged until PREADY",
    .legal = "wire goes_on = select && valid && held_writes && held_address && held_data && held_lanes;\n"
             "wire legal = was_select && !(was_valid && was_ready) ? goes_on : !(select && valid);\n",
    .transfer = transfer,
};
