#include "models/unseen.h"

/* A run that ends this soon after so few bytes went out of view was cut off before it could show them. */
enum { FEW_WRITES = 8 };
#define AT_ONCE LCDC_MS

void lcdc_unseen_write(lcdc_unseen *unseen, lcdc_showing *showing, uint8_t *mark, unsigned hiding,
                       lcdc_time closed)
{
    if (hiding == LCDC_NOT_HIDDEN && showing->on) {
        lcdc_unseen_reveal(unseen, showing, mark);
        return;
    }
    lcdc_time *first = hiding == LCDC_NOT_HIDDEN ? &unseen->first_while_off : &unseen->first_out_of_view;
    *first = *first != 0 ? *first : closed;
    unseen->writes_out_of_view += hiding != LCDC_NOT_HIDDEN;
    unseen->marked += *mark == LCDC_NOT_HIDDEN;
    *mark = (uint8_t)(hiding == LCDC_NOT_HIDDEN ? LCDC_HIDDEN_WHILE_OFF : hiding);
}

void lcdc_unseen_forget(lcdc_unseen *unseen, uint8_t *mark)
{
    if (*mark != LCDC_NOT_HIDDEN && --unseen->marked == 0) {
        *unseen = (lcdc_unseen){.scrolled = unseen->scrolled};
    }
    *mark = LCDC_NOT_HIDDEN;
}

static lcdc_unseen_bytes count_marks(const uint8_t *marks, size_t size, bool while_off, lcdc_time since)
{
    lcdc_unseen_bytes bytes = {.since = since};
    for (size_t address = 0; address < size; address++) {
        if (marks[address] != LCDC_NOT_HIDDEN && (marks[address] == LCDC_HIDDEN_WHILE_OFF) == while_off &&
            bytes.count++ == 0) {
            bytes.address = address;
            bytes.hiding = marks[address];
        }
    }
    return bytes;
}

/* To fill all of a RAM with one value loses nothing. A single byte past the edge is no fill. */
static bool is_fill(const uint8_t *ram, const uint8_t *marks, size_t size, const lcdc_unseen_bytes *bytes)
{
    bool fill = bytes->count > FEW_WRITES;
    for (size_t address = bytes->address; fill && address < size; address++) {
        fill = marks[address] == LCDC_NOT_HIDDEN ||
               (marks[address] == LCDC_HIDDEN_OUT_OF_VIEW && ram[address] == ram[bytes->address]);
    }
    return fill;
}

lcdc_unseen_bytes lcdc_unseen_collect(const lcdc_unseen *unseen, const lcdc_showing *showing,
                                      const uint8_t *ram, const uint8_t *marks, size_t size, lcdc_time now)
{
    bool still_scrolling = unseen->scrolled && !lcdc_showing_at_rest(showing, now);
    bool cut_off = !unseen->beyond_doubt && unseen->writes_out_of_view <= FEW_WRITES &&
                   now - showing->last_strobe < AT_ONCE;
    bool display_off = !showing->ever_on || showing->hidden > 0;
    if (unseen->marked == 0 || display_off || still_scrolling || cut_off) {
        return (lcdc_unseen_bytes){0};
    }
    lcdc_unseen_bytes bytes = count_marks(marks, size, false, unseen->first_out_of_view);
    bytes.is_fill = showing->shown && is_fill(ram, marks, size, &bytes);
    /* To draft behind a dark display is no fault, as long as something is shown in the end. */
    return bytes.count == 0 && !showing->shown ? count_marks(marks, size, true, unseen->first_while_off)
                                               : bytes;
}

lcdc_breach *lcdc_unseen_report(const lcdc_unseen_bytes *bytes, const char *noun, const char *reason,
                                const char *fix, lcdc_outcome *outcome)
{
    if (bytes->hiding == LCDC_HIDDEN_WHILE_OFF) {
        reason =
            "the display was off for the write, and the data was cleared or moved away before it came on";
        fix = "clear the display and switch it on first, then write";
    }
    lcdc_breach *breach = lcdc_outcome_breach(outcome, LCDC_RULE_UNSEEN_DATA, bytes->since, fix,
                                              "%zu %s%s never reached the glass: %s", bytes->count, noun,
                                              bytes->count == 1 ? "" : "s", reason);
    breach->only_warn = bytes->is_fill;
    return breach;
}
