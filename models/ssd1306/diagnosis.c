/* Why the glass does not show what was written. */
#include <stdio.h>

#include "models/ssd1306/state.h"

static uint8_t bits_in_view(const oled *chip, unsigned page, unsigned place)
{
    const lcdc_panel *panel = chip->setup.panel;
    return place - panel->first_column < panel->columns ? (uint8_t)(chip->rows_in_view >> 8 * page) : 0;
}

void lcdc_oled_follow_write(oled *chip, unsigned page, unsigned place, lcdc_time closed)
{
    uint8_t ink = chip->ram[page][place];
    uint8_t hidden = ink & (uint8_t)~bits_in_view(chip, page, place);
    /* To clear the RAM after switching the display off loses nothing. */
    if (ink != 0 || !chip->showing.shown) {
        lcdc_showing_write(&chip->showing, closed);
    }
    chip->written[page][place] = true;
    chip->has_ink |= ink != hidden;
    chip->showing.shown |= chip->showing.on && ink != hidden;
    /* A solid byte beside the glass is a fill of the whole RAM. */
    bool filler = ink == 0xFF && (uint8_t)(chip->rows_in_view >> 8 * page) == 0xFF;
    if (hidden != 0 && !filler) {
        chip->unseen[page][place] |= hidden;
        chip->first_unseen = chip->first_unseen != 0 ? chip->first_unseen : closed;
    }
}

void lcdc_oled_follow_view(oled *chip)
{
    const oled_registers *now = &chip->now;
    uint64_t rows = now->scrolling && now->scroll_rows > 0 ? UINT64_MAX : 0;
    for (unsigned y = 0; y < chip->setup.panel->rows && !now->all_lit; y++) {
        int row = lcdc_oled_row_at(chip, y, 0);
        rows |= row != NO_ROW ? UINT64_C(1) << row : 0;
    }
    bool reveals = chip->first_unseen != 0 && rows != chip->rows_in_view;
    chip->rows_in_view = rows;
    chip->view_moved |= reveals;
    for (unsigned page = 0; reveals && page < PAGES; page++) {
        for (unsigned place = 0; place < chip->columns; place++) {
            chip->has_ink |= (chip->ram[page][place] & bits_in_view(chip, page, place)) != 0;
            chip->unseen[page][place] &= (uint8_t)~bits_in_view(chip, page, place);
        }
    }
    lcdc_showing_switch(&chip->showing, now->on && (now->pump || chip->setup.panel->external_supply));
    chip->showing.shown |= chip->showing.on && (chip->has_ink || now->all_lit || now->inverse);
}

static bool judge_pump(const oled *chip, lcdc_time now, lcdc_outcome *outcome)
{
    bool starved = chip->now.on && !chip->showing.on;
    if (starved &&
        (chip->showing.hidden > 0 || (!chip->showing.ever_on && lcdc_showing_at_rest(&chip->showing, now)))) {
        lcdc_outcome_breach(
            outcome, LCDC_RULE_SEQUENCE, chip->switched_on,
            chip->sh1106 ? "send ADh 8Bh before AFh; for a module with its own supply, give --vcc external"
                         : "send 8Dh 14h before AFh; for a module with its own supply, give --vcc external",
            "the display was switched on with no charge pump, so the glass stays dark");
    }
    return starved;
}

static bool miswired(const oled *chip)
{
    return ((chip->now.pads & PADS_ALTERNATE) != 0) == chip->setup.panel->rows_in_order;
}

static void judge_wiring(const oled *chip, lcdc_outcome *outcome)
{
    const lcdc_panel *panel = chip->setup.panel;
    if (!miswired(chip)) {
        return;
    }
    lcdc_outcome_breach(outcome, LCDC_RULE_ROW_WIRING, chip->pads_set,
                        panel->rows_in_order
                            ? "send DAh 02h; for other glass, give --size or --row-wiring alternate"
                            : "send DAh 12h; for other glass, give --size or --row-wiring sequential",
                        "%s: the COM pins are set to %s, and this %ux%u glass is wired %s",
                        !panel->rows_in_order      ? "the rows are spread over every second line"
                        : panel->rows <= LINES / 2 ? "every second row is lost"
                                                   : "even and odd rows land in different halves",
                        panel->rows_in_order ? "alternate" : "sequential", panel->columns, panel->rows,
                        panel->rows_in_order ? "in order" : "alternately")
        ->only_warn = !panel->stated.row_wiring;
}

static const char *explain_unseen(const oled *chip, unsigned page, unsigned place, char *reason, size_t size)
{
    const lcdc_panel *panel = chip->setup.panel;
    if (chip->now.all_lit) {
        snprintf(reason, size, "Entire Display ON (A5h) lights every dot");
        return "send A4h";
    }
    if (place - panel->first_column >= panel->columns) {
        unsigned first =
            chip->now.remapped ? panel->first_column : chip->columns - panel->columns - panel->first_column;
        snprintf(
            reason, size,
            "it shows columns %u to %u of the %s's %u, and data went to column %u, as if it were an SSD1306",
            first, first + panel->columns - 1, chip->setup.title, chip->columns,
            lcdc_oled_place(chip, place));
        return "start each page at the first column that the glass shows, or give --offset or --module "
               "ssd1306";
    }
    if (miswired(chip) && panel->rows_in_order) {
        snprintf(reason, size, "every second row goes to a pin that is not wired");
        return "send DAh 02h";
    }
    snprintf(reason, size,
             "data went to page %u, and %d rows are in view (start line %u, multiplex ratio %u)", page,
             __builtin_popcountll(chip->rows_in_view), chip->now.start_line, chip->now.lines);
    return "keep to the pages of the glass (22h sets the last), or give --size";
}

static lcdc_breach *judge_unseen(const oled *chip, lcdc_outcome *outcome)
{
    unsigned count = 0, first = 0;
    for (unsigned at = 0; at < PAGES * SH1106_COLUMNS; at++) {
        if (chip->unseen[at / SH1106_COLUMNS][at % SH1106_COLUMNS] != 0 && count++ == 0) {
            first = at;
        }
    }
    if (count == 0) {
        return NULL;
    }
    char reason[128];
    const char *fix =
        explain_unseen(chip, first / SH1106_COLUMNS, first % SH1106_COLUMNS, reason, sizeof reason);
    return lcdc_outcome_breach(outcome, LCDC_RULE_UNSEEN_DATA, chip->first_unseen, fix,
                               "%u byte%s never reached the glass whole: %s", count, count == 1 ? "" : "s",
                               reason);
}

static unsigned count_unwritten(const oled *chip)
{
    unsigned count = 0;
    for (unsigned page = 0; page < PAGES; page++) {
        for (unsigned place = 0; place < chip->columns; place++) {
            count += chip->written[page][place]
                         ? 0
                         : (unsigned)__builtin_popcount(bits_in_view(chip, page, place));
        }
    }
    return count;
}

static bool is_right_on(const oled *chip, const lcdc_panel *panel)
{
    oled other = *chip;
    other.setup.panel = panel;
    lcdc_oled_follow_view(&other);
    bool right = !miswired(&other) && count_unwritten(&other) == 0;
    for (unsigned page = 0; page < PAGES; page++) {
        for (unsigned place = 0; place < chip->columns; place++) {
            unsigned ink = chip->written[page][place] ? chip->ram[page][place] : 0;
            right &= ((ink | chip->unseen[page][place]) & ~(unsigned)bits_in_view(&other, page, place)) == 0;
        }
    }
    return right;
}

/* The options for a real glass that the user has not ruled out and that shows just what was written, or NULL.
 */
static const char *find_other_glass(const oled *chip)
{
    static const struct {
        unsigned rows;
        bool in_order;
        const char *options;
    } real[] = {{64, false, "--size 128x64 --row-wiring alternate"},
                {32, true, "--size 128x32 --row-wiring sequential"},
                {64, true, "--size 128x64 --row-wiring sequential"}};
    const lcdc_panel *own = chip->setup.panel;
    for (size_t index = 0; index < sizeof real / sizeof *real; index++) {
        lcdc_panel panel = *own;
        panel.rows = real[index].rows;
        panel.rows_in_order = real[index].in_order;
        if ((panel.rows == own->rows || !own->stated.size) &&
            (panel.rows_in_order == own->rows_in_order || !own->stated.row_wiring) &&
            is_right_on(chip, &panel)) {
            return real[index].options;
        }
    }
    return NULL;
}

void lcdc_oled_finish(const void *state, lcdc_time now, lcdc_outcome *outcome)
{
    const oled *chip = state;
    bool at_rest = lcdc_showing_at_rest(&chip->showing, now);
    lcdc_reset_line_finish(&chip->reset, &chip->setup, chip->setup.timing->waits[LCDC_OLED_RESET_PULSE].time,
                           outcome);
    if (at_rest && chip->now.received > 0 && !chip->now.interrupted) {
        lcdc_oled_report_missing(chip, chip->showing.last_strobe, "the core stopped", outcome);
    }
    bool starved = judge_pump(chip, now, outcome);
    lcdc_showing_finish(&chip->showing, now, (size_t)PAGES * chip->columns,
                        starved ? "its charge pump was never started" : NULL,
                        starved ? "start the charge pump" : "send Display ON (AFh)", outcome);
    if (!chip->showing.on) {
        return;
    }
    if (chip->showing.shown || chip->first_unseen != 0) {
        judge_wiring(chip, outcome);
    }
    lcdc_breach *breaches[] = {
        at_rest || !chip->view_moved ? judge_unseen(chip, outcome) : NULL,
        lcdc_report_unwritten(&chip->setup, &chip->showing, count_unwritten(chip), now, NULL, outcome)};
    for (size_t index = 0; index < 2; index++) {
        if (breaches[index] != NULL && find_other_glass(chip) != NULL) {
            lcdc_breach_name_other_glass(breaches[index], find_other_glass(chip));
        }
    }
}
