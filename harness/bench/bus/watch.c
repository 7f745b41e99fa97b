/* The pins that a chip watches all the time, on any bus: x or z on its strobe or clock, and RES. */
#include "harness/bench/bus/bus.h"

/* How long a strobe may take to get its first level on a chip without a power-on wait. */
#define RESET_ALLOWANCE LCDC_MS

/* Registers are x until their reset, so a short undefined start is normal. */
void lcdc_bus_watch(lcdc_bus *bus, lcdc_watch *watch, uint32_t undefined, bool active, lcdc_time now)
{
    lcdc_fault fault = {.chip = watch->chip, .from = now, .at = now};
    if (undefined != 0 && watch->undefined == 0 && watch->ever_defined) {
        fault.kind = LCDC_FAULT_UNDEFINED_IDLE;
        fault.pins = undefined;
        lcdc_bus_fault(bus, fault);
    }
    if (undefined == 0 && watch->undefined != 0 && !watch->ever_defined) {
        lcdc_time allowance = bus->part->timing.power_on > 0 ? bus->part->timing.power_on : RESET_ALLOWANCE;
        if (active || now - bus->start > allowance) {
            fault.kind = LCDC_FAULT_LATE_START;
            fault.pins = watch->undefined;
            fault.from = bus->start;
            lcdc_bus_fault(bus, fault);
        }
    }
    watch->undefined = undefined;
    watch->ever_defined |= undefined == 0;
}

bool lcdc_bus_watch_reset(lcdc_bus *bus, lcdc_time now)
{
    uint32_t pin = bus->wired & bus->part->pins.of[LCDC_KIND_RESET];
    uint32_t undefined = lcdc_pins_undefined(bus->pins) & pin;
    lcdc_level level = (bus->pins.high & pin) != 0 ? LCDC_LEVEL_HIGH : LCDC_LEVEL_LOW;
    lcdc_bus_watch(bus, &bus->reset_watch, undefined, false, now);
    if (pin == 0 || undefined != 0 || level == bus->reset_level) {
        return false;
    }
    bus->reset_level = level;
    bus->client.reset_pin(bus->client.context, now, level == LCDC_LEVEL_HIGH);
    return true;
}

void lcdc_bus_finish_watch(lcdc_bus *bus, const lcdc_watch *watch, lcdc_time now)
{
    if (watch->undefined != 0 && !watch->ever_defined) {
        lcdc_bus_fault(bus, (lcdc_fault){.kind = LCDC_FAULT_NEVER_STARTED,
                                         .chip = watch->chip,
                                         .pins = watch->undefined,
                                         .from = bus->start,
                                         .at = now});
    }
}
