#include "harness/bench/bus/bus.h"

#include <stdarg.h>
#include <stdio.h>

#include "harness/base/list.h"

extern const lcdc_bus_type lcdc_parallel_bus, lcdc_spi_bus, lcdc_i2c_bus;

static const lcdc_bus_type *const types[] = {
    [LCDC_BUS_6800] = &lcdc_parallel_bus, [LCDC_BUS_8080] = &lcdc_parallel_bus,
    [LCDC_BUS_SPI] = &lcdc_spi_bus,       [LCDC_BUS_SPI3] = &lcdc_spi_bus,
    [LCDC_BUS_SERIAL] = &lcdc_spi_bus,    [LCDC_BUS_I2C] = &lcdc_i2c_bus};
_Static_assert(sizeof types == LCDC_BUS_COUNT * sizeof(void *), "every bus has a type");

void lcdc_bus_init(lcdc_bus *bus, const lcdc_part *part, lcdc_time skew, const lcdc_bus_client *client,
                   lcdc_arena *arena)
{
    *bus = (lcdc_bus){.type = types[part->connector->bus],
                      .part = part,
                      .client = *client,
                      .wired = part->pins.all,
                      .first_unanswered = LCDC_NO_TIME};
    lcdc_windows_init(&bus->windows, &part->timing, skew);
    for (size_t pin = 0; pin < LCDC_COUNT(bus->changed); pin++) {
        bus->changed[pin] = LCDC_NO_TIME;
    }
    bus->state = lcdc_arena_alloc(arena, bus->type->state_size);
    if (bus->state != NULL) {
        bus->type->init(bus);
    }
}

void lcdc_bus_fault(lcdc_bus *bus, lcdc_fault fault)
{
    fault.bus = bus;
    fault.levels = bus->pins;
    bus->client.fault(bus->client.context, &fault);
}

void lcdc_bus_object(lcdc_bus *bus, lcdc_fault fault, const char *format, ...)
{
    char message[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    fault.kind = LCDC_FAULT_PROTOCOL;
    fault.message = message;
    lcdc_bus_fault(bus, fault);
}

bool lcdc_fault_is_in_band(const lcdc_fault *fault)
{
    if (fault->window == NULL || !lcdc_fault_limit(fault)->has_band) {
        return false;
    }
    const lcdc_windows *windows = &fault->bus->windows;
    lcdc_rule rule = fault->window->rule;
    lcdc_time measured = fault->at - fault->from;
    /* Data that moves at its own sampling edge is a race at any speed. I2C holds it to the other edge. */
    bool races =
        measured == 0 && windows->resolution == 0 && fault->bus->part->pins.serial &&
        (fault->bus->part->pins.pulled_up == 0 ? lcdc_rule_is(rule, LCDC_HOLD) && rule != LCDC_RULE_SELECT_LAG
                                               : rule == LCDC_RULE_DATA_SETUP);
    return !races && !lcdc_margin_is_broken(
                         windows, lcdc_window_margin(windows, rule, measured, lcdc_fault_limit(fault)->band));
}

bool lcdc_fault_is_below_floor(const lcdc_fault *fault)
{
    enum { FACTOR = 4 };
    lcdc_time measured = fault->at - fault->from, limit = fault->window->limit;
    return lcdc_margin_is_broken(&fault->bus->windows, lcdc_rule_is(fault->window->rule, LCDC_MAXIMUM)
                                                           ? FACTOR * limit - measured
                                                           : measured - limit / FACTOR);
}
