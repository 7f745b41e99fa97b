/* The pins that a chip watches all the time: which strobe is active, RES, and x, z or glitches on them. */
#include "harness/bench/bus/parallel.h"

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

void lcdc_parallel_watch_levels(lcdc_bus *bus, lcdc_time now, uint32_t changed)
{
    lcdc_bus_watch_reset(bus, now);
    LCDC_EACH_SIDE(side, bus)
    {
        lcdc_bus_watch(bus, &side->watch, doubtful_pins(bus, side),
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

void lcdc_parallel_finish(lcdc_bus *bus, lcdc_time now)
{
    LCDC_EACH_SIDE(side, bus)
    {
        lcdc_bus_finish_watch(bus, &side->watch, now);
    }
}
