/* The 6800 and 8080 buses, between their files. */
#pragma once

#include "harness/bench/bus/bus.h"

/* A chip's answer to its latest read. */
typedef struct lcdc_answer {
    lcdc_reply reply;
    uint8_t lines;
    lcdc_time opened; /* LCDC_NO_TIME before the first read */
    lcdc_time closed; /* LCDC_NEVER while it is open */
    bool unopposed;   /* no other driver has come since it opened */
} lcdc_answer;

/* One chip's side of the bus. */
typedef struct lcdc_side {
    unsigned chip;
    uint32_t strobe;   /* the pin that is active, or 0 */
    uint32_t reaching; /* the same with the pins of the step in progress */
    uint32_t last_strobe;
    bool read, data;
    lcdc_time opened, closed; /* the latest of each; LCDC_NO_TIME where there was no edge */
    bool closed_read;
    bool holding_address;
    uint32_t held_lines;
    lcdc_answer answer;
    lcdc_watch watch;
} lcdc_side;

typedef struct lcdc_parallel {
    lcdc_side sides[LCDC_MAX_CHIPS], *end;
    const lcdc_side *answering; /* the side of the latest strobe, if that was a read */
    bool ever_answered;
    uint8_t ever_driven;
    uint32_t data_moved;  /* the lines of the latest change of the data */
    lcdc_time deselected; /* after a strobe, until a strobe pin next falls */
} lcdc_parallel;

static inline lcdc_parallel *lcdc_parallel_of(const lcdc_bus *bus)
{
    return bus->state;
}

#define LCDC_EACH_SIDE(side, bus) \
    for (lcdc_side * (side) = lcdc_parallel_of(bus)->sides; (side) < lcdc_parallel_of(bus)->end; (side)++)

void lcdc_parallel_fault(lcdc_bus *bus, const lcdc_side *side, lcdc_fault fault);

static inline __attribute__((always_inline)) void lcdc_parallel_measure(lcdc_bus *bus, const lcdc_side *side,
                                                                        lcdc_rule rule, lcdc_time from,
                                                                        lcdc_time at, uint32_t pins)
{
    bool hold = lcdc_rule_is(rule, LCDC_HOLD);
    bool read = !lcdc_rule_is(rule, LCDC_ON_WRITES) || (hold ? side->closed_read : side->read);
    const lcdc_window *window = from != LCDC_NO_TIME ? lcdc_bus_measure(bus, rule, read, at - from) : NULL;
    if (window != NULL) {
        lcdc_parallel_fault(bus, side,
                            (lcdc_fault){.kind = LCDC_FAULT_WINDOW,
                                         .window = window,
                                         .pins = pins,
                                         .from = from,
                                         .at = at,
                                         .after_closing = hold || rule == LCDC_RULE_CONTENTION});
    }
}

/* The strobe that reaches the side's chip, or 0. Of two, the one that came first stays. */
static inline uint32_t lcdc_parallel_active_strobe(const lcdc_bus *bus, const lcdc_side *side, lcdc_pins pins)
{
    const lcdc_pinout *pinout = &bus->part->pins;
    const lcdc_chip_pins *own = &pinout->chips[side->chip];
    uint32_t undefined = lcdc_pins_undefined(pins);
    uint32_t strobes = lcdc_pinout_active(pinout, pins.high) & ~undefined & own->strobes;
    if (strobes == 0 ||
        (lcdc_pinout_barring(pinout, side->chip, pins.high) | (undefined & own->selects)) != 0) {
        return 0;
    }
    return (strobes & side->strobe) != 0 ? side->strobe : strobes & -strobes;
}

static inline bool lcdc_parallel_is_live(const lcdc_bus *bus, const lcdc_side *side)
{
    return bus->client.status_change != NULL && side->answer.closed == LCDC_NEVER && !side->data;
}

/* parallel_read.c */
void lcdc_parallel_begin_answer(lcdc_bus *bus, lcdc_side *side, lcdc_time now);
void lcdc_parallel_check_contention(lcdc_bus *bus, lcdc_time now);
void lcdc_parallel_sample(lcdc_bus *bus, lcdc_time now);
lcdc_drive lcdc_parallel_drive(const lcdc_bus *bus, lcdc_time now);

/* parallel_levels.c */
void lcdc_parallel_watch_levels(lcdc_bus *bus, lcdc_time now, uint32_t changed);
void lcdc_parallel_check_pulses(lcdc_bus *bus, lcdc_time now, lcdc_pins pins, uint32_t pulsed);
void lcdc_parallel_finish(lcdc_bus *bus, lcdc_time now);
