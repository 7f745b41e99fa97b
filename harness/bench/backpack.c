/* An adapter before the module: the bytes of the core's bus become the pins of a second one. */
#include <stdio.h>

#include "harness/bench/state.h"

enum { NIBBLE = 0xF, OPENING_STROBES = 4 };

static lcdc_pins pins_of(const lcdc_adapter *adapter, uint8_t port)
{
    uint32_t lines = (uint32_t)(port >> adapter->db4 & NIBBLE) << 4;
    uint32_t controls =
        ((port & adapter->rs) != 0 ? LCDC_PIN_RS : 0) | ((port & adapter->e) != 0 ? LCDC_PIN_E : 0);
    /* A one is only a weak pull-up, which a read overrides. */
    return (port & adapter->rw) != 0 ? (lcdc_pins){.high = controls | LCDC_PIN_RW, .floating = lines}
                                     : (lcdc_pins){.high = controls | lines};
}

static bool is_reading(const lcdc_adapter *adapter, uint8_t port)
{
    return (port & adapter->rw) != 0 && (port & adapter->e) != 0;
}

static lcdc_reply reply(void *context, unsigned chip, lcdc_time now, bool data)
{
    (void)chip, (void)data;
    const lcdc_bench *bench = context;
    const lcdc_backpack *self = bench->backpack;
    const lcdc_adapter *adapter = bench->part.adapter;
    lcdc_drive drive = self->bus.type->drive(&self->bus, now);
    unsigned low = (drive.driven & ~drive.high) >> 4 << adapter->db4;
    /* The bus behind compares the display's own answer. */
    unsigned open = is_reading(adapter, self->port) ? (unsigned)NIBBLE << adapter->db4 : 0;
    return (lcdc_reply){(uint8_t)(self->port & ~low), (uint8_t)~open};
}

static uint8_t take_byte(void *context, unsigned chip, const lcdc_strobe *strobe, const lcdc_reply *answer)
{
    (void)chip;
    lcdc_bench *bench = context;
    lcdc_backpack *self = bench->backpack;
    const lcdc_adapter *adapter = bench->part.adapter;
    if (answer == NULL) {
        self->port = strobe->value;
        self->lit |=
            adapter->backlight == 0 || ((self->port & adapter->backlight) == 0) == adapter->lit_when_low;
        self->first_at = self->count == 0 ? strobe->closed : self->first_at;
        if (self->count < LCDC_COUNT(self->first)) {
            self->first[self->count++] = self->port;
        }
    }
    lcdc_pins pins = pins_of(adapter, self->port);
    if (answer != NULL && bench->bus.view == LCDC_VIEW_RECORDED && is_reading(adapter, self->port)) {
        pins = lcdc_pins_blend(pins, (lcdc_pins){.high = (uint32_t)(strobe->value >> adapter->db4) << 4},
                               LCDC_PIN_DB_HIGH);
    } else if (answer != NULL) {
        return 0;
    }
    LCDC_NOTIFY(bench, port, strobe->closed, pins)
    /* The port wakes up all ones, which is a read that no host can avoid. What ends it are initial values. */
    if (self->bus.started || !is_reading(adapter, self->port)) {
        self->bus.view = bench->bus.view == LCDC_VIEW_RECORDED ? LCDC_VIEW_RECORDED : LCDC_VIEW_MASTER;
        lcdc_bus_step(&self->bus, strobe->closed, lcdc_bus_normalise(&self->bus, pins));
    }
    return 0;
}

/* Behind a port, what keeps two edges apart is a byte, not a number of cycles. */
static void take_fault(void *context, const lcdc_fault *fault)
{
    lcdc_fault own = *fault;
    if (fault->kind == LCDC_FAULT_MASTER_DRIVES) {
        own.fix = "write ones to DB7..4 before raising E for a read";
    } else if (fault->window != NULL && fault->window->rule == LCDC_RULE_ADDRESS_SETUP) {
        own.fix = "write each nibble three times: with E low, then high, then low";
    } else if (fault->window != NULL) {
        own.fix = "change nothing else in the byte that lowers E";
    }
    lcdc_findings_add_fault(context, &own);
}

bool lcdc_backpack_insert(lcdc_bench *bench, lcdc_bus_client *client, lcdc_error *error)
{
    lcdc_backpack *self = bench->backpack = lcdc_arena_alloc(&bench->arena, sizeof *self);
    if (self == NULL) {
        return true; /* the arena tells */
    }
    if (!lcdc_part_choose_behind(&self->part, bench->options, error)) {
        return false;
    }
    lcdc_bus_client behind = *client;
    behind.fault = take_fault;
    lcdc_bus_init(&self->bus, &self->part, 0, &behind, &bench->arena);
    self->bus.wired &= ~LCDC_PIN_DB_LOW;
    self->port = UINT8_MAX;
    client->reply = reply;
    client->strobe = take_byte;
    return true;
}

/* Whether the first strobes, on this wiring, are instructions that select four bits. */
static bool initialises(const lcdc_backpack *self, const lcdc_adapter *adapter)
{
    unsigned strobes = 0;
    bool four_bits = false;
    for (size_t index = 1; index < self->count && (strobes < OPENING_STROBES || !four_bits); index++) {
        uint8_t port = self->first[index - 1];
        unsigned nibble = port >> adapter->db4 & NIBBLE;
        if ((port & ~self->first[index] & adapter->e) == 0 ||
            (strobes == 0 && (nibble == 0 || is_reading(adapter, port)))) {
            continue;
        }
        if ((port & (adapter->rs | adapter->rw)) != 0 ||
            (!four_bits && nibble != 2 && nibble != 3 && nibble != 0)) {
            return false;
        }
        strobes++;
        four_bits |= nibble == 2;
    }
    return four_bits && strobes >= OPENING_STROBES;
}

const lcdc_adapter *lcdc_bench_fitting_adapter(const lcdc_bench *bench)
{
    const lcdc_adapter *adapter = bench->part.adapter;
    for (size_t index = 0; adapter != NULL && !initialises(bench->backpack, adapter); index++) {
        adapter = lcdc_adapter_at(index);
    }
    return adapter;
}

void lcdc_backpack_finish(lcdc_bench *bench)
{
    const lcdc_backpack *self = bench->backpack;
    const lcdc_adapter *own = bench->part.adapter, *fitting = lcdc_bench_fitting_adapter(bench);
    char fix[LCDC_PHRASE_SIZE];
    if (fitting != NULL && fitting != own) {
        snprintf(fix, sizeof fix,
                 "put RS on P%d, R/W on P%d, E on P%d and DB4 on P%u; or, for that board, add --backpack %s",
                 __builtin_ctz(own->rs), __builtin_ctz(own->rw), __builtin_ctz(own->e), own->db4,
                 fitting->name);
        lcdc_bus_object(
            &bench->bus,
            (lcdc_fault){
                .rule = LCDC_RULE_BUS_ORDER, .fix = fix, .from = self->first_at, .at = self->first_at},
            "the first bytes initialise the display only on a backpack that is wired otherwise (%s)",
            fitting->summary);
    } else if (!self->lit && bench->transfers > 0) {
        snprintf(fix, sizeof fix, "keep P%d %s in every byte", __builtin_ctz(own->backlight),
                 own->lit_when_low ? "low" : "high");
        lcdc_bus_object(
            &bench->bus,
            (lcdc_fault){.rule = LCDC_RULE_BACKLIGHT, .fix = fix, .from = bench->now, .at = bench->now},
            "no byte turned the backlight on, so the text is hard to see");
    }
}
