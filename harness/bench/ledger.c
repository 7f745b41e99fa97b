#include "harness/bench/ledger.h"

#include <stdio.h>
#include <string.h>

#include "harness/base/buffer.h"

enum { MOST_EXPECTATIONS_LISTED = 8 };

void lcdc_account_seal(lcdc_account *account)
{
    account->finding.message = account->message;
    account->finding.during = account->during;
    account->finding.fix = account->fix;
    account->finding.more = "";
}

/* An error takes the place of an earlier warning, so that a failed run shows what failed it. */
static bool leads(const lcdc_ledger *ledger, lcdc_rule rule, lcdc_severity severity)
{
    const lcdc_finding *kept = &ledger->entries[rule].finding;
    return kept->count == 0 || severity > kept->severity;
}

static bool is_listed(const lcdc_ledger *ledger, lcdc_rule rule)
{
    return rule == LCDC_RULE_EXPECT && ledger->entries[rule].finding.count < MOST_EXPECTATIONS_LISTED;
}

bool lcdc_ledger_wants_words(const lcdc_ledger *ledger, lcdc_rule rule, lcdc_severity severity)
{
    return leads(ledger, rule, severity) || is_listed(ledger, rule);
}

static void sort_entries(lcdc_ledger *ledger)
{
    for (size_t sorted = 1; sorted < ledger->count; sorted++) {
        lcdc_rule rule = ledger->order[sorted];
        size_t slot = sorted;
        for (; slot > 0 && ledger->entries[ledger->order[slot - 1]].since > ledger->entries[rule].since;
             slot--) {
            ledger->order[slot] = ledger->order[slot - 1];
        }
        ledger->order[slot] = rule;
    }
}

void lcdc_ledger_add(lcdc_ledger *ledger, lcdc_account *account)
{
    lcdc_rule rule = account->finding.rule;
    lcdc_account *entry = &ledger->entries[rule];
    account->finding.count = entry->finding.count + 1;
    if (leads(ledger, rule, account->finding.severity)) {
        if (entry->finding.count == 0) {
            ledger->order[ledger->count++] = rule;
        }
        *entry = *account;
        lcdc_account_seal(entry);
        ledger->awaiting &= ~LCDC_RULE_BIT(rule);
        ledger->awaiting |= entry->awaits_chip != LCDC_NO_CHIP ? LCDC_RULE_BIT(rule) : 0;
        sort_entries(ledger);
    } else if (is_listed(ledger, rule) &&
               strlen(ledger->more) + strlen(account->message) + 1 < sizeof ledger->more) {
        lcdc_append(ledger->more, sizeof ledger->more, "%s%s", ledger->more[0] != '\0' ? "\n" : "",
                    account->message);
        entry->finding.more = ledger->more;
    }
    entry->finding.count = account->finding.count;
}

void lcdc_ledger_name_transfer(lcdc_ledger *ledger, unsigned chip, const char *during)
{
    for (lcdc_rule_set rest = ledger->awaiting; rest != 0; rest &= rest - 1) {
        lcdc_account *entry = &ledger->entries[__builtin_ctzll(rest)];
        if (entry->awaits_chip == (int)chip) {
            snprintf(entry->during, sizeof entry->during, "%s", during);
            ledger->awaiting &= ~LCDC_RULE_BIT(entry->finding.rule);
        }
    }
}
