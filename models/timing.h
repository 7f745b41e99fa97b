/* One column of a datasheet's timing tables: one bus family at one supply range. */
#pragma once

#include "lcdcheck.h"

enum { LCDC_RULE_COUNT = LCDC_RULE_HOST_STALL + 1, LCDC_MAX_WAITS = 6 };

typedef enum lcdc_bus_family {
    LCDC_BUS_6800,
    LCDC_BUS_8080,
    LCDC_BUS_SPI,    /* with a D/C pin */
    LCDC_BUS_SPI3,   /* D/C is a ninth bit, sent first */
    LCDC_BUS_SERIAL, /* a start byte of five ones, then padded nibbles */
    LCDC_BUS_I2C,
    LCDC_BUS_COUNT
} lcdc_bus_family;

typedef struct lcdc_limit {
    const char *symbol; /* NULL where the sheet sets no limit */
    lcdc_time time;
    bool assumed;  /* no source: breaking it only warns, until the user states it */
    bool stated;   /* by the user, in place of the table's */
    bool has_band; /* out of spec, but known to work: down to `band`, breaking it only warns */
    lcdc_time band;
} lcdc_limit;

/* An execution time at the nominal oscillator frequency. Each chip defines its own indexes. */
typedef struct lcdc_wait {
    const char *name; /* one word, which --limit takes: "clear". NULL ends the list */
    lcdc_time time;
    bool slow; /* a long instruction, which `--limit busy=` leaves alone */
    bool assumed;
} lcdc_wait;

/* From an instruction to the first poll; from the flag's fall to the next access; and to a valid address. */
enum { LCDC_BEFORE_POLL, LCDC_AFTER_READY, LCDC_ADDRESS_LAG, LCDC_POLL_WAITS };

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): each flag stands by what it is about */
typedef struct lcdc_timing {
    lcdc_bus_family bus;
    unsigned min_millivolts, max_millivolts;
    const char *source; /* document and section; says "assumed" for a column taken from elsewhere */
    bool borrowed; /* a related part's column: its limits show as assumed, but breaking one is an error */
    /* By rule. read[LCDC_RULE_READ_ACCESS] is when data is valid at the latest, read[LCDC_RULE_READ_HOLD] how
     * long it stays at least, and read[LCDC_RULE_CONTENTION] when the bus is released at the latest
     * (without one, at the end of the hold time). */
    lcdc_limit write[LCDC_RULE_COUNT], read[LCDC_RULE_COUNT];
    bool cycle_between_closings;
    lcdc_limit edge; /* the longest rise or fall, which a logic waveform cannot show */
    const char *unchecked_symbol, *unchecked_reason; /* a further figure that nothing measures, or NULL */

    const char *wait_source;
    lcdc_wait waits[LCDC_MAX_WAITS];
    lcdc_time power_on; /* supply to first write; 0 where there is no figure */
    const char *power_on_source;
    bool power_on_assumed;
    lcdc_time reset_busy; /* how long the busy flag stays set after power-on; 0 likewise */
    lcdc_time wake_up[2]; /* between the first three function sets; 0 likewise */
    /* Around the busy flag; 0 where the chip needs none. The last two scale with the oscillator. */
    lcdc_wait poll_waits[LCDC_POLL_WAITS];
} lcdc_timing;

static inline bool lcdc_limit_is_assumed(const lcdc_timing *timing, const lcdc_limit *limit)
{
    return limit->assumed || (timing->borrowed && !limit->stated);
}
