/* I2C, as one device on the bus sees it. Both lines have pull-ups, so a floating one is high. */
#include "harness/bench/bus/serial.h"

enum { LINES = LCDC_PIN_SCL | LCDC_PIN_SDA, ACK_CLOCK = 9, CONTINUATION = 0x80, CONTROL_DATA = 0x40 };

/* RESTING is after a read that the master has ended, and FOREIGN is another device's transfer. */
typedef enum phase { IDLE, FOREIGN, ADDRESSING, WRITING, READING, RESTING } phase;

typedef struct i2c {
    lcdc_serial serial;
    uint32_t levels, known;
    phase phase;
    lcdc_time data_moved, started, stopped;
    lcdc_time low_time; /* of the latest clock */
    bool engaged;       /* the START was followed by clocks */
    bool holding;       /* the chip took SDA, and it has not moved since */
    bool hidden_stop;
    bool dipped; /* SCL fell in the START's own sample, and the next change tells whether it meant to */

    bool answering, answer, fought; /* the chip has SDA for this clock */
    lcdc_time valid;
    lcdc_reply reply;
    bool expects_control, single, data;

    uint8_t address; /* of this transfer */
    uint8_t chosen;  /* the one of its own to which data first went, or 0 */
    bool found;
    uint8_t first_stranger; /* an address byte */
    bool many_strangers;
} i2c;

static void init(lcdc_bus *bus)
{
    *(i2c *)bus->state = (i2c){.levels = LINES, .data_moved = LCDC_NO_TIME, .stopped = LCDC_NO_TIME};
}

static bool is_own(const lcdc_bus *bus, const i2c *self, unsigned address)
{
    unsigned only = bus->part->address != 0 ? bus->part->address : self->chosen;
    return only != 0 ? address == only : lcdc_connector_has_address(bus->part->connector, address);
}

/* ---- START and STOP ---- */

static void end_transfer(lcdc_bus *bus, i2c *self, bool stop, lcdc_time now)
{
    lcdc_serial *serial = &self->serial;
    if (self->phase < ADDRESSING || !self->engaged) {
        return;
    }
    if (stop) {
        lcdc_serial_measure(bus, serial, LCDC_RULE_STOP_SETUP, serial->rose, now, LCDC_PIN_SDA);
    } else {
        lcdc_serial_measure(bus, serial, LCDC_RULE_START_SETUP, serial->rose, now, LCDC_PIN_SDA);
    }
    /* The condition's own rise of SCL was counted as a bit. */
    if (self->phase != RESTING && serial->bits > 1 && serial->bits < ACK_CLOCK) {
        lcdc_bus_object(
            bus,
            (lcdc_fault){.rule = LCDC_RULE_FRAMING,
                         .from = serial->began,
                         .at = now,
                         .fix = "give each byte nine clocks, and move SDA only while SCL is low"},
            "SDA %s while SCL was high, which is a %s, in clock %u of a byte; the chip drops those bits",
            stop ? "rose" : "fell", stop ? "STOP" : "START", serial->bits);
    }
}

static void take_condition(lcdc_bus *bus, i2c *self, bool stop, lcdc_time now)
{
    end_transfer(bus, self, stop, now);
    if (stop) {
        self->stopped = self->phase != IDLE && self->engaged ? now : self->stopped;
    } else if (self->phase == IDLE) {
        lcdc_serial_measure(bus, &self->serial, LCDC_RULE_BUS_FREE, self->stopped, now, LCDC_PIN_SDA);
    }
    self->phase = stop ? IDLE : ADDRESSING;
    self->started = now;
    self->engaged = self->answering = self->holding = false;
    self->serial.bits = 0;
    self->data_moved = self->serial.fell = self->serial.rose = LCDC_NO_TIME;
}

/* While the chip holds SDA low, only a master that drives it high can make a condition. */
static void move_while_high(lcdc_bus *bus, i2c *self, bool high, lcdc_time now)
{
    bool masked = self->answering && !self->answer && bus->view != LCDC_VIEW_RECORDED;
    if (!masked || (bus->view == LCDC_VIEW_MASTER && (bus->pins.high & LCDC_PIN_SDA) != 0)) {
        take_condition(bus, self, high, now);
    } else if (!high && self->hidden_stop) {
        lcdc_bus_object(
            bus,
            (lcdc_fault){.rule = LCDC_RULE_FRAMING,
                         .from = self->serial.rose,
                         .at = now,
                         .fix = "end the ninth clock, or a read's last byte with a NACK, before the STOP"},
            "a STOP and a START came while the chip held SDA low, so a real one would see neither");
        take_condition(bus, self, false, now);
    }
    self->hidden_stop = masked && high;
}

/* ---- Bytes ---- */

static void take_address(lcdc_bus *bus, i2c *self, lcdc_time now)
{
    uint8_t byte = (uint8_t)self->serial.word;
    self->address = byte >> 1;
    self->expects_control = bus->part->connector->control_bytes;
    if (is_own(bus, self, self->address)) {
        return;
    }
    if (bus->first_unanswered == LCDC_NO_TIME && !self->found) {
        bus->first_unanswered = now;
        self->first_stranger = byte;
    }
    self->many_strangers |= self->address != self->first_stranger >> 1;
    self->phase = FOREIGN;
}

static void take_write(lcdc_bus *bus, i2c *self, lcdc_time now)
{
    uint8_t byte = (uint8_t)self->serial.word;
    self->chosen = self->address;
    self->found = true;
    if (!self->expects_control) {
        lcdc_serial_deliver(bus, &self->serial, self->data, NULL, now);
        self->expects_control = self->single;
        return;
    }
    if ((byte & ~(CONTINUATION | CONTROL_DATA)) != 0) {
        lcdc_bus_object(bus,
                        (lcdc_fault){.rule = LCDC_RULE_FRAMING,
                                     .from = self->serial.began,
                                     .at = now,
                                     .fix = "after the address send 00h for commands or 40h for data; 80h "
                                            "and C0h announce one byte only"},
                        "%02Xh came where the chip takes a control byte, whose low six bits are 0", byte);
    }
    self->expects_control = false;
    self->single = (byte & CONTINUATION) != 0;
    self->data = (byte & CONTROL_DATA) != 0;
}

static void take_ack_clock(lcdc_bus *bus, i2c *self, bool high, lcdc_time now)
{
    self->serial.bits = ACK_CLOCK;
    if (self->phase == ADDRESSING) {
        self->found |= bus->view != LCDC_VIEW_RECORDED || !high;
        bus->first_unanswered = self->found ? LCDC_NO_TIME : bus->first_unanswered;
        self->phase = (self->serial.word & 1U) != 0 ? READING : WRITING;
    } else if (self->phase == WRITING) {
        take_write(bus, self, now);
    } else {
        lcdc_serial_deliver(bus, &self->serial, self->data, &self->reply, now);
        self->phase = high ? RESTING : READING;
    }
}

static void check_fight(lcdc_bus *bus, i2c *self, lcdc_time now)
{
    bool ack = self->serial.bits == LCDC_BYTE_BITS;
    bool pushes = (bus->pins.high & LCDC_PIN_SDA) != 0;
    bool fights = self->answer ? (self->levels & LCDC_PIN_SDA) == 0 : pushes;
    if (bus->view == LCDC_VIEW_MASTER && fights && (ack || !self->fought)) {
        self->fought = true;
        lcdc_bus_object(
            bus,
            (lcdc_fault){.rule = LCDC_RULE_CONTENTION,
                         .only_warn = ack,
                         .from = self->serial.fell,
                         .at = now,
                         .fix = "drive SDA only low, and release it for the ninth clock and for reads"},
            "the master drove SDA %s against the chip's %s", pushes ? "high" : "low",
            ack ? "acknowledge" : "answer");
    }
}

/* ---- The clock ---- */

static void rise(lcdc_bus *bus, i2c *self, lcdc_time now)
{
    lcdc_serial *serial = &self->serial;
    bool high = (self->levels & LCDC_PIN_SDA) != 0;
    bool defined = (bus->pins.unknown & LCDC_PIN_SDA) == 0;
    self->low_time = serial->fell != LCDC_NO_TIME ? now - serial->fell : 0;
    lcdc_serial_rise(bus, serial, now);
    self->holding = !self->answering;
    self->hidden_stop = false;
    if (self->answering) {
        /* The chip does not move SDA while SCL is high, however fast the clock. */
        self->valid = self->valid < now ? self->valid : now;
        check_fight(bus, self, now);
        high = bus->view == LCDC_VIEW_RECORDED ? high : self->answer;
    } else if (!defined) {
        lcdc_serial_undefined(bus, LCDC_PIN_SDA, now);
    } else if (serial->bits != 0) {
        lcdc_serial_measure(bus, serial, LCDC_RULE_DATA_SETUP, self->data_moved, now, LCDC_PIN_SDA);
    }
    if (self->phase == RESTING) {
        return;
    }
    if (serial->bits == LCDC_BYTE_BITS) {
        take_ack_clock(bus, self, high, now);
        return;
    }
    lcdc_serial_shift(serial, high, defined, now);
    self->engaged |= serial->bits > 1;
    if (self->phase == ADDRESSING && serial->bits == LCDC_BYTE_BITS) {
        take_address(bus, self, now);
    }
}

static void fall(lcdc_bus *bus, i2c *self, lcdc_time now)
{
    lcdc_serial *serial = &self->serial;
    if (serial->fell == LCDC_NO_TIME) {
        lcdc_serial_measure(bus, serial, LCDC_RULE_START_HOLD, self->started, now, LCDC_PIN_SDA);
        self->holding = true;
    }
    /* Only now is the first clock of a byte known to be a bit, and not the start of a STOP or a START. */
    if (serial->bits == 1 && !self->answering) {
        lcdc_serial_measure(bus, serial, LCDC_RULE_DATA_SETUP, self->data_moved, serial->rose, LCDC_PIN_SDA);
    }
    lcdc_serial_fall(bus, serial, now);
    serial->bits %= ACK_CLOCK;
    if (self->phase == READING && serial->bits == 0) {
        self->reply = bus->client.reply(bus->client.context, 0, now, self->data);
        self->fought = false;
    }
    bool ack = serial->bits == LCDC_BYTE_BITS;
    self->answering = self->phase != RESTING && ack != (self->phase == READING);
    self->answer = !ack && (self->reply.value << serial->bits & 0x80) != 0;
    /* A clock that is too fast for the sheet is answered as quickly as such chips are known to. */
    const lcdc_limit *access = &bus->part->timing.read[LCDC_RULE_READ_ACCESS];
    self->valid = now + lcdc_window_skew(&bus->windows, LCDC_RULE_READ_ACCESS) +
                  (access->has_band && self->low_time < access->time ? access->band : access->time);
    self->holding &= !self->answering || bus->view == LCDC_VIEW_MASTER;
}

static void step(lcdc_bus *bus, lcdc_time now, const lcdc_pins *next, uint32_t changed)
{
    lcdc_pins pins = {next->high, next->unknown, next->floating};
    i2c *self = bus->state;
    uint32_t known = LINES & ~pins.unknown;
    uint32_t levels = ((pins.high | pins.floating) & known) | (self->levels & ~known);
    uint32_t moved = (levels ^ self->levels) & self->known;
    self->levels = levels;
    self->known |= known;
    lcdc_bus_take_pins(bus, now, pins, changed);
    if (lcdc_bus_watch_reset(bus, now)) {
        self->phase = IDLE;
        self->answering = false;
    }
    lcdc_bus_watch(bus, &self->serial.watch, pins.unknown & LCDC_PIN_SCL, false, now);

    bool clock_high = (levels & LCDC_PIN_SCL) != 0;
    /* The fall of SDA can pull SCL down for a few ns, which chips filter and an analyser stretches. */
    if (self->dipped && levels == LCDC_PIN_SCL && 2 * (now - self->started) < 3 * bus->windows.resolution) {
        moved = 0;
    } else if (self->dipped && self->phase == ADDRESSING) {
        fall(bus, self, self->started);
    }
    self->dipped = false;
    /* On a free bus, both lines falling together can only mean a START; the first time, it is the core's
     * reset. */
    if (moved == LINES && levels == 0 && self->phase == IDLE &&
        (self->stopped != LCDC_NO_TIME || now - bus->start > LCDC_US)) {
        take_condition(bus, self, false, now);
        self->dipped = bus->windows.resolution != 0;
        moved = self->dipped ? 0 : LCDC_PIN_SCL;
    }
    if ((moved & LCDC_PIN_SCL) != 0 && !clock_high && self->phase >= ADDRESSING) {
        fall(bus, self, now);
    }
    if (moved == LCDC_PIN_SDA && clock_high) {
        move_while_high(bus, self, (levels & LCDC_PIN_SDA) != 0, now);
    } else if ((moved & LCDC_PIN_SDA) != 0 && self->phase >= ADDRESSING) {
        lcdc_serial_measure(bus, &self->serial, LCDC_RULE_DATA_HOLD,
                            self->holding ? self->serial.fell : LCDC_NO_TIME, now, LCDC_PIN_SDA);
        self->holding = false;
        self->data_moved = now;
    }
    if ((moved & LCDC_PIN_SCL) != 0 && clock_high && self->phase >= ADDRESSING) {
        rise(bus, self, now);
    }
}

static void check_pulses(lcdc_bus *bus, lcdc_time now, lcdc_pins pins, uint32_t pulsed)
{
    (void)pins;
    if ((pulsed & LCDC_PIN_SCL) != 0 && ((const i2c *)bus->state)->phase >= ADDRESSING) {
        lcdc_bus_fault(bus,
                       (lcdc_fault){.kind = LCDC_FAULT_GLITCH, .pins = LCDC_PIN_SCL, .from = now, .at = now});
    }
}

static void sample(lcdc_bus *bus, lcdc_time now)
{
    const i2c *self = bus->state;
    if (self->answering && now > self->serial.fell) {
        bus->samples++;
        lcdc_serial_measure(bus, &self->serial, LCDC_RULE_READ_ACCESS, self->serial.fell, now, 0);
    }
}

static lcdc_drive drive(const lcdc_bus *bus, lcdc_time now)
{
    const i2c *self = bus->state;
    lcdc_drive drive = {.next_change = LCDC_NEVER};
    if (self->answering) {
        bool early = lcdc_drive_before(&drive, now, self->valid);
        drive.driven = self->answer == early ? LCDC_PIN_SDA : 0;
        drive.data = self->reply.value;
        drive.phase = early ? LCDC_READ_EARLY : LCDC_READ_VALID;
    }
    return drive;
}

static void finish(lcdc_bus *bus, lcdc_time now)
{
    const i2c *self = bus->state;
    lcdc_bus_finish_watch(bus, &self->serial.watch, now);
    if (self->found || bus->first_unanswered == LCDC_NO_TIME) {
        return;
    }
    unsigned byte = self->first_stranger;
    const char *fix = NULL;
    if (is_own(bus, self, byte)) {
        fix = "shift the address left by one: the lowest bit of that byte is R/W";
    } else if (is_own(bus, self, byte >> 2)) {
        fix = "the address was shifted twice: use the one of seven bits";
    }
    char own[64];
    lcdc_part_say_addresses(bus->part, own, sizeof own);
    lcdc_bus_object(
        bus,
        (lcdc_fault){
            .rule = LCDC_RULE_NO_ACK, .fix = fix, .from = bus->first_unanswered, .at = bus->first_unanswered},
        "the core addresses %02Xh%s, where nothing answers; the display is at %s", byte >> 1,
        self->many_strangers ? " and others" : "", own);
}

const lcdc_bus_type lcdc_i2c_bus = {.state_size = sizeof(i2c),
                                    .init = init,
                                    .step = step,
                                    .check_pulses = check_pulses,
                                    .sample = sample,
                                    .drive = drive,
                                    .finish = finish};
