/* SPI: frames, bits and the windows around them. A bit is taken as the clock rises, whatever its resting
 * level. */
#include "harness/bench/bus/spi.h"

#include <stdlib.h>

static void init(lcdc_bus *bus)
{
    const uint32_t *of = bus->part->pins.of;
    *(lcdc_spi *)bus->state = (lcdc_spi){.serial = {.fell = LCDC_NO_TIME, .rose = LCDC_NO_TIME},
                                         .select = of[LCDC_KIND_SELECT],
                                         .address = of[LCDC_KIND_ADDRESS],
                                         .selected_at = LCDC_NO_TIME,
                                         .deselected_at = LCDC_NO_TIME,
                                         .first_rise = LCDC_NO_TIME,
                                         .answer.let_go = LCDC_NO_TIME};
}

static lcdc_time changed_at(const lcdc_bus *bus, uint32_t pin)
{
    return bus->changed[__builtin_ctz(pin)];
}

static bool selects(const lcdc_bus *bus, const lcdc_spi *self, lcdc_pins pins)
{
    uint32_t select = self->select & bus->wired;
    return (lcdc_pinout_active(&bus->part->pins, pins.high) & ~lcdc_pins_undefined(pins) & select) == select;
}

static void clear_shift_register(lcdc_spi *self)
{
    lcdc_spi_end_answer(self);
    self->serial.bits = 0;
    self->sync = (lcdc_spi_sync){0};
}

static void begin_frame(lcdc_bus *bus, lcdc_spi *self, lcdc_time now)
{
    lcdc_serial_measure(bus, &self->serial, LCDC_RULE_SELECT_REST, self->deselected_at, now, self->select);
    self->selected = true;
    self->framed = false;
    self->selected_at = bus->started ? now : LCDC_NO_TIME;
    self->first_rise = self->serial.fell = self->serial.rose = LCDC_NO_TIME;
}

static void judge_end(lcdc_bus *bus, lcdc_spi *self, lcdc_time now)
{
    const lcdc_serial *serial = &self->serial;
    lcdc_serial_measure(bus, serial, LCDC_RULE_SELECT_HOLD, serial->rose, now, self->select);
    if (serial->rose != LCDC_NO_TIME && serial->fell > serial->rose) {
        lcdc_serial_measure(bus, serial, LCDC_RULE_SELECT_LAG, serial->fell, now, self->select);
    }
    if (bus->part->connector->bus == LCDC_BUS_SERIAL) {
        lcdc_spi_sync_end(bus, self, now);
    } else if (serial->bits != 0 && !serial->read) {
        /* One clock too many after whole bytes loses nothing. */
        lcdc_bus_object(bus,
                        (lcdc_fault){.rule = LCDC_RULE_FRAMING,
                                     .only_warn = self->framed && serial->bits == 1,
                                     .from = serial->began,
                                     .at = now},
                        "%s ended the frame after %u of a byte's %u clocks, and the chip drops those bits",
                        lcdc_part_label(bus->part, self->select), serial->bits,
                        LCDC_BYTE_BITS + (self->address == 0));
    }
}

static void end_frame(lcdc_bus *bus, lcdc_spi *self, lcdc_time now)
{
    /* A frame that is open from time 0 is the core coming out of reset. */
    bool real = self->selected_at != LCDC_NO_TIME || self->framed;
    if (real) {
        judge_end(bus, self, now);
    }
    clear_shift_register(self);
    self->selected = self->ran_free = false;
    self->deselected_at = real ? now : LCDC_NO_TIME;
}

static void take_word(lcdc_bus *bus, lcdc_spi *self, lcdc_time now)
{
    lcdc_serial *serial = &self->serial;
    bool data = (serial->word >> LCDC_BYTE_BITS & 1U) != 0;
    if (self->address != 0) {
        lcdc_serial_measure(bus, serial, LCDC_RULE_ADDRESS_SETUP, changed_at(bus, self->address), now,
                            self->address);
        if ((lcdc_pins_undefined(bus->pins) & self->address) != 0) {
            lcdc_serial_undefined(bus, self->address, now);
        }
        data = (bus->pins.high & self->address) != 0;
        self->held |= self->address;
    }
    lcdc_serial_deliver(bus, serial, data, NULL, now);
    serial->bits = 0;
    if (!data) {
        lcdc_spi_begin_answer(bus, self);
    }
    self->framed = true;
}

/* The bus still has the pins from before the edge, which are the ones that count. */
static inline void take_bit(lcdc_bus *bus, lcdc_spi *self, lcdc_time now)
{
    lcdc_serial *serial = &self->serial;
    lcdc_serial_rise(bus, serial, now);
    if (self->first_rise == LCDC_NO_TIME) {
        self->first_rise = now;
        lcdc_serial_measure(bus, serial, LCDC_RULE_SELECT_SETUP, self->selected_at, now, self->select);
    }
    self->held = 0;
    if (serial->read) {
        lcdc_spi_clock_answer(bus, self, now);
        return;
    }
    bool defined = (lcdc_pins_undefined(bus->pins) & LCDC_PIN_MOSI) == 0;
    /* The clock's very first move may be its register taking the resting level. */
    if (self->clock_moved || self->selected_at != LCDC_NO_TIME) {
        lcdc_serial_measure(bus, serial, LCDC_RULE_DATA_SETUP, changed_at(bus, LCDC_PIN_MOSI), now,
                            LCDC_PIN_MOSI);
        self->held = LCDC_PIN_MOSI;
        if (!defined) {
            lcdc_serial_undefined(bus, LCDC_PIN_MOSI, now);
        }
    }
    lcdc_serial_shift(serial, (bus->pins.high & LCDC_PIN_MOSI) != 0, defined, now);
    if (bus->part->connector->bus == LCDC_BUS_SERIAL) {
        lcdc_spi_sync_bit(bus, self, now);
    } else if (serial->bits == LCDC_BYTE_BITS + (self->address == 0)) {
        take_word(bus, self, now);
    }
}

static void pass_bit_by(lcdc_bus *bus, lcdc_spi *self, lcdc_time now)
{
    if (bus->part->connector->bus == LCDC_BUS_SERIAL && !self->ran_free && self->clock_moved) {
        lcdc_bus_object(
            bus,
            (lcdc_fault){.rule = LCDC_RULE_FRAMING,
                         .only_warn = true,
                         .from = now,
                         .at = now,
                         .fix = "stop the clock between frames, and share it with no other device"},
            "%s ran while %s was idle; %s may take those bits", lcdc_part_label(bus->part, LCDC_PIN_SCK),
            lcdc_part_label(bus->part, self->select), bus->part->module->title);
    }
    self->ran_free = self->clock_moved;
}

static inline void measure_holds(lcdc_bus *bus, lcdc_spi *self, uint32_t moved, lcdc_time taken,
                                 lcdc_time now)
{
    self->held &= ~moved;
    if ((moved & LCDC_PIN_MOSI) != 0) {
        lcdc_serial_measure(bus, &self->serial, LCDC_RULE_DATA_HOLD, taken, now, LCDC_PIN_MOSI);
    }
    if ((moved & self->address) != 0) {
        lcdc_serial_measure(bus, &self->serial, LCDC_RULE_ADDRESS_HOLD, taken, now, self->address);
    }
}

static void watch_levels(lcdc_bus *bus, lcdc_spi *self, lcdc_time now)
{
    if (lcdc_bus_watch_reset(bus, now)) {
        clear_shift_register(self);
    }
    uint32_t undefined = lcdc_pins_undefined(bus->pins);
    bool barred = !self->selected && (undefined & self->select) == 0;
    lcdc_bus_watch(bus, &self->serial.watch, barred ? 0 : undefined & (LCDC_PIN_SCK | self->select), false,
                   now);
}

static void step(lcdc_bus *bus, lcdc_time now, const lcdc_pins *next, uint32_t changed)
{
    lcdc_pins pins = {next->high, next->unknown, next->floating};
    lcdc_spi *self = bus->state;
    lcdc_serial *serial = &self->serial;
    uint32_t undefined = lcdc_pins_undefined(pins) | lcdc_pins_undefined(bus->pins);
    bool edge = (changed & ~undefined & LCDC_PIN_SCK) != 0;
    bool rises = edge && (pins.high & LCDC_PIN_SCK) != 0;
    bool sampled = bus->windows.resolution != 0;
    bool selected = selects(bus, self, pins);
    /* A clock that never stops meets the select's old level; a gated one meant this edge for the chip. */
    bool taken = rises && (self->selected || (selected && (sampled || !self->ran_free)));

    if (selected && !self->selected) {
        begin_frame(bus, self, now);
    }
    if (taken && sampled && (changed & LCDC_PIN_MOSI) != 0) {
        /* In a capture, data that moves in the edge's own sample is late, not early. */
        measure_holds(bus, self, self->held & LCDC_PIN_MOSI, serial->rose, now);
        lcdc_bus_take_pins(bus, now, lcdc_pins_blend(bus->pins, pins, LCDC_PIN_MOSI), LCDC_PIN_MOSI);
        changed &= ~LCDC_PIN_MOSI;
    }
    if (taken) {
        take_bit(bus, self, now);
    } else if (rises && !selected) {
        pass_bit_by(bus, self, now);
    }
    if ((changed & self->held) != 0) {
        measure_holds(bus, self, changed & self->held, serial->rose, now);
    }
    lcdc_bus_take_pins(bus, now, pins, changed);
    if (edge && !rises && self->selected) {
        lcdc_serial_fall(bus, serial, now);
        if (serial->read) {
            lcdc_spi_shift_answer(bus, self, now);
        }
    }
    self->clock_moved |= edge;
    if (self->selected && !selected) {
        end_frame(bus, self, now);
    }
    if (self->answer.let_go != LCDC_NO_TIME && (pins.floating & ~pins.unknown & LCDC_PIN_MOSI) == 0) {
        lcdc_serial_measure(bus, serial, LCDC_RULE_CONTENTION, self->answer.let_go, now, LCDC_PIN_MOSI);
        self->answer.let_go = LCDC_NO_TIME;
    }
    if (!bus->started || ((undefined & ~LCDC_PIN_MOSI) | (changed & LCDC_PIN_RES)) != 0) {
        watch_levels(bus, self, now);
    }
}

static void check_pulses(lcdc_bus *bus, lcdc_time now, lcdc_pins pins, uint32_t pulsed)
{
    const lcdc_spi *self = bus->state;
    /* A pulse on the select matters only inside a byte. */
    uint32_t glitched = pulsed & (LCDC_PIN_SCK | (self->serial.bits != 0 ? self->select : 0));
    if (glitched != 0 && (self->selected || selects(bus, self, pins))) {
        lcdc_bus_fault(bus,
                       (lcdc_fault){.kind = LCDC_FAULT_GLITCH, .pins = glitched, .from = now, .at = now});
    }
}

static void finish(lcdc_bus *bus, lcdc_time now)
{
    enum { PAUSE_IN_PULSES = 1000 };
    const lcdc_spi *self = bus->state;
    const lcdc_serial *serial = &self->serial;
    lcdc_bus_finish_watch(bus, &serial->watch, now);
    if ((self->select & bus->wired) == 0 && self->framed && bus->part->connector->bus != LCDC_BUS_SERIAL &&
        serial->bits != 0 && !serial->read && serial->fell != LCDC_NO_TIME &&
        (now - serial->rose) / PAUSE_IN_PULSES > llabs(serial->rose - serial->fell)) {
        lcdc_bus_object(
            bus,
            (lcdc_fault){
                .rule = LCDC_RULE_FRAMING,
                .only_warn = true,
                .from = serial->began,
                .at = serial->rose,
                .fix = "start the clock at its resting level, or pulse the reset pin before the first byte"},
            "%s stopped %u bit%s into a byte; with no select, a stray edge before the first shifts them all",
            lcdc_part_label(bus->part, LCDC_PIN_SCK), serial->bits, serial->bits == 1 ? "" : "s");
    }
}

const lcdc_bus_type lcdc_spi_bus = {.state_size = sizeof(lcdc_spi),
                                    .init = init,
                                    .step = step,
                                    .check_pulses = check_pulses,
                                    .sample = lcdc_spi_sample,
                                    .drive = lcdc_spi_drive,
                                    .finish = finish};
