/* The pins of one master for one list of requests, by two routes. */
#pragma once

#include "lcdcheck.h"

typedef struct scenario {
    const char *module; /* and on further lines, a vector's settings for a serial bus */
    unsigned hz;
    /* Blank-separated, as the RTL names them: "BUS_BITS=4 T_PULSE_NS=230". A time left out is 0. */
    const char *parameters;
    /* Blank-separated: c or d and a hex byte write a command or data, s and r read the status or data,
     * and 1, 2 or b selects the chips. */
    const char *requests;
} scenario;

/* In cycles. `setup` and `hold` are the first write's. */
typedef struct strobes {
    long reset, setup, width, hold;
    /* To each opening edge from the closing one before, or else from RES or time 0; blank-separated. */
    const char *gaps;
    const char *chips;   /* per strobe: 1 for E1, 2 for E2, 3 for both */
    unsigned selections; /* how often /CS fell */
} strobes;

/* Runs the module that users instantiate in Icarus, and the same as a vector. Asserts that every
 * pin agrees in every cycle. */
strobes measure(const scenario *test);

/* Icarus alone, with the RTL's own default for every parameter that is left out. */
strobes measure_defaults(const scenario *test);

/* For a serial master, as either of those: the cycles up to each change of these pins, each before a blank.
 */
const char *measure_changes(const scenario *test, uint32_t pins, bool defaults);
