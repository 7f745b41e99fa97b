#include "harness/bench/bus/bus.h"
#include "harness/base/list.h"

extern const lcdc_bus_type lcdc_parallel_bus;

static const lcdc_bus_type *const types[] = {
    [LCDC_BUS_6800] = &lcdc_parallel_bus, [LCDC_BUS_8080] = &lcdc_parallel_bus};
_Static_assert(sizeof types == LCDC_BUS_COUNT * sizeof(void *), "every bus has a type");

void lcdc_bus_init(lcdc_bus *bus, const lcdc_part *part, lcdc_time skew, const lcdc_bus_client *client,
                   lcdc_arena *arena)
{
    *bus = (lcdc_bus){
        .type = types[part->connector->bus], .part = part, .client = *client, .wired = part->pins.all};
    lcdc_windows_init(&bus->windows, &part->timing, skew);
    for (size_t pin = 0; pin < LCDC_COUNT(bus->changed); pin++) {
        bus->changed[pin] = LCDC_NO_TIME;
    }
    bus->state = lcdc_arena_alloc(arena, bus->type->state_size);
    if (bus->state != NULL) {
        bus->type->init(bus);
    }
}
