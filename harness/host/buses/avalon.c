/* Avalon-MM. */
#include "harness/host/buses/master.h"

static uint64_t transfer(lcdc_host *host, const lcdc_access *access)
{
    lcdc_signal_role strobe = access->reads ? LCDC_ROLE_READS : LCDC_ROLE_VALID;
    lcdc_host_present(host, access);
    lcdc_host_put(host, LCDC_ROLE_SELECT, 1);
    lcdc_host_put(host, strobe, 1);
    lcdc_host_await(host, LCDC_ROLE(WAIT));
    uint64_t answer = lcdc_host_take_answer(host);
    lcdc_host_put(host, strobe, 0);
    lcdc_host_put(host, LCDC_ROLE_SELECT, 0);
    lcdc_host_let_go(host, access, LCDC_ROLE(ADDRESS) | LCDC_ROLE(DATA));
    if (access->reads && lcdc_bus_has(host->bus, LCDC_ROLE_ANSWERED)) {
        lcdc_host_await(host, LCDC_ROLE(ANSWERED));
        answer = lcdc_host_take_answer(host);
    }
    return answer;
}

const lcdc_bus_kind lcdc_avalon = {
    .name = "avalon",
    .ports = {[LCDC_ROLE_SELECT] = {"chipselect cs"},
              [LCDC_ROLE_VALID] = {"write", true},
              [LCDC_ROLE_READS] = {"read"},
              [LCDC_ROLE_ADDRESS] = {"address addr"},
              [LCDC_ROLE_DATA] = {"writedata", true},
              [LCDC_ROLE_LANES] = {"byteenable"},
              [LCDC_ROLE_WAIT] = {"waitrequest"},
              [LCDC_ROLE_ANSWER] = {"readdata"},
              [LCDC_ROLE_ANSWERED] = {"readdatavalid"}},
    .untried = "bursts, and reads that overlap",
    .promise = "never reads and writes at once, and keeps a request unchanged during waitrequest",
    .legal = "wire legal = !(valid && reads) && (!was_select || !(was_valid || was_reads) || !was_waits || "
             "held);\n",
    .transfer = transfer,
};
