/* The pins that a chip watches all the time: which strobe is active, RES, and x, z or glitches on them. */
#include "harness/bench/bus/parallel.h"

/* How long a strobe may take to get its first level on a chip without a power-on wait. */
#define RESET_ALLOWANCE LCDC_MS

static uint32_t active_pins(const lcdc_bus *bus, lcdc_pins pins)
{
    return lcdc_pinout_active(&bus->part->pins, pins.high) & ~lcdc_pins_undefined(pins);
}

/* The undefined pins that leave it open whether this chip is being strobed. */
static uint32_t doubtful_pins(const lcdc_bus *bus, const lcdc_side *side)
{
    const lcdc_chip_pins *own = &bus->part->pins.chips[side->chip];
    uint32_t undefined = lcdc_pins_undefined(bus->pins);
    bool barred = (lcdc_pinout_barring(&bus->part->pins, side->chip, bus->pins.high) & ~undefined) != 0;
    return !barred && ((active_pins(bus, bus->pins) | undefined) & own->strobes) != 0
               ? undefined & (own->strobes | own->selects)
               : 0;
}

/* The selects that do not let the chip listen for certain. */
static uint32_t unselecting(const lcdc_bus *bus, const lcdc_side *side, lcdc_pins pins)
{
    return lcdc_pinout_barring(&bus->part->pins, side->chip, pins.high) |
           (lcdc_pins_undefined(pins) & bus->part->pins.chips[side->chip].selects);
}

/* Registers are x until their reset, so a short undefined start is normal. */
static void watch(lcdc_bus *bus, const lcdc_side *side, lcdc_watch *state, uint32_t undefined, bool active,
                  lcdc_time now)
{
    if (undefined != 0 && state->undefined == 0 && state->ever_defined) {
        lcdc_parallel_fault(
            bus, side,
            (lcdc_fault){.kind = LCDC_FAULT_UNDEFINED_IDLE, .pins = undefined, .from = now, .at = now});
    }
    if (undefined == 0 && state->undefined != 0 && !state->ever_defined) {
        lcdc_time allowance = bus->part->timing.power_on > 0 ? bus->part->timing.power_on : RESET_ALLOWANCE;
        if (active || now - bus->start > allowance) {
            lcdc_parallel_fault(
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
    uint32_t undefined = lcdc_pins_undefined(bus->pins) & bus->part->pins.of[LCDC_KIND_RESET];
    lcdc_level level =
        (bus->pins.high & bus->part->pins.of[LCDC_KIND_RESET]) != 0 ? LCDC_LEVEL_HIGH : LCDC_LEVEL_LOW;
    watch(bus, lcdc_parallel_of(bus)->sides, &lcdc_parallel_of(bus)->reset_watch, undefined, false, now);
    if (undefined == 0 && level != lcdc_parallel_of(bus)->reset_level) {
        lcdc_parallel_of(bus)->reset_level = level;
        bus->client.reset_pin(bus->client.context, now, level == LCDC_LEVEL_HIGH);
    }
}

void lcdc_parallel_watch_levels(lcdc_bus *bus, lcdc_time now, uint32_t changed)
{
    if ((bus->wired & bus->part->pins.of[LCDC_KIND_RESET]) != 0) {
        watch_reset(bus, now);
    }
    LCDC_EACH_SIDE(side, bus)
    {
        watch(bus, side, &side->watch, doubtful_pins(bus, side),
              lcdc_parallel_active_strobe(bus, side, bus->pins) != 0, now);
    }
    const uint32_t *of = bus->part->pins.of;
    uint32_t all = of[LCDC_KIND_WRITE] | of[LCDC_KIND_READ] | of[LCDC_KIND_SELECT];
    if (of[LCDC_KIND_READ] != 0 && (changed & all) != 0 && (active_pins(bus, bus->pins) & all) == all) {
        lcdc_parallel_fault(bus, lcdc_parallel_of(bus)->sides,
                            (lcdc_fault){.kind = LCDC_FAULT_READ_AND_WRITE, .from = now, .at = now});
    }
}

/* A pulse reaches the chip only if the other of strobe and selects can have been active. */
void lcdc_parallel_check_pulses(lcdc_bus *bus, lcdc_time now, lcdc_pins pins, uint32_t pulsed)
{
    uint32_t possible = active_pins(bus, bus->pins) | active_pins(bus, pins) | pulsed;
    LCDC_EACH_SIDE(side, bus)
    {
        const lcdc_chip_pins *own = &bus->part->pins.chips[side->chip];
        uint32_t strobes = possible & own->strobes;
        uint32_t glitched = pulsed & (strobes | own->selects);
        if (glitched != 0 && strobes != 0 &&
            (unselecting(bus, side, bus->pins) & unselecting(bus, side, pins) & ~pulsed) == 0) {
            lcdc_parallel_fault(
                bus, side, (lcdc_fault){.kind = LCDC_FAULT_GLITCH, .pins = glitched, .from = now, .at = now});
        }
    }
}

static void finish_watch(lcdc_bus *bus, const lcdc_side *side, const lcdc_watch *state, lcdc_time now)
{
    if (state->undefined != 0 && !state->ever_defined) {
        lcdc_parallel_fault(
            bus, side,
            (lcdc_fault){
                .kind = LCDC_FAULT_NEVER_STARTED, .pins = state->undefined, .from = bus->start, .at = now});
    }
}

void lcdc_parallel_finish(lcdc_bus *bus, lcdc_time now)
{
    finish_watch(bus, lcdc_parallel_of(bus)->sides, &lcdc_parallel_of(bus)->reset_watch, now);
    LCDC_EACH_SIDE(side, bus)
    {
        finish_watch(bus, side, &side->watch, now);
    }
}
