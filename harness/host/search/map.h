/* What probing has found out about a core with a host: which request does what, and what is left to the host.
 */
#pragma once

#include "harness/host/buses/master.h"

enum { LCDC_MAX_CHANNELS = 96, LCDC_MAX_HARMLESS = 8 };

typedef enum lcdc_channel_kind {
    LCDC_CHANNEL_COMMAND,
    LCDC_CHANNEL_DATA,
    LCDC_CHANNEL_CELL,    /* a place in a text buffer, which the core paints when it will */
    LCDC_CHANNEL_RESTART, /* makes the core repeat its start-up */
    LCDC_CHANNEL_READ_DATA,
    LCDC_CHANNEL_READ_STATUS,
    LCDC_CHANNEL_KINDS
} lcdc_channel_kind;

/* One way to the display. */
typedef struct lcdc_channel {
    lcdc_channel_kind kind;
    uint32_t address;
    uint64_t bits;  /* that are set in each word, beside its bytes */
    unsigned chips; /* a bit for each that it goes to */
    unsigned bytes; /* of a word: more than one for a pixel */
    bool low_first;
} lcdc_channel;

/* How the host learns that the core can take a request, where the bus does not say. */
typedef struct lcdc_status {
    lcdc_slice port; /* an output; or with a width of 0, the register at `address` */
    uint32_t address;
    uint64_t mask, idle; /* a mask of 0 for none */
} lcdc_status;

/* Start it zeroed. */
typedef struct lcdc_host_map {
    lcdc_channel channels[LCDC_MAX_CHANNELS];
    size_t count;
    uint32_t harmless[LCDC_MAX_HARMLESS]; /* addresses whose reads get an answer, and touch no pin */
    size_t harmless_count;
    char unknown[120]; /* addresses whose writes move the pins in some other way */

    uint64_t ready; /* cycles from the reset to the end of the core's own start-up, or of the power-on wait */
    bool timed;     /* `ready` is known, so that a probe need not wait long for its answer */
    bool starts, repaints; /* the core does so by itself */
    bool own[2][256];      /* the commands and the data that it writes then */
    bool adds_commands;    /* to what the host sends, such as the address of the next row */
    bool keeps_waits;
    bool drops; /* what comes while it is busy, as it is meant to */
    lcdc_status status;
} lcdc_host_map;

/* The first of this kind, or NULL. */
static inline const lcdc_channel *lcdc_map_find(const lcdc_host_map *map, lcdc_channel_kind kind)
{
    for (size_t index = 0; index < map->count; index++) {
        if (map->channels[index].kind == kind) {
            return &map->channels[index];
        }
    }
    return NULL;
}

/* Byte `index` of a word, in the order in which they reach the pins. */
static inline uint8_t lcdc_channel_byte(const lcdc_channel *channel, uint64_t word, unsigned index)
{
    return (uint8_t)(word >> 8 * (channel->low_first ? index : channel->bytes - 1 - index));
}
