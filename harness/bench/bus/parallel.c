/* Strobes and the windows around them. */
#include "harness/bench/bus/parallel.h"

static void init(lcdc_bus *bus)
{
    lcdc_parallel *self = bus->state;
    self->end = self->sides;
    self->deselected = LCDC_NO_TIME;
    for (unsigned chip = 0; chip < bus->part->module->chip_count; chip++) {
        *self->end++ = (lcdc_side){.chip = chip,
                                   .opened = LCDC_NO_TIME,
                                   .closed = LCDC_NO_TIME,
                                   .answer.opened = LCDC_NO_TIME,
                                   .watch.chip = chip};
    }
}

void lcdc_parallel_fault(lcdc_bus *bus, const lcdc_side *side, lcdc_fault fault)
{
    fault.chip = side->chip;
    fault.strobe = side->last_strobe;
    lcdc_bus_fault(bus, fault);
}

static inline void measure_setup(lcdc_bus *bus, const lcdc_side *side, lcdc_rule rule, uint32_t pins,
                                 lcdc_time now)
{
    lcdc_time latest = LCDC_NO_TIME;
    uint32_t last_pins = 0;
    for (; pins != 0; pins &= pins - 1) {
        int pin = __builtin_ctz(pins);
        if (bus->changed[pin] >= latest) {
            last_pins = (bus->changed[pin] == latest ? last_pins : 0) | 1U << pin;
            latest = bus->changed[pin];
        }
    }
    lcdc_parallel_measure(bus, side, rule, latest, now, last_pins);
}

static void require_levels(lcdc_bus *bus, const lcdc_side *side, uint32_t pins, lcdc_time now)
{
    uint32_t undefined = pins & lcdc_pins_undefined(bus->pins);
    if (undefined != 0) {
        lcdc_parallel_fault(bus, side,
                            (lcdc_fault){.kind = LCDC_FAULT_UNDEFINED,
                                         .pins = undefined,
                                         .from = now,
                                         .at = now,
                                         .after_closing = side->strobe == 0});
    }
}

static void end_answer(lcdc_side *side, lcdc_time now)
{
    if (side->answer.closed == LCDC_NEVER) {
        side->answer.closed = now;
    }
}

static void take_address(lcdc_bus *bus, lcdc_side *side, lcdc_time now)
{
    const lcdc_pinout *pinout = &bus->part->pins;
    side->data = (bus->pins.high & pinout->of[LCDC_KIND_ADDRESS]) != 0;
    side->read = lcdc_pinout_reads(pinout, bus->pins.high, side->strobe | pinout->of[LCDC_KIND_DIRECTION]);
    end_answer(side, now);
    if (side->read) {
        lcdc_parallel_begin_answer(bus, side, now);
    } else {
        lcdc_parallel_of(bus)->answering = NULL;
    }
}

static void open_strobe(lcdc_bus *bus, lcdc_side *side, uint32_t strobe, lcdc_time now)
{
    side->strobe = strobe;
    side->last_strobe = strobe;
    take_address(bus, side, now);
    if (!bus->started) {
        return;
    }
    if (!bus->part->timing.cycle_between_closings) {
        lcdc_parallel_measure(bus, side, LCDC_RULE_CYCLE, side->opened, now, strobe);
    }
    lcdc_parallel_measure(bus, side, LCDC_RULE_PULSE_REST, side->closed, now, strobe);
    measure_setup(bus, side, LCDC_RULE_ADDRESS_SETUP, bus->part->pins.address, now);
    require_levels(bus, side, bus->part->pins.address, now);
    side->opened = now;
}

static void move_address(lcdc_bus *bus, lcdc_side *side, uint32_t pins, lcdc_time now)
{
    /* A strobe that is open from time 0 is the core, or the board, coming out of reset. */
    if (side->opened != LCDC_NO_TIME) {
        lcdc_parallel_fault(
            bus, side,
            (lcdc_fault){.kind = LCDC_FAULT_ADDRESS_MOVED, .pins = pins, .from = side->opened, .at = now});
    }
    take_address(bus, side, now);
}

static lcdc_level recorded_busy(const lcdc_bus *bus)
{
    if (bus->view != LCDC_VIEW_RECORDED ||
        (bus->wired & ~lcdc_pins_undefined(bus->pins) & LCDC_PIN_BUSY) == 0) {
        return LCDC_LEVEL_UNKNOWN;
    }
    return (bus->pins.high & LCDC_PIN_BUSY) != 0 ? LCDC_LEVEL_HIGH : LCDC_LEVEL_LOW;
}

static lcdc_strobe describe_strobe(const lcdc_bus *bus, const lcdc_side *side, lcdc_time now)
{
    lcdc_strobe strobe = {.opened = side->opened != LCDC_NO_TIME ? side->opened : bus->start,
                          .closed = now,
                          .read = side->read,
                          .data = side->data,
                          /* The data lines have pull-ups. */
                          .value = (uint8_t)(bus->pins.high | (bus->pins.floating & ~bus->pins.unknown)),
                          .defined = (uint8_t)(bus->wired & ~lcdc_pins_undefined(bus->pins)),
                          .busy_pin = recorded_busy(bus)};
    if (side->read && bus->view != LCDC_VIEW_RECORDED) {
        strobe.value = side->answer.reply.value;
        strobe.defined = side->answer.lines;
    } else if (side->read) {
        strobe.unsettled = now - bus->windows.resolution - side->answer.opened <
                           bus->part->timing.read[LCDC_RULE_READ_ACCESS].time;
    }
    return strobe;
}

/* The bus still has the pins from before the closing edge, which are the ones that count. */
static void close_strobe(lcdc_bus *bus, lcdc_side *side, lcdc_time now)
{
    unsigned chip = side->chip;
    uint32_t upper = bus->part->pins.of[LCDC_KIND_DATA] & bus->wired & LCDC_PIN_DB_UPPER;
    uint32_t taken = side->read ? 0
                                : bus->client.data_lines(bus->client.context, chip) &
                                      (LCDC_PIN_DB | (side->data ? upper : 0));
    uint32_t lines = taken & bus->wired;
    lcdc_parallel_measure(bus, side, LCDC_RULE_PULSE_WIDTH, side->opened, now, side->strobe);
    if (bus->part->timing.cycle_between_closings) {
        lcdc_parallel_measure(bus, side, LCDC_RULE_CYCLE, side->closed, now, side->strobe);
    }
    uint32_t latest = lines & lcdc_parallel_of(bus)->data_moved;
    if (latest != 0) {
        lcdc_parallel_measure(bus, side, LCDC_RULE_DATA_SETUP, bus->changed[__builtin_ctz(latest)], now,
                              latest);
    } else {
        measure_setup(bus, side, LCDC_RULE_DATA_SETUP, lines, now);
    }

    if (lcdc_parallel_is_live(bus, side)) {
        side->answer.reply = bus->client.reply(bus->client.context, chip, now, false);
    }
    lcdc_strobe strobe = describe_strobe(bus, side, now);
    strobe.upper = (uint8_t)((bus->pins.high & upper) >> __builtin_ctz(LCDC_PIN_DB_UPPER));
    end_answer(side, now);
    side->strobe = 0;
    side->closed = now;
    side->closed_read = side->read;
    side->holding_address = true;
    side->held_lines = lines;
    bus->latest_chip = lcdc_parallel_of(bus)->sides[bus->latest_chip].closed == now && bus->latest_chip < chip
                           ? bus->latest_chip
                           : chip;
    bus->reads += side->read;

    uint8_t optional =
        bus->client.strobe(bus->client.context, chip, &strobe, side->read ? &side->answer.reply : NULL);
    require_levels(bus, side, lines & ~(uint32_t)(optional & ~lcdc_parallel_of(bus)->ever_driven), now);
    /* A four-bit board wakes the chip with instructions, but has no way to give it eight bits of data. */
    if (taken != lines && side->data && side->opened != LCDC_NO_TIME) {
        lcdc_parallel_fault(bus, side,
                            (lcdc_fault){.kind = LCDC_FAULT_UNWIRED,
                                         .pins = taken ^ lines,
                                         .from = now,
                                         .at = now,
                                         .after_closing = true});
    }
}

static void measure_holds(lcdc_bus *bus, lcdc_side *side, uint32_t changed, lcdc_time now)
{
    if (side->holding_address && (changed & bus->part->pins.address) != 0) {
        side->holding_address = false;
        lcdc_parallel_measure(bus, side, LCDC_RULE_ADDRESS_HOLD, side->closed, now,
                              changed & bus->part->pins.address);
    }
    if ((changed & side->held_lines) != 0) {
        lcdc_parallel_measure(bus, side, LCDC_RULE_DATA_HOLD, side->closed, now, changed & side->held_lines);
        side->held_lines = 0;
    }
}

/* For the one chip of an 8080 bus whose sheet limits the end of /CS. */
static void measure_select(lcdc_bus *bus, lcdc_parallel *self, lcdc_pins pins, uint32_t changed,
                           lcdc_time now)
{
    const lcdc_side *side = self->sides;
    if ((changed & pins.high & LCDC_PIN_CS) != 0 &&
        side->opened >= bus->changed[__builtin_ctz(LCDC_PIN_CS)] && side->opened != LCDC_NO_TIME) {
        lcdc_parallel_measure(bus, side, LCDC_RULE_SELECT_HOLD, side->closed, now, LCDC_PIN_CS);
        self->deselected = now;
    }
    if ((changed & ~pins.high & ~lcdc_pins_undefined(pins) & bus->part->pins.strobes) != 0) {
        lcdc_parallel_measure(bus, side, LCDC_RULE_SELECT_REST, self->deselected, now, LCDC_PIN_CS);
        self->deselected = LCDC_NO_TIME;
    }
}

static void step(lcdc_bus *bus, lcdc_time now, const lcdc_pins *next, uint32_t changed)
{
    lcdc_pins pins = {next->high, next->unknown, next->floating};
    lcdc_parallel *self = bus->state;
    const lcdc_pinout *pinout = &bus->part->pins;
    uint32_t watched = pinout->strobes | pinout->of[LCDC_KIND_SELECT] | pinout->of[LCDC_KIND_RESET];
    /* While each has a level and RES keeps its own, only two strobes at once are worth a look. */
    uint32_t open = lcdc_pinout_active(pinout, pins.high) & pinout->strobes;
    bool plain = bus->started && (open & (open - 1)) == 0 &&
                 (((lcdc_pins_undefined(pins) | lcdc_pins_undefined(bus->pins)) & watched) |
                  (changed & pinout->of[LCDC_KIND_RESET])) == 0;

    LCDC_EACH_SIDE(side, bus)
    {
        side->reaching = (open & pinout->chips[side->chip].strobes) != 0
                             ? lcdc_parallel_active_strobe(bus, side, pins)
                             : 0;
        if (side->strobe != 0 && side->strobe != side->reaching) {
            close_strobe(bus, side, now);
        }
        measure_holds(bus, side, changed, now);
    }
    if (bus->part->timing.write[LCDC_RULE_SELECT_REST].symbol != NULL) {
        measure_select(bus, self, pins, changed, now);
    }

    lcdc_bus_take_pins(bus, now, pins, changed);
    self->data_moved =
        (changed & pinout->of[LCDC_KIND_DATA]) != 0 ? changed & pinout->of[LCDC_KIND_DATA] : self->data_moved;
    self->ever_driven |= (uint8_t)(~pins.floating | pins.unknown);
    if (!plain) {
        lcdc_parallel_watch_levels(bus, now, changed);
    }

    bool answered = false;
    LCDC_EACH_SIDE(side, bus)
    {
        if (side->strobe == 0 && side->reaching != 0) {
            open_strobe(bus, side, side->reaching, now);
        } else if (side->strobe != 0 && (changed & pinout->address) != 0) {
            move_address(bus, side, changed & pinout->address, now);
        }
        answered |= side->answer.unopposed;
    }
    if (answered) {
        lcdc_parallel_check_contention(bus, now);
    }
}

const lcdc_bus_type lcdc_parallel_bus = {.state_size = sizeof(lcdc_parallel),
                                         .init = init,
                                         .step = step,
                                         .check_pulses = lcdc_parallel_check_pulses,
                                         .sample = lcdc_parallel_sample,
                                         .drive = lcdc_parallel_drive,
                                         .finish = lcdc_parallel_finish};
