/* AMBA AXI4-Lite: five channels, each with a handshake of its own. */
#include "harness/host/buses/master.h"

enum { AW, W, B, AR, R, CHANNELS };

static const struct {
    lcdc_signal_role ours, theirs;
    unsigned carries; /* the roles that are free after it */
} channels[] = {[AW] = {LCDC_ROLE_VALID, LCDC_ROLE_READY, LCDC_ROLE(ADDRESS)},
                [W] = {LCDC_ROLE_DATA_VALID, LCDC_ROLE_DATA_READY, LCDC_ROLE(DATA)},
                [B] = {LCDC_ROLE_TAKES_ACK, LCDC_ROLE_ACK, 0},
                [AR] = {LCDC_ROLE_READS, LCDC_ROLE_READ_READY, LCDC_ROLE(READ_ADDRESS)},
                [R] = {LCDC_ROLE_TAKES_ANSWER, LCDC_ROLE_ANSWERED, 0}};

typedef struct exchange {
    unsigned open; /* a bit for each channel whose handshake is still to come */
    unsigned
        delays[CHANNELS]; /* cycles until the host does its part: for a response, from when that is there */
    uint64_t answer;
} exchange;

static void run_cycle(lcdc_host *host, const lcdc_access *access, exchange *state)
{
    unsigned awaited = 0;
    bool counting = false;
    for (unsigned channel = 0; channel < CHANNELS; channel++) {
        if ((state->open >> channel & 1U) != 0) {
            lcdc_host_put(host, channels[channel].ours, state->delays[channel] == 0);
            awaited |= 1U << channels[channel].theirs;
            counting |= state->delays[channel] > 0 && channels[channel].carries != 0;
        }
    }
    unsigned granted = (counting ? lcdc_host_granted : lcdc_host_await)(host, awaited);
    uint64_t answer = lcdc_host_take_answer(host);
    for (unsigned channel = 0; channel < CHANNELS; channel++) {
        bool theirs = (granted >> channels[channel].theirs & 1U) != 0;
        if (state->delays[channel] > 0) {
            state->delays[channel] -= theirs || channels[channel].carries != 0;
        } else if (theirs) {
            state->open &= ~(1U << channel);
            state->answer = channel == R ? answer : state->answer;
            lcdc_host_put(host, channels[channel].ours, 0);
            lcdc_host_let_go(host, access, channels[channel].carries);
        }
    }
}

static uint64_t transfer(lcdc_host *host, const lcdc_access *access)
{
    unsigned late = lcdc_access_delay(access, LCDC_STYLE_LATE),
             address_first = lcdc_access_delay(access, LCDC_STYLE_EARLY);
    exchange state = {.delays = {[AW] = address_first > 0 ? 0 : lcdc_access_delay(access, LCDC_STYLE_OTHER),
                                 [W] = address_first,
                                 [B] = late,
                                 [R] = late}};
    state.open = (access->reads ? 0 : 1U << AW | 1U << W | 1U << B) |
                 (access->reads || (access->style & LCDC_STYLE_BESIDE) != 0 ? 1U << AR | 1U << R : 0);
    lcdc_host_put(host, LCDC_ROLE_LANES, UINT64_MAX);
    lcdc_host_put(host, LCDC_ROLE_READ_ADDRESS,
                  access->reads ? access->address : access->style >> LCDC_STYLE_ADDRESS);
    /* What is not valid yet may still be anything. */
    for (unsigned presented = 0; state.open != 0 && !lcdc_host_is_over(host);
         run_cycle(host, access, &state)) {
        for (unsigned channel = AW; channel <= W; channel++) {
            if (state.delays[channel] == 0 && (state.open & ~presented & 1U << channel) != 0) {
                lcdc_host_put(host, channel == AW ? LCDC_ROLE_ADDRESS : LCDC_ROLE_DATA,
                              channel == AW ? access->address : access->data);
                presented |= 1U << channel;
            }
        }
    }
    return state.answer;
}

const lcdc_bus_kind lcdc_axi_lite = {
    .name = "axi-lite",
    .ports = {[LCDC_ROLE_VALID] = {"awvalid", true},
              [LCDC_ROLE_ADDRESS] = {"awaddr"},
              [LCDC_ROLE_READY] = {"awready", true},
              [LCDC_ROLE_DATA_VALID] = {"wvalid", true},
              [LCDC_ROLE_DATA] = {"wdata", true},
              [LCDC_ROLE_LANES] = {"wstrb"},
              [LCDC_ROLE_DATA_READY] = {"wready", true},
              [LCDC_ROLE_ACK] = {"bvalid"},
              [LCDC_ROLE_TAKES_ACK] = {"bready"},
              [LCDC_ROLE_READS] = {"arvalid"},
              [LCDC_ROLE_READ_ADDRESS] = {"araddr"},
              [LCDC_ROLE_READ_READY] = {"arready"},
              [LCDC_ROLE_ANSWERED] = {"rvalid"},
              [LCDC_ROLE_ANSWER] = {"rdata"},
              [LCDC_ROLE_TAKES_ANSWER] = {"rready"}},
    .freedoms = "AW and W in either order, late BREADY and RREADY, reads beside writes",
    .untried = "a second write before the first one's response",
    .promise = "keeps each of AW, W and AR unchanged until it is taken",
    .legal = "wire legal = (!was_valid || was_ready || valid && held_address) &&\n"
             "(!was_data_valid || was_data_ready || data_valid && held_data && held_lanes) &&\n"
             "(!was_reads || was_read_ready || reads && held_read_address);\n",
    .transfer = transfer,
};
