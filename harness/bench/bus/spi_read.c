/* The read side of SPI: the chip shifts its answer out as the clock falls, on MISO or the shared data line.
 */
#include "harness/bench/bus/spi.h"

void lcdc_spi_begin_answer(lcdc_bus *bus, lcdc_spi *self)
{
    lcdc_answer_plan plan = bus->client.plan_answer(bus->client.context);
    if (plan.bytes == 0) {
        return;
    }
    self->answer = (lcdc_spi_answer){.rest = plan, .let_go = LCDC_NO_TIME};
    self->serial.read = true;
    if (!self->framed && bus->windows.of[LCDC_RULE_SELECT_SETUP][LCDC_READS] !=
                             bus->windows.of[LCDC_RULE_SELECT_SETUP][LCDC_WRITES]) {
        lcdc_serial_measure(bus, &self->serial, LCDC_RULE_SELECT_SETUP, self->selected_at, self->first_rise,
                            self->select);
    }
}

static bool master_drives(const lcdc_bus *bus)
{
    return (bus->pins.floating & ~bus->pins.unknown & LCDC_PIN_MOSI) == 0;
}

/* A four-wire module has a MISO, which many boards leave open; a master that frees MOSI has joined the two.
 */
static uint32_t answer_line(const lcdc_bus *bus, const lcdc_spi *self)
{
    if ((bus->wired & LCDC_PIN_MISO) != 0) {
        return LCDC_PIN_MISO;
    }
    bool shared = self->address == 0 || (bus->part->pins.all & LCDC_PIN_MISO) == 0;
    return shared || !master_drives(bus) || self->answer.line != 0 ? LCDC_PIN_MOSI : 0;
}

static void let_go(lcdc_spi *self)
{
    lcdc_spi_answer *answer = &self->answer;
    if (answer->line == LCDC_PIN_MOSI && !answer->fought) {
        answer->let_go = self->serial.rose;
    }
    answer->line = 0;
    answer->shifting = false;
}

void lcdc_spi_end_answer(lcdc_spi *self)
{
    let_go(self);
    self->serial.read = false;
}

void lcdc_spi_shift_answer(lcdc_bus *bus, lcdc_spi *self, lcdc_time now)
{
    lcdc_spi_answer *answer = &self->answer;
    if (answer->rest.bytes == 0) {
        let_go(self);
        /* With a select, the chip ignores the rest of the frame. */
        self->serial.read = (bus->wired & self->select) != 0 && self->selected_at != LCDC_NO_TIME;
    } else if (answer->rest.dummy_clocks == 0) {
        if (self->serial.bits == 0) {
            answer->reply = bus->client.reply(bus->client.context, 0, now, true);
        }
        answer->had_bit = answer->shifting;
        answer->earlier_bit = answer->bit;
        answer->bit = (answer->reply.value << self->serial.bits & 0x80) != 0;
        answer->shifting = true;
        answer->line = answer_line(bus, self);
        /* Only the master's own drive shows who has the line. */
        answer->fought |= bus->view != LCDC_VIEW_MASTER;
    }
}

void lcdc_spi_clock_answer(lcdc_bus *bus, lcdc_spi *self, lcdc_time now)
{
    lcdc_spi_answer *answer = &self->answer;
    if (!answer->shifting) {
        answer->rest.dummy_clocks -= answer->rest.dummy_clocks != 0;
        return;
    }
    if (answer->line == LCDC_PIN_MOSI && !answer->fought && master_drives(bus)) {
        answer->fought = true;
        lcdc_bus_fault(
            bus,
            (lcdc_fault){.kind = LCDC_FAULT_MASTER_DRIVES,
                         .pins = LCDC_PIN_MOSI,
                         .from = self->serial.fell,
                         .at = now,
                         .fix = "release the data line as the clock falls after the command's last bit"});
    }
    bool recorded = bus->view == LCDC_VIEW_RECORDED;
    bool seen = recorded && (answer->line & ~lcdc_pins_undefined(bus->pins)) != 0;
    lcdc_serial_shift(&self->serial, seen ? (bus->pins.high & answer->line) != 0 : answer->bit,
                      seen || !recorded, now);
    if (self->serial.bits == LCDC_BYTE_BITS) {
        lcdc_serial_deliver(bus, &self->serial, true, &answer->reply, now);
        self->serial.bits = 0;
        answer->rest.bytes -= answer->rest.bytes != LCDC_ENDLESS;
        /* From the last bit on, the master's drive is measured against the turn-off time. */
        if (answer->rest.bytes == 0 && answer->line == LCDC_PIN_MOSI && !answer->fought) {
            answer->let_go = now;
            answer->fought = true;
        }
    }
}

/* The last moment at which the bit before the latest fall is still there. */
static lcdc_time earlier_bit_until(const lcdc_bus *bus, const lcdc_spi *self)
{
    return self->answer.had_bit ? self->serial.fell + bus->part->timing.read[LCDC_RULE_READ_HOLD].time : -1;
}

void lcdc_spi_sample(lcdc_bus *bus, lcdc_time now)
{
    const lcdc_spi *self = bus->state;
    if (!self->answer.shifting) {
        return;
    }
    bus->samples++;
    if (now <= earlier_bit_until(bus, self)) {
        lcdc_serial_measure(bus, &self->serial, LCDC_RULE_READ_HOLD, self->serial.fell, now, 0);
    } else {
        lcdc_serial_measure(bus, &self->serial, LCDC_RULE_READ_ACCESS, self->serial.fell, now, 0);
    }
}

lcdc_drive lcdc_spi_drive(const lcdc_bus *bus, lcdc_time now)
{
    const lcdc_spi *self = bus->state;
    const lcdc_spi_answer *answer = &self->answer;
    lcdc_drive drive = {.next_change = LCDC_NEVER};
    if (!answer->shifting) {
        return drive;
    }
    bool holding = lcdc_drive_before(&drive, now, earlier_bit_until(bus, self) + 1);
    bool early = lcdc_drive_before(&drive, now, self->serial.fell + lcdc_bus_access_time(bus));
    drive.driven = answer->line;
    drive.high = (holding ? answer->earlier_bit : answer->bit != early) ? answer->line : 0;
    drive.data = answer->reply.value;
    drive.phase = early && !holding ? LCDC_READ_EARLY : LCDC_READ_VALID;
    return drive;
}
