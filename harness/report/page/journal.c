#include "harness/report/page/journal.h"

#include "harness/report/escape.h"
#include "harness/report/json.h"

static lcdc_journal_entry *recent_entry(lcdc_journal *journal, uint64_t number)
{
    return &journal->recent[number % LCDC_JOURNAL_ENDS];
}

static void keep_latest(lcdc_journal *journal, uint64_t how_many)
{
    uint64_t kept = journal->kept_count > 0 ? journal->kept[journal->kept_count - 1].number : 0;
    uint64_t number = journal->count - kept > how_many ? journal->count - how_many : kept;
    while (number < journal->count && journal->kept_count < LCDC_JOURNAL_KEPT) {
        journal->kept[journal->kept_count++] = *recent_entry(journal, ++number);
    }
}

void lcdc_journal_transfer(lcdc_journal *journal, const lcdc_transfer *transfer)
{
    lcdc_journal_entry *entry = recent_entry(journal, ++journal->count);
    *entry = (lcdc_journal_entry){.number = journal->count, .transfer = *transfer, .broken = journal->broken};
    snprintf(entry->text, sizeof entry->text, "%s", transfer->text);
    journal->broken = 0;
    if (journal->count <= LCDC_JOURNAL_ENDS || journal->count <= journal->keep_until) {
        keep_latest(journal, 1);
    }
}

void lcdc_journal_finding(lcdc_journal *journal, const lcdc_finding *finding)
{
    lcdc_journal_entry *last = recent_entry(journal, journal->count);
    lcdc_rule_set bit = LCDC_RULE_BIT(finding->rule);
    bool ends_last = lcdc_rule_is(finding->rule, LCDC_HOLD) && finding->from == last->transfer.closed;
    if (journal->count == 0 || (finding->at > last->transfer.closed && !ends_last)) {
        journal->broken |= bit;
    } else {
        last->broken |= bit;
        if (journal->kept[journal->kept_count - 1].number == last->number) {
            journal->kept[journal->kept_count - 1].broken |= bit;
        }
    }
    if (finding->count == 1) {
        keep_latest(journal, LCDC_JOURNAL_CONTEXT);
        journal->keep_until = journal->count + LCDC_JOURNAL_CONTEXT;
    }
}

/* An array, not an object: there are many. page.js names the elements. */
static json_t *entry_json(const lcdc_journal_entry *entry)
{
    json_t *broken = json_array();
    for (lcdc_rule rule = 0; rule < (lcdc_rule)LCDC_RULE_COUNT; rule++) {
        if ((entry->broken >> rule & 1) != 0) {
            broken = lcdc_json_push(broken, json_string(lcdc_rule_name(rule)));
        }
    }
    const lcdc_transfer *transfer = &entry->transfer;
    return json_pack("[I o i i i i i i o o]", (json_int_t)entry->number, lcdc_json_time(transfer->closed),
                     (int)transfer->chip + 1, transfer->read, transfer->data, transfer->value,
                     (int)transfer->address, transfer->lost, lcdc_json_text(entry->text), broken);
}

json_t *lcdc_journal_json(lcdc_journal *journal)
{
    keep_latest(journal, LCDC_JOURNAL_ENDS);
    json_t *entries = json_array();
    for (size_t index = 0; index < journal->kept_count; index++) {
        entries = lcdc_json_push(entries, entry_json(&journal->kept[index]));
    }
    return entries;
}
