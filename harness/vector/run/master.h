/* Which bundled master a vector uses, and the knobs that stand for its parameters. */
#ifndef LCDC_RUN_MASTER_H
#define LCDC_RUN_MASTER_H

#include "harness/bench/part.h"
#include "harness/vector/words.h"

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

const char *lcdc_knob_name(lcdc_knob knob);
bool lcdc_knob_find(const char *name, lcdc_knob *knob);
bool lcdc_knob_parse_value(lcdc_line *line, lcdc_knob knob, uint32_t *value, lcdc_error *error);

/* The rest of the line as pairs of a name and a value. */
bool lcdc_knobs_parse(lcdc_line *line, lcdc_knobs *knobs, lcdc_error *error);

/* The master for a part, as fast as its limits and these options allow. */
bool lcdc_master_choose(lcdc_master *master, const lcdc_part *part, const lcdc_options *options,
                        lcdc_error *error);

/* Refuses a knob that this master lacks. */
bool lcdc_master_adjust(lcdc_master *master, const lcdc_knobs *knobs, lcdc_error *error);

#endif
