/* A bus turns pins into strobes, measures their windows, and times the module's drive.
 * It knows a table of limits, and no instruction set. */
#ifndef LCDC_BUS_H
#define LCDC_BUS_H

#include "harness/base/arena.h"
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

typedef struct lcdc_bus lcdc_bus;

/* A family of buses. Each has a row in bus.c. */
typedef struct lcdc_bus_type {
    size_t state_size; /* of `state`, which starts zeroed */
    void (*init)(lcdc_bus *bus);
    /* All the changes of one timestamp. `bus->pins` are still those from before it, until this calls
     * lcdc_bus_take_pins(). `changed` is 0 for the initial values. */
    void (*step)(lcdc_bus *bus, lcdc_time now, lcdc_pins pins, uint32_t changed);
    /* Before that step: `pulsed` changed twice on the way to `pins`. */
    void (*check_pulses)(lcdc_bus *bus, lcdc_time now, lcdc_pins pins, uint32_t pulsed);
    /* The master takes read data. */
    void (*sample)(lcdc_bus *bus, lcdc_time now);
    /* Not asked of a recording. */
    lcdc_drive (*drive)(const lcdc_bus *bus, lcdc_time now);
    void (*finish)(lcdc_bus *bus, lcdc_time now);
} lcdc_bus_type;

struct lcdc_bus {
    const lcdc_bus_type *type;
    void *state;
    const lcdc_part *part;
    lcdc_bus_client client;
    uint32_t wired;
    lcdc_view view;

    bool started;
    lcdc_time start;
    lcdc_pins pins;
    lcdc_time changed[LCDC_PIN_COUNT];
    unsigned latest_chip; /* to have been strobed */
    uint64_t reads, samples;
    lcdc_windows windows;
};

/* The bus points into itself and at `part`, so neither may move. A failure shows in `arena`. */
void lcdc_bus_init(lcdc_bus *bus, const lcdc_part *part, lcdc_time skew, const lcdc_bus_client *client,
                   lcdc_arena *arena);

/* Gives unwired pins their resting levels, and undefined ones no `high` bit. */
static inline lcdc_pins lcdc_bus_normalise(const lcdc_bus *bus, lcdc_pins pins)
{
    const lcdc_pinout *pinout = &bus->part->pins;
    uint32_t taken = bus->wired & ~(bus->view == LCDC_VIEW_RECORDED ? 0 : pinout->of[LCDC_KIND_OUTPUT]);
    return (lcdc_pins){.high =
                           (pins.high & taken & ~lcdc_pins_undefined(pins)) | (pinout->rests_high & ~taken),
                       .unknown = pins.unknown & taken,
                       .floating = pins.floating & taken};
}

/* All the changes of one timestamp, normalised. */
static inline void lcdc_bus_step(lcdc_bus *bus, lcdc_time now, lcdc_pins pins)
{
    bus->start = bus->started ? bus->start : now;
    bus->type->step(bus, now, pins, bus->started ? lcdc_pins_differing(pins, bus->pins) : 0);
    bus->started = true;
}

/* ---- For the types ---- */

static inline void lcdc_bus_take_pins(lcdc_bus *bus, lcdc_time now, lcdc_pins pins, uint32_t changed)
{
    bus->pins = pins;
    for (; changed != 0; changed &= changed - 1) {
        bus->changed[__builtin_ctz(changed)] = now;
    }
}

/* Counts a measurement, and returns its window if that is broken. */
static inline const lcdc_window *lcdc_bus_measure(lcdc_bus *bus, lcdc_rule rule, bool read,
                                                  lcdc_time measured)
{
    if (measured < bus->windows.harmless[rule][read]) {
        return lcdc_windows_measure(&bus->windows, rule, read, measured);
    }
    if (bus->windows.of[rule][read] != NULL) {
        bus->windows.of[rule][read]->checked++;
    }
    return NULL;
}

#endif
