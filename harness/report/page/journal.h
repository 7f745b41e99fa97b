/* The transfers that a page lists: the first, the last, and those around each rule's first breach. */
#pragma once

#include <jansson.h>

#include "harness/bench/bench.h"

enum {
    LCDC_JOURNAL_ENDS = 500,
    LCDC_JOURNAL_CONTEXT = 12,
    LCDC_JOURNAL_KEPT = 2 * LCDC_JOURNAL_ENDS + 2 * LCDC_JOURNAL_CONTEXT * LCDC_RULE_COUNT
};

typedef struct lcdc_journal_entry {
    uint64_t number;        /* from 1 */
    lcdc_transfer transfer; /* its strings are gone */
    char text[LCDC_TRANSFER_TEXT_SIZE];
    lcdc_rule_set broken; /* a bit for each rule that was broken in it */
} lcdc_journal_entry;

/* Start it zeroed. */
typedef struct lcdc_journal {
    lcdc_journal_entry recent[LCDC_JOURNAL_ENDS]; /* by number, round and round */
    lcdc_journal_entry kept[LCDC_JOURNAL_KEPT];
    size_t kept_count;
    uint64_t count;
    uint64_t keep_until;
    lcdc_rule_set broken; /* by the transfer that is under way */
} lcdc_journal;

void lcdc_journal_transfer(lcdc_journal *journal, const lcdc_transfer *transfer);
void lcdc_journal_finding(lcdc_journal *journal, const lcdc_finding *finding);

/* Ends the journal. NULL when out of memory. */
json_t *lcdc_journal_json(lcdc_journal *journal);
