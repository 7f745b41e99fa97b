/* The pins that a chip watches all the time: which strobe is active, RES, and x, z or glitches on them. */
#include "harness/bench/bus/bus.h"

#define STROBES_8080 (LCDC_PIN_WR | LCDC_PIN_RD)

/* How long a strobe may take to get its first level on a chip without a power-on wait. */
#define RESET_ALLOWANCE LCDC_MS

static uint32_t strobe_pins(const lcdc_bus *bus, const lcdc_side *side)
{
    return bus->part->connector->bus == LCDC_BUS_8080 ? STROBES_8080 : LCDC_PIN_E << lcdc_bus_chip(bus, side);
}

static uint32_t active_pins(lcdc_pins pins)
{
    return (pins.high ^ (STROBES_8080 | LCDC_PIN_CS)) & ~lcdc_pins_undefined(pins);
}

uint32_t lcdc_bus_active_strobe(const lcdc_bus *bus, const lcdc_side *side, lcdc_pins pins)
{
    uint32_t active = active_pins(pins);
    uint32_t strobes = (active & LCDC_PIN_CS) != 0 ? active & strobe_pins(bus, side) : 0;
    if (strobes == STROBES_8080) {
        return side->strobe != 0 ? side->strobe : LCDC_PIN_WR;
    }
    return strobes;
}

/* The undefined pins that leave it open whether this chip is being strobed. */
static uint32_t doubtful_pins(const lcdc_bus *bus, const lcdc_side *side)
{
    uint32_t undefined = lcdc_pins_undefined(bus->pins);
    uint32_t possible = active_pins(bus->pins) | undefined;
    uint32_t strobes = strobe_pins(bus, side);
    return (possible & LCDC_PIN_CS) != 0 && (possible & strobes) != 0 ? undefined & (strobes | LCDC_PIN_CS)
                                                                      : 0;
}

/* Registers are x until their reset, so a short undefined start is normal. */
static void watch(lcdc_bus *bus, const lcdc_side *side, lcdc_watch *state, uint32_t undefined, bool active,
                  lcdc_time now)
{
    if (undefined != 0 && state->undefined == 0 && state->ever_defined) {
        lcdc_bus_fault(
            bus, side,
            (lcdc_fault){.kind = LCDC_FAULT_UNDEFINED_IDLE, .pins = undefined, .from = now, .at = now});
    }
    if (undefined == 0 && state->undefined != 0 && !state->ever_defined) {
        lcdc_time allowance = bus->part->timing.power_on > 0 ? bus->part->timing.power_on : RESET_ALLOWANCE;
        if (active || now - bus->start > allowance) {
            lcdc_bus_fault(
                bus, side,
                (lcdc_fault){
                    .kind = LCDC_FAULT_LATE_START, .pins = state->undefined, .from = bus->start, .at = now});
        }
    }
    state->undefined = undefined;
    state->ever_defined |= undefined == 0;
}

static void watch_reset(lcdc_bus *bus, lcdc_time now)
{
    uint32_t undefined = lcdc_pins_undefined(bus->pins) & LCDC_PIN_RES;
    lcdc_level level = (bus->pins.high & LCDC_PIN_RES) != 0 ? LCDC_LEVEL_HIGH : LCDC_LEVEL_LOW;
    watch(bus, bus->sides, &bus->reset_watch, undefined, false, now);
    if (undefined == 0 && level != bus->reset_level) {
        bus->reset_level = level;
        bus->client.reset_pin(bus->client.context, now, level == LCDC_LEVEL_HIGH);
    }
}

void lcdc_bus_watch_levels(lcdc_bus *bus, lcdc_time now, uint32_t changed)
{
    if ((bus->wired & LCDC_PIN_RES) != 0) {
        watch_reset(bus, now);
    }
    for (lcdc_side *side = bus->sides; side < bus->sides + bus->part->module->chip_count; side++) {
        watch(bus, side, &side->watch, doubtful_pins(bus, side),
              lcdc_bus_active_strobe(bus, side, bus->pins) != 0, now);
    }
    uint32_t all = STROBES_8080 | LCDC_PIN_CS;
    if ((changed & all) != 0 && (active_pins(bus->pins) & all) == all) {
        lcdc_bus_fault(bus, bus->sides,
                       (lcdc_fault){.kind = LCDC_FAULT_READ_AND_WRITE, .from = now, .at = now});
    }
}

/* A pulse reaches the chip only if the other of strobe and /CS can have been active. */
void lcdc_bus_check_pulses(lcdc_bus *bus, lcdc_time now, lcdc_pins pins, uint32_t pulsed)
{
    uint32_t possible = active_pins(bus->pins) | active_pins(pins) | pulsed;
    for (const lcdc_side *side = bus->sides; side < bus->sides + bus->part->module->chip_count; side++) {
        uint32_t strobes = possible & strobe_pins(bus, side);
        uint32_t glitched = pulsed & (strobes | LCDC_PIN_CS);
        if (glitched != 0 && strobes != 0 && (possible & LCDC_PIN_CS) != 0) {
            lcdc_bus_fault(bus, side,
                           (lcdc_fault){.kind = LCDC_FAULT_GLITCH, .pins = glitched, .from = now, .at = now});
        }
    }
}

static void finish_watch(lcdc_bus *bus, const lcdc_side *side, const lcdc_watch *state, lcdc_time now)
{
    if (state->undefined != 0 && !state->ever_defined) {
        lcdc_bus_fault(
            bus, side,
            (lcdc_fault){
                .kind = LCDC_FAULT_NEVER_STARTED, .pins = state->undefined, .from = bus->start, .at = now});
    }
}

void lcdc_bus_finish(lcdc_bus *bus, lcdc_time now)
{
    finish_watch(bus, bus->sides, &bus->reset_watch, now);
    for (const lcdc_side *side = bus->sides; side < bus->sides + bus->part->module->chip_count; side++) {
        finish_watch(bus, side, &side->watch, now);
    }
}
