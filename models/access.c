#include "models/access.h"

#include <stdio.h>

#include "models/words.h"

enum { BUSY_FLAG = 0x80 };

unsigned lcdc_opcode_describe(const lcdc_opcode *table, const lcdc_feature *features, lcdc_outcome *outcome)
{
    uint8_t value = outcome->transfer.value;
    const lcdc_opcode *row = table;
    while ((value & ~row->operand) != row->code) {
        row++;
    }
    if (row->words[0] == NULL) {
        lcdc_outcome_say(outcome, "undefined", "Undefined %02Xh", value);
    } else if (row->operand <= 1) {
        lcdc_outcome_say(outcome, features[row->feature].name, "%s", row->words[value & row->operand]);
    } else {
        lcdc_outcome_say(outcome, features[row->feature].name, "%s %d", row->words[0], value & row->operand);
    }
    return row->feature;
}

void lcdc_operation_begin(lcdc_operation *operation, const lcdc_chip_setup *setup, unsigned wait,
                          const lcdc_outcome *outcome)
{
    lcdc_time closed = outcome->transfer.closed;
    *operation = (lcdc_operation){.name = outcome->transfer.name,
                                  .wait = wait,
                                  .began = closed,
                                  .ends = closed + setup->timing->waits[wait].time};
}

void lcdc_operation_poll(lcdc_operation *operation, const lcdc_strobe *status)
{
    if ((status->defined & ~status->value & BUSY_FLAG) != 0) {
        operation->seen_ready = true;
        operation->ends = status->closed < operation->ends ? status->closed : operation->ends;
    }
}

bool lcdc_operation_refuses(const lcdc_operation *operation, const lcdc_chip_setup *setup,
                            const lcdc_strobe *strobe, lcdc_outcome *outcome)
{
    lcdc_time at = strobe->read ? strobe->opened : strobe->closed;
    outcome->timed = operation->name != NULL && !operation->seen_ready && !operation->internal_reset;
    outcome->wait = operation->wait;
    outcome->waited = at - operation->began;
    if (!lcdc_too_soon(setup, at, operation->ends)) {
        return false;
    }
    bool in_band = operation->practice != 0 && !lcdc_too_soon(setup, outcome->waited, operation->practice);
    bool lost = !in_band && !setup->accept_busy;
    char band[80] = "";
    if (in_band) {
        snprintf(band, sizeof band, ", though published drivers work with %s",
                 lcdc_say_time(operation->practice).text);
    }
    lcdc_time needed = operation->ends - operation->began;
    lcdc_breach *breach = lcdc_outcome_breach(
        outcome, LCDC_RULE_BUSY, at, NULL, "%s came %s after %s; %s is busy for %s %s%s%s",
        lcdc_strobe_kind(strobe), lcdc_say_time(outcome->waited).text, operation->name, setup->title,
        lcdc_say_time(needed).text, operation->internal_reset ? "with its internal reset" : "at ",
        operation->internal_reset ? "" : lcdc_say_frequency(setup->oscillator_hz).text,
        lost ? ", and ignores it" : band);
    breach->from = operation->began;
    breach->limit = needed;
    breach->assumed = !operation->internal_reset && setup->timing->waits[operation->wait].assumed;
    breach->only_warn = in_band;
    breach->pollable = true;
    return lost;
}

void lcdc_dummy_describe(const lcdc_dummy *dummy, const char *name, lcdc_outcome *outcome)
{
    const lcdc_transfer *transfer = &outcome->transfer;
    lcdc_outcome_say(outcome, name,
                     !transfer->read ? "Data %02Xh"
                     : dummy->done   ? "Read %02Xh"
                                     : "Dummy read",
                     transfer->value);
}

void lcdc_dummy_read(lcdc_dummy *dummy, lcdc_time opened)
{
    *dummy = (lcdc_dummy){.done = true, .lone = !dummy->done, .at = opened};
}

void lcdc_dummy_judge(const lcdc_dummy *dummy, lcdc_outcome *outcome)
{
    if (dummy->lone) {
        lcdc_outcome_breach(outcome, LCDC_RULE_STALE_READ, dummy->at,
                            "read twice after setting an address or writing, and discard the first byte",
                            "only one read followed an address or a write; that is the dummy read, which "
                            "does not give the RAM's data");
    }
}

void lcdc_dummy_restart(lcdc_dummy *dummy, lcdc_outcome *outcome)
{
    lcdc_dummy_judge(dummy, outcome);
    *dummy = (lcdc_dummy){0};
}
