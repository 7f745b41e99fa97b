/* The Verilated masters: the knobs that stand for their parameters, and a clock cycle at a time. */
#pragma once

#include "harness/bench/terms/part.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum lcdc_knob {
    LCDC_KNOB_CLOCK, /* in Hz */
    /* Choices, from the enumerations below: */
    LCDC_KNOB_BITS,
    LCDC_KNOB_WAITS,
    LCDC_KNOB_INIT,
    LCDC_KNOB_LINES,
    /* Times in ns: */
    LCDC_KNOB_CYCLE,
    LCDC_KNOB_PULSE,
    LCDC_KNOB_REST,
    LCDC_KNOB_SETUP,
    LCDC_KNOB_HOLD,
    LCDC_KNOB_DATA_SETUP,
    LCDC_KNOB_ACCESS,
    LCDC_KNOB_SELECT,
    LCDC_KNOB_RELEASE,
    LCDC_KNOB_POWER_ON,
    LCDC_KNOB_WAKE1,
    LCDC_KNOB_WAKE2,
    LCDC_KNOB_SHORT,
    LCDC_KNOB_LONG,
    LCDC_KNOB_POLL,
    LCDC_KNOB_SETTLE,
    LCDC_KNOB_RESET,
    LCDC_KNOB_WAKE,
    LCDC_KNOB_COUNT,
    LCDC_FIRST_TIME_KNOB = LCDC_KNOB_CYCLE
} lcdc_knob;

enum { LCDC_EIGHT_BITS, LCDC_FOUR_BITS };
enum { LCDC_TIMED, LCDC_POLLED };
enum { LCDC_INIT_ON, LCDC_INIT_OFF };
enum { LCDC_TWO_LINES, LCDC_ONE_LINE, LCDC_TALL_LINE };

/* The knobs that a vector turned. */
typedef struct lcdc_knobs {
    bool set[LCDC_KNOB_COUNT];
    uint32_t values[LCDC_KNOB_COUNT];
} lcdc_knobs;

typedef struct lcdc_master {
    const char *name; /* of its module in rtl/, or NULL */
    lcdc_bus_family bus;
    unsigned chips;
    uint32_t selects[LCDC_MAX_CHIPS + 1]; /* the select pins that are high for each chip, and last for all; on
                                             I2C the address and a backpack's wiring */
    uint32_t values[LCDC_KNOB_COUNT];
} lcdc_master;

typedef struct lcdc_request {
    bool read, data;
    uint8_t chip; /* from 0 to 3 */
    bool both_chips;
    uint8_t value;
} lcdc_request;

typedef struct lcdc_rtl_inputs {
    bool reset;
    bool valid;
    lcdc_request request;
    uint32_t pins; /* those that the module drives high */
} lcdc_rtl_inputs;

typedef struct lcdc_rtl_outputs {
    uint32_t high, floating; /* the pins, but for RES */
    bool resetting;
    bool ready;    /* the coming edge would take a request */
    bool sampling; /* the coming edge takes the data bus */
    bool done;     /* the last strobe of a request has just closed */
    bool responds;
    uint8_t response;
    bool irq;
} lcdc_rtl_outputs;

typedef struct lcdc_rtl lcdc_rtl;

/* The knobs of a master of rtl/run, each between blanks; NULL if there is none of that name. */
const char *lcdc_rtl_settings(const char *name);

lcdc_rtl *lcdc_rtl_new(const char *name); /* of such a master. NULL when out of memory */
void lcdc_rtl_free(lcdc_rtl *rtl);

/* Before the first cycle, or between two while the master is idle. */
void lcdc_rtl_configure(lcdc_rtl *rtl, const lcdc_master *master);

/* One rising edge. */
void lcdc_rtl_cycle(lcdc_rtl *rtl, const lcdc_rtl_inputs *inputs, lcdc_rtl_outputs *outputs);

#ifdef __cplusplus
}
#endif
