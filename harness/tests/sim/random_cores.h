/* What the differential tests share. LCDCHECK_SEEDS=FIRST-LAST runs other seeds than their usual few. */
#pragma once

#include <stdlib.h>

#include "harness/base/buffer.h"
#include "harness/tests/sim/sim_support.h"

enum { REGISTERS = 10 };

typedef struct author {
    unsigned short state[3];
    lcdc_buffer text;
} author;

static inline author author_of(unsigned seed)
{
    return (author){.state = {0x330E, (unsigned short)seed, (unsigned short)(seed >> 16)}};
}

static inline unsigned pick(author *by, unsigned count)
{
    return (unsigned)nrand48(by->state) % count;
}

static inline const char *pins_of(const char *name)
{
    return strstr(read_text(scratch(name)), "$enddefinitions");
}

static inline void for_each_seed(unsigned last, void (*compare)(unsigned seed))
{
    unsigned first = 1;
    const char *seeds = getenv("LCDCHECK_SEEDS");
    if (seeds != NULL) {
        char *dash = NULL;
        first = (unsigned)strtoul(seeds, &dash, 10);
        last = *dash == '-' ? (unsigned)strtoul(dash + 1, NULL, 10) : first;
    }
    for (unsigned seed = first; seed <= last; seed++) {
        compare(seed);
    }
}
