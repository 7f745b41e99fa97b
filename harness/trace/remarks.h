/* What a user should know about the recording itself, as notes on the bench. */
#pragma once

#include "harness/trace/feed.h"

/* Follows the first writes, to see whether they initialise the chip. Start it zeroed. */
typedef struct lcdc_first_writes {
    unsigned count;
    bool function_set;
    bool data; /* any write went to RAM, however late */
    /* Signs that a line which stayed low should have moved: */
    bool beyond_digits;
    bool after_zero, data_after_zero; /* instruction 00h stood where an address would */
} lcdc_first_writes;

void lcdc_first_writes_follow(void *first_writes, const lcdc_transfer *transfer);

/* For a finished bench. */
void lcdc_remark_on_recording(const lcdc_recording *recording, const lcdc_playback *playback,
                              const lcdc_first_writes *first_writes);
