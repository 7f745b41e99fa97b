/* Recognises a data bus in reverse order: copies of the chip race to be initialised, each with the lines in
 * another order. They lose no writes, so that a wait that is too short cannot decide it. */
#include <stdlib.h>

#include "harness/bench/state.h"

/* Any traffic, turned round, would look like an initialisation sooner or later. */
enum { MOST_COMMANDS = 40, MOST_STROBES = 1 << 16 };

void lcdc_bench_offer_rewiring(lcdc_bench *bench, lcdc_bus_order order, const char *options)
{
    bench->rewirings[order] = lcdc_arena_copy(&bench->arena, options);
}

static uint8_t reorder(lcdc_bus_order order, uint8_t value)
{
    unsigned result = 0;
    for (unsigned line = 0; line < 8; line++) {
        result |= ((unsigned)value >> line & 1U) << lcdc_line_in_order(order, line);
    }
    return (uint8_t)result;
}

static bool begin(lcdc_bench *bench, unsigned chip)
{
    lcdc_order_trial *trial = &bench->order_trial;
    size_t size = bench->part.module->chip->state_size;
    /* A chip that is initialised already needs no more of it. */
    trial->copies = bench->options->start == LCDC_START_COLD ? malloc(LCDC_BUS_ORDERS * size) : NULL;
    trial->chip = chip;
    trial->ruled_out[LCDC_ORDER_REVERSED] = (bench->bus.wired & LCDC_PIN_DB_LOW) == 0;
    for (size_t order = 0; trial->copies != NULL && order < LCDC_BUS_ORDERS; order++) {
        void *copy = trial->copies + order * size;
        lcdc_chips_copy(bench, chip, copy);
        ((lcdc_chip_setup *)copy)->glyphs = NULL; /* or a run without text could fail for want of a font */
    }
    return trial->copies != NULL;
}

static bool makes_no_sense(const lcdc_outcome *outcome)
{
    return lcdc_outcome_breaks(outcome, LCDC_RULE_UNDEFINED_COMMAND) ||
           lcdc_outcome_breaks(outcome, LCDC_RULE_ADDRESS_RANGE);
}

/* LCDC_BUS_ORDERS if there is none yet. */
static lcdc_bus_order find_winner(lcdc_order_trial *trial, const lcdc_chip_type *type,
                                  const lcdc_strobe *strobe)
{
    for (lcdc_bus_order order = LCDC_ORDER_STRAIGHT; order < LCDC_BUS_ORDERS; order++) {
        lcdc_strobe turned = *strobe;
        turned.value = reorder(order, strobe->value);
        turned.defined = reorder(order, strobe->defined);
        lcdc_outcome outcome = {0};
        type->strobe(trial->copies + order * type->state_size, &turned, &outcome);
        /* A stray 00h or FFh is the same in any order. */
        trial->ruled_out[order] |= turned.value != strobe->value && makes_no_sense(&outcome);
        if (outcome.initialises && !trial->ruled_out[order]) {
            return order;
        }
    }
    return LCDC_BUS_ORDERS;
}

void lcdc_order_trial_strobe(lcdc_bench *bench, unsigned chip, const lcdc_strobe *strobe)
{
    lcdc_order_trial *trial = &bench->order_trial;
    if (trial->copies == NULL && !begin(bench, chip)) {
        lcdc_order_trial_end(trial);
        return;
    }
    lcdc_bus_order winner = LCDC_BUS_ORDERS;
    if (chip == trial->chip) {
        if (!strobe->read) {
            /* Half a bus is turned round only where the other half is not in use. */
            trial->ruled_out[LCDC_ORDER_HALF_REVERSED] |=
                trial->commands > 0 && ((strobe->value ^ trial->written) & LCDC_PIN_DB_LOW) != 0;
            trial->written = strobe->value;
            trial->commands += !strobe->data;
        }
        winner = find_winner(trial, bench->part.module->chip, strobe);
    }
    if (winner != LCDC_BUS_ORDERS && winner != LCDC_ORDER_STRAIGHT) {
        lcdc_findings_add_reversal(bench, winner);
    }
    if (winner != LCDC_BUS_ORDERS || trial->commands == MOST_COMMANDS || ++trial->strobes == MOST_STROBES) {
        lcdc_order_trial_end(trial);
    }
}

void lcdc_order_trial_end(lcdc_order_trial *trial)
{
    free(trial->copies);
    *trial = (lcdc_order_trial){.over = true};
}
