#include "models/reset_line.h"

#include "models/words.h"

bool lcdc_reset_line_take(lcdc_reset_line *line, const lcdc_chip_setup *setup, lcdc_time now, bool high,
                          lcdc_time ignored_below, lcdc_time least)
{
    bool ends_pulse = line->low && high;
    if (!high && !line->low) {
        line->fell = now;
        line->low_from_start = !line->wired;
    }
    line->wired = true;
    line->low = !high;
    if (!ends_pulse) {
        return false;
    }
    if (!lcdc_too_soon(setup, now, line->fell + least)) {
        line->was_reset = true;
        line->fell_short &= !line->short_from_start;
        return true;
    }
    if (!line->fell_short || line->short_from_start) {
        line->fell_short = true;
        line->short_from_start = line->low_from_start;
        line->short_fell = line->fell;
        line->short_rose = now;
    }
    return !lcdc_too_soon(setup, now, line->fell + ignored_below);
}

bool lcdc_reset_line_bars(const lcdc_reset_line *line, const lcdc_chip_setup *setup, lcdc_outcome *outcome)
{
    if (line->low) {
        outcome->transfer.lost = true;
        lcdc_outcome_breach(outcome, LCDC_RULE_RESET, outcome->transfer.closed,
                            "raise the reset pin before the first command, and leave it high",
                            "a transfer came while the reset pin was low; %s ignores it", setup->title);
    }
    return line->low;
}

void lcdc_reset_line_finish(const lcdc_reset_line *line, const lcdc_chip_setup *setup, lcdc_time least,
                            lcdc_outcome *outcome)
{
    if (!line->fell_short) {
        return;
    }
    lcdc_breach *breach = lcdc_outcome_breach(
        outcome, LCDC_RULE_RESET, line->short_rose, NULL,
        "the reset pin was low for %s%s, too short to count on%s; %s needs at least %s%s",
        lcdc_say_time(line->short_rose - line->short_fell).text,
        line->short_from_start ? " from the start" : "",
        line->short_from_start ? " unless it was low before" : "", setup->title, lcdc_say_time(least).text,
        line->was_reset ? ". Another reset makes up for it" : "");
    breach->from = line->short_fell;
    breach->limit = least;
    breach->only_warn = line->was_reset || line->short_from_start;
}
