/* The waits after a reset and around sleep. The short ones are errors; published drivers cut the long one. */
#include "models/dbi/state.h"
#include "models/words.h"

static dbi_wait wait_of(const dbi *chip, unsigned index, const char *cause, lcdc_time now)
{
    return (dbi_wait){cause, now, chip->setup.timing->waits[index].time};
}

static bool is_cut_short(const dbi *chip, const dbi_wait *wait, lcdc_time at)
{
    return wait->cause != NULL && lcdc_too_soon(&chip->setup, at, wait->since + wait->limit);
}

void lcdc_dbi_wait_after_reset(dbi *chip, lcdc_time now)
{
    chip->any_command = wait_of(chip, LCDC_DBI_RESET, "the reset pulse", now);
    chip->before_waking = wait_of(chip, LCDC_DBI_SETTLE, "the reset pulse", now);
    chip->before_sleeping.cause = NULL;
    chip->slow_command = false;
}

void lcdc_dbi_wait_after_command(dbi *chip, uint8_t opcode, lcdc_outcome *outcome)
{
    const dbi_table *table = chip->table;
    const char *name = outcome->transfer.name;
    lcdc_time now = outcome->transfer.closed;
    bool awake = chip->now.awake;
    if (opcode == MADCTL && table->loses_early_madctl) {
        chip->early_madctl = is_cut_short(chip, &chip->before_sleeping, now);
    }
    /* SLPIN and SLPOUT do nothing in the mode that they ask for, though an ST7735S reloads its registers. */
    if (opcode != SWRESET && !(opcode == SLPIN && awake) &&
        !(opcode == SLPOUT && (!awake || table->long_waits))) {
        return;
    }
    chip->any_command = wait_of(chip, opcode == SWRESET ? LCDC_DBI_SOFT_RESET : LCDC_DBI_SLEEP, name, now);
    chip->slow_command = table->long_waits;
    outcome->transfer.busy_until = now + chip->any_command.limit;
    if (opcode == SLPOUT) {
        chip->before_sleeping = wait_of(chip, LCDC_DBI_SETTLE, name, now);
    } else if (opcode == SWRESET ? awake == table->ilitek : table->ilitek) {
        chip->before_waking = wait_of(chip, LCDC_DBI_SETTLE, name, now);
    }
}

static lcdc_breach *report(const dbi *chip, const dbi_wait *wait, lcdc_time at, const char *sequel,
                           const char *figure, lcdc_outcome *outcome)
{
    const lcdc_transfer *transfer = &outcome->transfer;
    lcdc_breach *breach =
        lcdc_outcome_breach(outcome, LCDC_RULE_BUSY, at, NULL, "%s came %s after %s; %s needs %s%s%s",
                            transfer->read   ? "a read"
                            : transfer->data ? "a data byte"
                                             : transfer->name,
                            lcdc_say_time(at - wait->since).text, wait->cause, chip->setup.title,
                            lcdc_say_time(wait->limit).text, sequel, figure);
    breach->from = wait->since;
    breach->limit = wait->limit;
    return breach;
}

bool lcdc_dbi_judge_waits(dbi *chip, const lcdc_strobe *strobe, lcdc_outcome *outcome)
{
    bool command = !strobe->data && !strobe->read;
    lcdc_time at = strobe->read ? strobe->opened : strobe->closed;
    if (is_cut_short(chip, &chip->any_command, at)) {
        /* With no reset that counts, the chip may have been awake all along. */
        if (chip->reset.fell_short && chip->reset.short_from_start && !chip->reset.was_reset) {
            report(chip, &chip->any_command, at,
                   ". Published demos with no usable reset get away with it, but may fail on a cold start",
                   "", outcome)
                ->only_warn = true;
            chip->any_command.cause = NULL;
            return false;
        }
        report(chip, &chip->any_command, at, chip->setup.accept_busy ? "" : ", and ignores it", "", outcome);
        return !chip->setup.accept_busy;
    }
    dbi_wait slow = wait_of(chip, LCDC_DBI_SETTLE, chip->any_command.cause, chip->any_command.since);
    const dbi_wait *wait = chip->slow_command && slow.cause != NULL             ? &slow
                           : !command                                           ? NULL
                           : strobe->value == SLPOUT                            ? &chip->before_waking
                           : strobe->value == SLPIN || strobe->value == SWRESET ? &chip->before_sleeping
                                                                                : NULL;
    if (wait != NULL && is_cut_short(chip, wait, at)) {
        report(chip, wait, at, ", though published drivers get away with as little as ",
               lcdc_say_time(chip->any_command.limit).text, outcome)
            ->only_warn = true;
    }
    chip->any_command.cause = NULL;
    return false;
}
