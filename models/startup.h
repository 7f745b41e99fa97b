/* A core's first writes, from which a module's row can tell whether they were meant for its chip. */
#pragma once

#include "models/timing.h"

enum { LCDC_STARTUP_BYTES = 1024, LCDC_STARTUP_RUN = 40 };

typedef struct lcdc_written {
    uint8_t value;
    bool data;
} lcdc_written;

/* Of each run of data, only the first LCDC_STARTUP_RUN bytes are kept. */
typedef struct lcdc_startup {
    lcdc_bus_family bus;
    bool two_strobes; /* each for a chip of its own */
    uint64_t run;     /* data bytes since the last command */
    size_t count;
    lcdc_written bytes[LCDC_STARTUP_BYTES];
} lcdc_startup;

typedef enum lcdc_likelihood {
    LCDC_UNLIKELY,
    LCDC_POSSIBLE, /* it would run; a module without `recognise` counts as this */
    LCDC_LIKELY,   /* it is a usual start of this chip's family */
    LCDC_CERTAIN   /* and has what only this chip takes */
} lcdc_likelihood;

typedef struct lcdc_likeness {
    lcdc_likelihood likelihood;
    const char *size;   /* a literal that --size takes; NULL for the default */
    const char *reason; /* a literal: "it turns on the charge pump with 8Dh" */
} lcdc_likeness;
