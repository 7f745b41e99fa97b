/* Strobes and the windows around them. */
#include "harness/bench/bus/bus.h"

#define ADDRESS_PINS (LCDC_PIN_RS | LCDC_PIN_RW | LCDC_PIN_CS)
#define RESTING_HIGH (LCDC_PIN_DB | LCDC_PIN_WR | LCDC_PIN_RD | LCDC_PIN_RES)

void lcdc_bus_init(lcdc_bus *bus, const lcdc_part *part, lcdc_time skew, const lcdc_bus_client *client)
{
    *bus = (lcdc_bus){.part = part, .client = *client, .wired = lcdc_part_pins(part)};
    lcdc_windows_init(&bus->windows, &part->timing, skew);
    for (size_t pin = 0; pin < LCDC_PIN_COUNT; pin++) {
        bus->changed[pin] = LCDC_NO_TIME;
    }
    for (size_t chip = 0; chip < LCDC_MAX_CHIPS; chip++) {
        bus->sides[chip] =
            (lcdc_side){.opened = LCDC_NO_TIME, .closed = LCDC_NO_TIME, .answer.opened = LCDC_NO_TIME};
    }
}

lcdc_pins lcdc_bus_normalise(const lcdc_bus *bus, lcdc_pins pins)
{
    uint32_t outputs = bus->view == LCDC_VIEW_RECORDED ? 0 : LCDC_PIN_BUSY | LCDC_PIN_INT;
    uint32_t taken = bus->wired & ~outputs;
    return (lcdc_pins){.high = (pins.high & taken & ~lcdc_pins_undefined(pins)) | (RESTING_HIGH & ~taken),
                       .unknown = pins.unknown & taken,
                       .floating = pins.floating & taken};
}

void lcdc_bus_fault(lcdc_bus *bus, const lcdc_side *side, lcdc_fault fault)
{
    fault.chip = lcdc_bus_chip(bus, side);
    fault.strobe = side->last_strobe;
    fault.levels = bus->pins;
    bus->client.fault(bus->client.context, &fault);
}

void lcdc_bus_measure(lcdc_bus *bus, const lcdc_side *side, lcdc_rule rule, lcdc_time from, lcdc_time at,
                      uint32_t pins)
{
    if (from == LCDC_NO_TIME) {
        return;
    }
    bool after_closing = rule == LCDC_RULE_ADDRESS_HOLD || rule == LCDC_RULE_DATA_HOLD;
    bool read = rule >= LCDC_RULE_READ_ACCESS || (after_closing ? side->closed_read : side->read);
    const lcdc_window *window = lcdc_windows_measure(&bus->windows, rule, read, at - from);
    if (window != NULL) {
        lcdc_bus_fault(bus, side,
                       (lcdc_fault){.kind = LCDC_FAULT_WINDOW,
                                    .window = window,
                                    .pins = pins,
                                    .from = from,
                                    .at = at,
                                    .after_closing = after_closing || rule >= LCDC_RULE_READ_HOLD});
    }
}

static void measure_setup(lcdc_bus *bus, const lcdc_side *side, lcdc_rule rule, uint32_t pins, lcdc_time now)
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
    lcdc_bus_measure(bus, side, rule, latest, now, last_pins);
}

static void require_levels(lcdc_bus *bus, const lcdc_side *side, uint32_t pins, lcdc_time now)
{
    uint32_t undefined = pins & lcdc_pins_undefined(bus->pins);
    if (undefined != 0) {
        lcdc_bus_fault(bus, side,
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
    side->data = (bus->pins.high & LCDC_PIN_RS) != 0;
    side->read = side->strobe == LCDC_PIN_RD || (bus->pins.high & LCDC_PIN_RW) != 0;
    end_answer(side, now);
    if (side->read) {
        lcdc_bus_begin_answer(bus, side, now);
    } else {
        bus->answering = NULL;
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
        lcdc_bus_measure(bus, side, LCDC_RULE_CYCLE, side->opened, now, strobe);
    }
    lcdc_bus_measure(bus, side, LCDC_RULE_PULSE_REST, side->closed, now, strobe);
    measure_setup(bus, side, LCDC_RULE_ADDRESS_SETUP, ADDRESS_PINS, now);
    require_levels(bus, side, ADDRESS_PINS, now);
    side->opened = now;
}

static void move_address(lcdc_bus *bus, lcdc_side *side, uint32_t pins, lcdc_time now)
{
    /* A strobe that is open from time 0 is the core, or the board, coming out of reset. */
    if (side->opened != LCDC_NO_TIME) {
        lcdc_bus_fault(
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
    unsigned chip = lcdc_bus_chip(bus, side);
    uint8_t taken = side->read ? 0 : bus->client.data_lines(bus->client.context, chip);
    uint8_t lines = (uint8_t)(taken & bus->wired);
    lcdc_bus_measure(bus, side, LCDC_RULE_PULSE_WIDTH, side->opened, now, side->strobe);
    if (bus->part->timing.cycle_between_closings) {
        lcdc_bus_measure(bus, side, LCDC_RULE_CYCLE, side->closed, now, side->strobe);
    }
    measure_setup(bus, side, LCDC_RULE_DATA_SETUP, lines, now);

    lcdc_strobe strobe = describe_strobe(bus, side, now);
    end_answer(side, now);
    side->strobe = 0;
    side->closed = now;
    side->closed_read = side->read;
    side->holding_address = true;
    side->held_lines = lines;
    bus->strobes++;
    bus->reads += side->read;

    uint8_t optional =
        bus->client.strobe(bus->client.context, chip, &strobe, side->read ? &side->answer.reply : NULL);
    require_levels(bus, side, lines & ~(uint32_t)(optional & ~bus->ever_driven), now);
    /* A four-bit board wakes the chip with instructions, but has no way to give it eight bits of data. */
    if (taken != lines && side->data && side->opened != LCDC_NO_TIME) {
        lcdc_bus_fault(bus, side,
                       (lcdc_fault){.kind = LCDC_FAULT_UNWIRED,
                                    .pins = taken ^ lines,
                                    .from = now,
                                    .at = now,
                                    .after_closing = true});
    }
}

static void measure_holds(lcdc_bus *bus, lcdc_side *side, uint32_t changed, lcdc_time now)
{
    if (side->holding_address && (changed & ADDRESS_PINS) != 0) {
        side->holding_address = false;
        lcdc_bus_measure(bus, side, LCDC_RULE_ADDRESS_HOLD, side->closed, now, changed & ADDRESS_PINS);
    }
    if ((changed & side->held_lines) != 0) {
        lcdc_bus_measure(bus, side, LCDC_RULE_DATA_HOLD, side->closed, now, changed & side->held_lines);
        side->held_lines = 0;
    }
}

void lcdc_bus_step(lcdc_bus *bus, lcdc_time now, lcdc_pins pins)
{
    uint32_t changed = bus->started ? lcdc_pins_differing(pins, bus->pins) : 0;
    lcdc_side *const end = bus->sides + bus->part->module->chip_count;
    bus->start = bus->started ? bus->start : now;

    for (lcdc_side *side = bus->sides; side < end; side++) {
        if (side->strobe != 0 && side->strobe != lcdc_bus_active_strobe(bus, side, pins)) {
            close_strobe(bus, side, now);
        }
        measure_holds(bus, side, changed, now);
    }

    bus->pins = pins;
    bus->ever_driven |= (uint8_t)(~pins.floating | pins.unknown);
    for (uint32_t rest = changed; rest != 0; rest &= rest - 1) {
        bus->changed[__builtin_ctz(rest)] = now;
    }
    lcdc_bus_watch_levels(bus, now, changed);

    for (lcdc_side *side = bus->sides; side < end; side++) {
        uint32_t strobe = lcdc_bus_active_strobe(bus, side, pins);
        if (side->strobe == 0 && strobe != 0) {
            open_strobe(bus, side, strobe, now);
        } else if (side->strobe != 0 && (changed & ADDRESS_PINS) != 0) {
            move_address(bus, side, changed & ADDRESS_PINS, now);
        }
    }
    lcdc_bus_check_contention(bus, now);
    bus->started = true;
}
