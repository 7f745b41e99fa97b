/* A bus turns pins into strobes, measures their windows, and times the module's drive.
 * It knows a table of limits, and no instruction set. */
#pragma once

#include "harness/base/arena.h"
#include "harness/base/levels.h"
#include "harness/bench/bus/opening.h"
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
    LCDC_FAULT_PROTOCOL, /* `rule` was broken, as `message` says */
    LCDC_FAULT_GLITCH    /* `pins` changed twice at one time */
} lcdc_fault_kind;

typedef struct lcdc_bus lcdc_bus;

typedef struct lcdc_fault {
    const lcdc_bus *bus;
    lcdc_fault_kind kind;
    unsigned chip;
    const lcdc_window *window;
    uint32_t strobe; /* the pin */
    uint32_t pins;
    lcdc_pins levels;
    lcdc_time from, at;
    bool after_closing; /* it belongs to the strobe that has closed, not to one in progress */
    bool only_warn;
    lcdc_rule rule;
    const char *message;
    const char *fix; /* in place of the usual one, or NULL */
} lcdc_fault;

/* A pin that the chip watches all the time: its strobe, or RES. */
typedef struct lcdc_watch {
    unsigned chip;
    bool ever_defined;
    uint32_t undefined; /* the pins that leave it in doubt now */
} lcdc_watch;

/* The chips behind the bus. */
typedef struct lcdc_bus_client {
    void *context;
    uint32_t (*data_lines)(void *context, unsigned chip);
    lcdc_reply (*reply)(void *context, unsigned chip, lcdc_time now, bool data);
    /* Returns the data lines that may be left open for this strobe. */
    uint8_t (*strobe)(void *context, unsigned chip, const lcdc_strobe *strobe, const lcdc_reply *reply);
    void (*reset_pin)(void *context, lcdc_time now, bool high);
    void (*fault)(void *context, const lcdc_fault *fault);
    lcdc_answer_plan (*plan_answer)(void *context);
    /* NULL where a status is latched as its read opens. */
    lcdc_time (*status_change)(void *context, unsigned chip, lcdc_time now);
} lcdc_bus_client;

/* A family of buses. Each has a row in bus.c. */
typedef struct lcdc_bus_type {
    size_t state_size; /* of `state`, which starts zeroed */
    void (*init)(lcdc_bus *bus);
    /* All the changes of one timestamp. `bus->pins` are still those from before it, until this calls
     * lcdc_bus_take_pins(). `changed` is 0 for the initial values. */
    void (*step)(lcdc_bus *bus, lcdc_time now, const lcdc_pins *next, uint32_t changed);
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
    lcdc_time first_unanswered; /* an address that is not the module's, or LCDC_NO_TIME */
    lcdc_watch reset_watch;
    lcdc_level reset_level;
    lcdc_windows windows;
    lcdc_opening opening; /* zeroed, it keeps nothing */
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

/* A step after the initial values. */
static inline void lcdc_bus_change(lcdc_bus *bus, lcdc_time now, const lcdc_pins *pins, uint32_t changed)
{
    if ((changed & bus->opening.watched) != 0) {
        lcdc_opening_add(&bus->opening, &bus->part->pins, now, bus->pins, *pins);
    }
    bus->type->step(bus, now, pins, changed);
}

/* All the changes of one timestamp, normalised. */
static inline void lcdc_bus_step(lcdc_bus *bus, lcdc_time now, lcdc_pins pins)
{
    bus->start = bus->started ? bus->start : now;
    lcdc_bus_change(bus, now, &pins, bus->started ? lcdc_pins_differing(pins, bus->pins) : 0);
    bus->started = true;
}

/* The table's row for the window that a fault missed. */
static inline const lcdc_limit *lcdc_fault_limit(const lcdc_fault *fault)
{
    return lcdc_window_limit(&fault->bus->part->timing, fault->window->rule, !fault->window->writes);
}

/* Whether it missed a window by no more than published drivers do. */
bool lcdc_fault_is_in_band(const lcdc_fault *fault);

/* Whether it missed a window by a factor that no error in an assumed figure explains. */
bool lcdc_fault_is_below_floor(const lcdc_fault *fault);

/* ---- For the types ---- */

/* From the edge that asks for read data until the master has it. */
static inline lcdc_time lcdc_bus_access_time(const lcdc_bus *bus)
{
    return bus->part->timing.read[LCDC_RULE_READ_ACCESS].time +
           lcdc_window_skew(&bus->windows, LCDC_RULE_READ_ACCESS);
}

void lcdc_bus_fault(lcdc_bus *bus, lcdc_fault fault);

/* A fault of the protocol, with `fault.rule` and these words. */
void lcdc_bus_object(lcdc_bus *bus, lcdc_fault fault, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* watch.c. The second tells the chips of each level of RES, and returns whether it has a new one. */
void lcdc_bus_watch(lcdc_bus *bus, lcdc_watch *watch, uint32_t undefined, bool active, lcdc_time now);
bool lcdc_bus_watch_reset(lcdc_bus *bus, lcdc_time now);
void lcdc_bus_finish_watch(lcdc_bus *bus, const lcdc_watch *watch, lcdc_time now);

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
