/* Reads of the busy flag, and the waits that some chips need around them. */
#include "models/hd44780/state.h"
#include "models/words.h"

/* A status read that is repeated within this time is a poll. */
#define POLL_PACE LCDC_MS

static bool judge_wait(const hd44780 *chip, size_t index, lcdc_time from, lcdc_time at, const char *what,
                       const char *after, lcdc_outcome *outcome)
{
    const lcdc_wait *wait = &chip->setup.timing->poll_waits[index];
    if (at < from || !lcdc_too_soon(&chip->setup, at, from + wait->time)) {
        return false;
    }
    lcdc_breach *breach =
        lcdc_outcome_breach(outcome, LCDC_RULE_POLL_WAIT, at, NULL, "%s %s after %s; %s %s %s%s", what,
                            lcdc_say_time(at - from).text, after, chip->setup.title,
                            wait->assumed ? "is assumed to need" : "needs", lcdc_say_time(wait->time).text,
                            index == LCDC_ADDRESS_LAG ? " (tADD) to move its address counter" : " there");
    breach->from = from;
    breach->limit = wait->time;
    breach->assumed = wait->assumed;
    return true;
}

void lcdc_hd44780_judge_after_ready(const hd44780 *chip, const lcdc_strobe *strobe, lcdc_outcome *outcome)
{
    if (chip->operation.seen_ready && chip->operation.name != NULL) {
        judge_wait(chip, LCDC_AFTER_READY, chip->polls.flag_fell, strobe->closed, "the next access closed",
                   "the busy flag may have fallen", outcome);
    }
}

static void judge_poll(hd44780 *chip, const lcdc_strobe *strobe, bool ready, lcdc_outcome *outcome)
{
    lcdc_operation *operation = &chip->operation;
    bool first = chip->polls.first_poll == 0;
    chip->polls.first_poll = first ? strobe->opened : chip->polls.first_poll;
    bool polling = first ? ready && strobe->opened < operation->ends
                         : strobe->opened - chip->polls.first_poll < POLL_PACE;
    if (polling && !chip->polls.polled_early) {
        chip->polls.polled_early =
            judge_wait(chip, LCDC_BEFORE_POLL, operation->began, chip->polls.first_poll, "polling began",
                       operation->name, outcome);
    }
    /* A read that only ends a wait is for the flag, whatever address it shows. */
    bool for_address = operation->seen_ready || (first && !chip->polled_before);
    if (ready && for_address && chip->polls.moves_address) {
        judge_wait(chip, LCDC_ADDRESS_LAG, operation->seen_ready ? chip->polls.flag_fell : operation->ends,
                   strobe->opened, "the address was read", "the busy flag may have fallen", outcome);
    }
}

/* A recorded chip may be quicker than the model. */
void lcdc_hd44780_take_poll(hd44780 *chip, const lcdc_strobe *strobe, lcdc_outcome *outcome)
{
    lcdc_operation *operation = &chip->operation;
    bool ready = (strobe->defined & ~strobe->value & BUSY_FLAG) != 0;
    if (operation->name != NULL && !operation->internal_reset) {
        judge_poll(chip, strobe, ready, outcome);
    }
    chip->polls.seen_busy |= !ready;
    if (!ready || operation->seen_ready) {
        return;
    }
    operation->seen_ready = true;
    chip->polls.flag_fell =
        chip->polls.seen_busy || strobe->opened < operation->ends ? strobe->opened : operation->ends;
    if (chip->setup.recorded) {
        operation->ends = strobe->closed < operation->ends ? strobe->closed : operation->ends;
        chip->polls.settled = strobe->closed + ADDRESS_LAG;
    }
}
