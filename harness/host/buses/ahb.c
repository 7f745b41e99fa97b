/* AMBA AHB-Lite. The address of a transfer comes during the data of the one before. */
#include "harness/host/buses/master.h"

enum { IDLE = 0, NONSEQUENTIAL = 2 };

static uint64_t end_data_phase(lcdc_host *host)
{
    lcdc_host_await(host, LCDC_ROLE(READY));
    uint64_t answer = lcdc_host_take_answer(host);
    host->open = 0;
    return answer;
}

static void finish(lcdc_host *host)
{
    end_data_phase(host);
    lcdc_host_put(host, LCDC_ROLE_READY_IN, 1);
    lcdc_host_let_go(host, &host->latest, LCDC_ROLE(DATA));
}

static uint64_t transfer(lcdc_host *host, const lcdc_access *access)
{
    lcdc_host_put(host, LCDC_ROLE_ADDRESS, access->address);
    lcdc_host_put(host, LCDC_ROLE_WRITES, !access->reads);
    lcdc_host_put(host, LCDC_ROLE_SIZE,
                  access->address % 4 == 0 ? host->bus->ports[LCDC_ROLE_DATA].width / 16 : 0);
    lcdc_host_put(host, LCDC_ROLE_SELECT, 1);
    lcdc_host_put(host, LCDC_ROLE_VALID, NONSEQUENTIAL);
    if (host->open > 0) {
        end_data_phase(host);
    } else {
        lcdc_host_clock(host, 1);
    }
    host->open = 1;
    lcdc_host_put(host, LCDC_ROLE_DATA, access->data);
    /* Either HSEL or HTRANS alone is no request. */
    bool elsewhere = (access->style & LCDC_STYLE_OTHER) != 0 && lcdc_bus_has(host->bus, LCDC_ROLE_SELECT);
    lcdc_host_put(host, LCDC_ROLE_VALID, elsewhere ? NONSEQUENTIAL : IDLE);
    lcdc_host_put(host, LCDC_ROLE_SELECT, !elsewhere && (access->style & LCDC_STYLE_EARLY) != 0);
    lcdc_host_let_go(host, access, LCDC_ROLE(ADDRESS) | LCDC_ROLE(WRITES));
    return access->reads ? end_data_phase(host) : 0;
}

const lcdc_bus_kind lcdc_ahb = {
    .name = "ahb",
    .ports = {[LCDC_ROLE_SELECT] = {"hsel hselx"},
              [LCDC_ROLE_VALID] = {"htrans", true},
              [LCDC_ROLE_WRITES] = {"hwrite"},
              [LCDC_ROLE_ADDRESS] = {"haddr"},
              [LCDC_ROLE_DATA] = {"hwdata", true},
              [LCDC_ROLE_SIZE] = {"hsize"},
              [LCDC_ROLE_READY_IN] = {"hready hreadyin"},
              [LCDC_ROLE_READY] = {"hreadyout hready"},
              [LCDC_ROLE_ANSWER] = {"hrdata"}},
    .noisy = LCDC_ROLE(WRITES),
    .freedoms = "overlapping phases, and transfers to other slaves",
    .untried = "bursts, and wait states of other slaves",
    .promise =
        "gives HREADYOUT back as HREADY, and keeps a transfer and its data unchanged while that is low",
    .legal = "reg open = 0, went = 1;\n"
             "wire goes = has_ready_in ? ready_in : ready;\n"
             "always @(posedge clock) {went, open} <= {goes, goes ? select && valid[1] : open};\n"
             "wire legal = (!open || goes == ready) && (went || held_data && (!was_valid[1] || held && "
             "held_size));\n",
    .transfer = transfer,
    .finish = finish,
};
