/* Frames that synchronise themselves: the start byte 11111 R/W RS 0, then any number of bytes, each as
 * D7..4 0000 D3..0 0000. No payload has five ones in a row, so those always begin a frame. */
#include "harness/bench/bus/spi.h"

enum {
    SYNC_ONES = 5,
    HEADER_BITS = 3,
    PAYLOAD_BITS = 16,
    FRAME_BITS = 24,
    PADDING = 0x0F0F,
    READ_ONES = 7 /* FCh and FEh; more are a line that rests high */
};

static void object(lcdc_bus *bus, const lcdc_spi *self, lcdc_time now, const char *what)
{
    lcdc_bus_object(bus,
                    (lcdc_fault){.rule = LCDC_RULE_FRAMING,
                                 .from = self->serial.began,
                                 .at = now,
                                 .fix = "send F8h or FAh, then each nibble followed by four zeros"},
                    "%s", what);
}

/* Zeros between frames are no byte. */
static bool is_cut(const lcdc_spi *self, unsigned sync_bits)
{
    const lcdc_serial *serial = &self->serial;
    unsigned payload = (serial->word & ((1U << serial->bits) - 1)) >> sync_bits;
    return self->sync.phase == LCDC_SYNC_PAYLOAD && (payload != 0 || self->sync.owed);
}

static unsigned squeeze(unsigned word)
{
    return (word >> 8 & 0xF0) | (word >> 4 & 0x0F);
}

static void take_payload(lcdc_bus *bus, lcdc_spi *self, lcdc_time now)
{
    lcdc_serial *serial = &self->serial;
    if (self->sync.ones != 0 && !is_cut(self, self->sync.ones)) {
        self->sync.phase = LCDC_SYNC_HUNTING;
    } else {
        if ((serial->word & PADDING) != 0) {
            object(bus, self, now, "a nibble was not followed by four zeros");
        }
        serial->word = squeeze(serial->word);
        serial->defined = squeeze(serial->defined);
        lcdc_serial_deliver(bus, serial, self->sync.data, NULL, now);
        self->framed = true;
        self->sync.owed = false;
    }
    serial->bits = 0;
}

static void take_header(lcdc_bus *bus, lcdc_spi *self, lcdc_time now)
{
    lcdc_serial *serial = &self->serial;
    if ((serial->word & 1U) != 0) {
        object(bus, self, now, "the start byte does not end in a zero");
    }
    self->sync = (lcdc_spi_sync){.phase = LCDC_SYNC_PAYLOAD, .data = (serial->word & 2U) != 0, .owed = true};
    serial->bits = 0;
}

void lcdc_spi_sync_bit(lcdc_bus *bus, lcdc_spi *self, lcdc_time now)
{
    lcdc_serial *serial = &self->serial;
    lcdc_spi_sync *sync = &self->sync;
    unsigned ones = sync->ones;
    sync->ones = (serial->word & 1U) == 0 ? 0 : ones + (ones < FRAME_BITS);
    if (sync->ones >= SYNC_ONES) {
        if (is_cut(self, SYNC_ONES)) {
            object(bus, self, now, "a start byte came before both nibbles of the last byte had");
        }
        sync->phase = LCDC_SYNC_HEADER;
        serial->bits = 0;
    } else if (ones > SYNC_ONES && ones <= READ_ONES) {
        object(bus, self, now, "the start byte has R/W set, but the serial bus cannot read");
        *sync = (lcdc_spi_sync){0};
    } else if (sync->phase == LCDC_SYNC_HUNTING) {
        sync->strays += sync->strays != 0 || sync->ones != 0;
        if (sync->strays == FRAME_BITS) {
            object(bus, self, now, "bits came without a start byte, and the chip ignores them");
        }
        serial->bits = 0;
    } else if (sync->phase == LCDC_SYNC_HEADER && serial->bits == HEADER_BITS) {
        take_header(bus, self, now);
    } else if (serial->bits == PAYLOAD_BITS) {
        take_payload(bus, self, now);
    }
}

void lcdc_spi_sync_end(lcdc_bus *bus, lcdc_spi *self, lcdc_time now)
{
    const lcdc_spi_sync *sync = &self->sync;
    if (is_cut(self, 0) || (sync->phase == LCDC_SYNC_HEADER && sync->ones == 0)) {
        object(bus, self, now, "the select ended before both nibbles of a byte had come");
    } else if (sync->phase == LCDC_SYNC_HUNTING && sync->strays > sync->ones && sync->strays < FRAME_BITS) {
        object(bus, self, now, "the frame had no start byte, and the chip ignores it");
    }
}
