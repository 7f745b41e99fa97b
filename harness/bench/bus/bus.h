/* The bus checker: turns pins into strobes, measures their windows, and times the module's drive.
 * It knows a table of limits, and no instruction set. */
#ifndef LCDC_BUS_H
#define LCDC_BUS_H

#include "harness/base/levels.h"
#include "harness/bench/bus/windows.h"

typedef enum lcdc_fault_kind {
    LCDC_FAULT_WINDOW,         /* `window` was missed */
    LCDC_FAULT_ADDRESS_MOVED,  /* `pins` changed inside the strobe */
    LCDC_FAULT_UNDEFINED,      /* `pins` had no level when the chip took them */
    LCDC_FAULT_UNWIRED,        /* the chip took data from `pins`, which are not wired */
    LCDC_FAULT_UNDEFINED_IDLE, /* the strobe or RES lost its level */
    LCDC_FAULT_LATE_START,     /* it had none from time 0 until now */
    LCDC_FAULT_NEVER_STARTED,  /* nor at the end of the run */
    LCDC_FAULT_MASTER_DRIVES,  /* `pins`, during a read */
    LCDC_FAULT_CHIPS_COLLIDE,
    LCDC_FAULT_READ_AND_WRITE,
    LCDC_FAULT_GLITCH /* `pins` changed twice at one time */
} lcdc_fault_kind;

typedef struct lcdc_fault {
    lcdc_fault_kind kind;
    unsigned chip;
    const lcdc_window *window;
    uint32_t strobe; /* the pin */
    uint32_t pins;
    lcdc_pins levels;
    lcdc_time from, at;
    bool after_closing; /* it belongs to the strobe that has closed, not to one in progress */
} lcdc_fault;

/* The chips behind the bus. */
typedef struct lcdc_bus_client {
    void *context;
    uint8_t (*data_lines)(void *context, unsigned chip);
    lcdc_reply (*reply)(void *context, unsigned chip, lcdc_time now, bool data);
    /* Returns the data lines that may be left open for this strobe. */
    uint8_t (*strobe)(void *context, unsigned chip, const lcdc_strobe *strobe, const lcdc_reply *reply);
    void (*reset_pin)(void *context, lcdc_time now, bool high);
    void (*fault)(void *context, const lcdc_fault *fault);
} lcdc_bus_client;

/* A chip's answer to its latest read. */
typedef struct lcdc_answer {
    lcdc_reply reply;
    uint8_t lines;
    lcdc_time opened; /* LCDC_NO_TIME before the first read */
    lcdc_time closed; /* LCDC_NEVER while it is open */
    bool unopposed;   /* no other driver has come since it opened */
} lcdc_answer;

/* A pin that the chip watches all the time: its strobe, or RES. */
typedef struct lcdc_watch {
    bool ever_defined;
    uint32_t undefined; /* the pins that leave it in doubt now */
} lcdc_watch;

/* One chip's side of the bus. */
typedef struct lcdc_side {
    uint32_t strobe; /* the pin that is active, or 0 */
    uint32_t last_strobe;
    bool read, data;
    lcdc_time opened, closed; /* the latest of each; LCDC_NO_TIME where there was no edge */
    bool closed_read;
    bool holding_address;
    uint8_t held_lines;
    lcdc_answer answer;
    lcdc_watch watch;
} lcdc_side;

typedef struct lcdc_bus {
    const lcdc_part *part;
    lcdc_bus_client client;
    lcdc_windows windows;
    uint32_t wired;
    lcdc_view view;

    bool started;
    lcdc_time start;
    lcdc_pins pins;
    lcdc_time changed[LCDC_PIN_COUNT];
    uint8_t ever_driven;
    lcdc_side sides[LCDC_MAX_CHIPS];
    const lcdc_side *answering; /* the side of the latest strobe, if that was a read */
    lcdc_watch reset_watch;
    lcdc_level reset_level;
    uint64_t strobes, reads, samples;
} lcdc_bus;

/* The bus points into itself and at `part`, so neither may move. */
void lcdc_bus_init(lcdc_bus *bus, const lcdc_part *part, lcdc_time skew, const lcdc_bus_client *client);

/* Gives unwired pins their resting levels, and undefined ones no `high` bit. */
lcdc_pins lcdc_bus_normalise(const lcdc_bus *bus, lcdc_pins pins);

/* All the changes of one timestamp, normalised. */
void lcdc_bus_step(lcdc_bus *bus, lcdc_time now, lcdc_pins pins);

/* Before that step: `pulsed` changed twice on the way to `pins`. */
void lcdc_bus_check_pulses(lcdc_bus *bus, lcdc_time now, lcdc_pins pins, uint32_t pulsed);

void lcdc_bus_finish(lcdc_bus *bus, lcdc_time now);

/* In bus_read.c: */

void lcdc_bus_sample(lcdc_bus *bus, lcdc_time now);
lcdc_drive lcdc_bus_drive(const lcdc_bus *bus, lcdc_time now);

/* Between bus.c, bus_read.c and bus_levels.c: */

void lcdc_bus_measure(lcdc_bus *bus, const lcdc_side *side, lcdc_rule rule, lcdc_time from, lcdc_time at,
                      uint32_t pins);
void lcdc_bus_fault(lcdc_bus *bus, const lcdc_side *side, lcdc_fault fault);
void lcdc_bus_begin_answer(lcdc_bus *bus, lcdc_side *side, lcdc_time now);
void lcdc_bus_check_contention(lcdc_bus *bus, lcdc_time now);
uint32_t lcdc_bus_active_strobe(const lcdc_bus *bus, const lcdc_side *side, lcdc_pins pins);
void lcdc_bus_watch_levels(lcdc_bus *bus, lcdc_time now, uint32_t changed);

static inline unsigned lcdc_bus_chip(const lcdc_bus *bus, const lcdc_side *side)
{
    return (unsigned)(side - bus->sides);
}

#endif
