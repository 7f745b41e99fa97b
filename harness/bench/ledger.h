/* The findings of a run: one entry per rule, which keeps its first breach and counts the rest. */
#pragma once

#include "harness/bench/terms/rules.h"

enum { LCDC_MESSAGE_SIZE = 1024, LCDC_PHRASE_SIZE = 256, LCDC_NO_CHIP = -1 };

/* One breach in words. */
typedef struct lcdc_account {
    lcdc_finding finding; /* lcdc_account_seal() points it at the texts */
    lcdc_time since;      /* its place among the others: when its cause began */
    int awaits_chip;      /* whose transfer, still in progress, it happened in; or LCDC_NO_CHIP */
    char message[LCDC_MESSAGE_SIZE];
    char during[LCDC_PHRASE_SIZE];
    char fix[LCDC_MESSAGE_SIZE];
} lcdc_account;

typedef struct lcdc_ledger {
    lcdc_account entries[LCDC_RULE_COUNT]; /* a count of 0 is no finding */
    lcdc_rule order[LCDC_RULE_COUNT];      /* by `since` */
    size_t count;
    lcdc_rule_set awaiting;
    char more[4 * LCDC_MESSAGE_SIZE]; /* further failed expectations */
} lcdc_ledger;

void lcdc_account_seal(lcdc_account *account);

/* Whether such a breach would be kept in words, or only counted. */
bool lcdc_ledger_wants_words(const lcdc_ledger *ledger, lcdc_rule rule, lcdc_severity severity);

/* Counts it, and sets its count to the rule's. */
void lcdc_ledger_add(lcdc_ledger *ledger, lcdc_account *account);

/* Names a transfer in the entries that happened while it was in progress. */
void lcdc_ledger_name_transfer(lcdc_ledger *ledger, unsigned chip, const char *during);
