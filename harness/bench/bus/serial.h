/* What SPI and I2C share. The clock is the strobe: it opens as it falls, and closes as it rises. */
#pragma once

#include "harness/bench/bus/bus.h"

enum { LCDC_BYTE_BITS = 8 };

typedef struct lcdc_serial {
    lcdc_time fell, rose; /* the clock's latest edges in this frame, or LCDC_NO_TIME */
    lcdc_time began;      /* the first edge of this byte */
    unsigned bits;        /* of it, so far */
    unsigned word, defined;
    bool read;  /* the read limits apply */
    bool whole; /* a byte has just been handed on, and no bit of the next has come */
    lcdc_watch watch;
} lcdc_serial;

static inline __attribute__((always_inline)) void lcdc_serial_measure(lcdc_bus *bus,
                                                                      const lcdc_serial *serial,
                                                                      lcdc_rule rule, lcdc_time from,
                                                                      lcdc_time at, uint32_t pins)
{
    bool read = serial->read || !lcdc_rule_is(rule, LCDC_ON_WRITES);
    const lcdc_window *window =
        from != LCDC_NO_TIME
            ? lcdc_bus_measure(bus, rule, read && lcdc_rule_is(rule, LCDC_ON_READS), at - from)
            : NULL;
    if (window != NULL) {
        lcdc_bus_fault(bus, (lcdc_fault){.kind = LCDC_FAULT_WINDOW,
                                         .window = window,
                                         .strobe = bus->part->pins.strobes,
                                         .pins = pins,
                                         .from = from,
                                         .at = at,
                                         .after_closing = serial->whole && lcdc_rule_is(rule, LCDC_HOLD)});
    }
}

static inline __attribute__((always_inline)) void lcdc_serial_fall(lcdc_bus *bus, lcdc_serial *serial,
                                                                   lcdc_time now)
{
    lcdc_serial_measure(bus, serial, LCDC_RULE_PULSE_REST, serial->rose, now, 0);
    if (!bus->part->timing.cycle_between_closings) {
        lcdc_serial_measure(bus, serial, LCDC_RULE_CYCLE, serial->fell, now, 0);
    }
    serial->fell = now;
}

static inline __attribute__((always_inline)) void lcdc_serial_rise(lcdc_bus *bus, lcdc_serial *serial,
                                                                   lcdc_time now)
{
    serial->whole = false;
    lcdc_serial_measure(bus, serial, LCDC_RULE_PULSE_WIDTH, serial->fell, now, 0);
    if (bus->part->timing.cycle_between_closings) {
        lcdc_serial_measure(bus, serial, LCDC_RULE_CYCLE, serial->rose, now, 0);
    }
    serial->rose = now;
}

static inline void lcdc_serial_shift(lcdc_serial *serial, bool high, bool defined, lcdc_time now)
{
    serial->began = serial->bits++ == 0 ? now : serial->began;
    serial->word = serial->word << 1 | high;
    serial->defined = serial->defined << 1 | defined;
}

/* Hands the last eight bits to the chip: a write or, with the chip's `reply`, a read. */
static inline void lcdc_serial_deliver(lcdc_bus *bus, lcdc_serial *serial, bool data, const lcdc_reply *reply,
                                       lcdc_time now)
{
    lcdc_strobe strobe = {.opened = serial->began,
                          .closed = now,
                          .read = reply != NULL,
                          .data = data,
                          .value = (uint8_t)serial->word,
                          .defined = (uint8_t)serial->defined};
    serial->whole = true;
    bus->reads += strobe.read;
    bus->client.strobe(bus->client.context, 0, &strobe, reply);
}

static inline void lcdc_serial_undefined(lcdc_bus *bus, uint32_t pins, lcdc_time now)
{
    lcdc_bus_fault(bus, (lcdc_fault){.kind = LCDC_FAULT_UNDEFINED,
                                     .strobe = bus->part->pins.strobes,
                                     .pins = pins,
                                     .from = now,
                                     .at = now});
}

/* Notes when the module's drive next changes. */
static inline bool lcdc_drive_before(lcdc_drive *drive, lcdc_time now, lcdc_time time)
{
    drive->next_change = now < time && time < drive->next_change ? time : drive->next_change;
    return now < time;
}
