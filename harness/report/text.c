#include "harness/report/text.h"

#include <inttypes.h>
#include <string.h>

#include "harness/base/buffer.h"
#include "harness/report/coverage.h"
#include "harness/report/format.h"
#include "harness/report/phrases.h"
#include "models/words.h"

enum { INDENT = 2, VALUE_COLUMN = 14, WINDOW_NAME_WIDTH = 22, SYMBOL_WIDTH = 8 };

static void put_heading(lcdc_terminal *out, const char *heading)
{
    lcdc_terminal_end_line(out);
    lcdc_terminal_put(out, LCDC_INK_STRONG, heading);
    lcdc_terminal_end_line(out);
}

static void put_label(lcdc_terminal *out, lcdc_ink ink, const char *label)
{
    lcdc_terminal_tab(out, INDENT);
    lcdc_terminal_put(out, ink, label);
    lcdc_terminal_tab(out, VALUE_COLUMN);
}

static void put_entry(lcdc_terminal *out, const char *label, const char *text)
{
    if (text[0] != '\0') {
        put_label(out, LCDC_INK_FAINT, label);
        lcdc_terminal_paragraph(out, VALUE_COLUMN, text);
    }
}

static void put_notes(lcdc_terminal *out, const lcdc_bench *bench, lcdc_note_kind kind)
{
    const lcdc_note *note = NULL;
    for (size_t index = 0; (note = lcdc_bench_note_at(bench, index)) != NULL; index++) {
        if (note->kind == kind && kind == LCDC_NOTE_WARNING) {
            lcdc_terminal_put(out, LCDC_INK_DOUBT, "warning:");
            lcdc_terminal_format(out, LCDC_INK_PLAIN, " %s: ", note->label);
            lcdc_terminal_paragraph(out, INDENT, note->text);
        } else if (note->kind == kind) {
            put_entry(out, note->label, note->text);
        }
    }
}

void lcdc_text_finding(lcdc_terminal *out, const lcdc_finding *finding)
{
    static const lcdc_ink inks[] = {
        [LCDC_ALLOWED] = LCDC_INK_STRONG, [LCDC_WARNING] = LCDC_INK_DOUBT, [LCDC_ERROR] = LCDC_INK_BAD};
    lcdc_terminal_format(out, inks[finding->severity], "%s:", lcdc_severity_name(finding->severity));
    lcdc_terminal_format(out, LCDC_INK_STRONG, " %s: ", lcdc_phrase_rule(finding).text);
    lcdc_terminal_paragraph(out, 2 * INDENT, finding->message);
    lcdc_terminal_tab(out, INDENT);
    lcdc_terminal_paragraph(out, 2 * INDENT, lcdc_phrase_occasion(finding).text);
    if (finding->more[0] != '\0') {
        lcdc_terminal_tab(out, INDENT);
        lcdc_terminal_put(out, LCDC_INK_PLAIN, "also: ");
        lcdc_terminal_paragraph(out, out->column, finding->more);
    }
    if (finding->fix[0] != '\0') {
        lcdc_terminal_tab(out, INDENT);
        lcdc_terminal_put(out, LCDC_INK_GOOD, "fix: ");
        lcdc_terminal_paragraph(out, out->column, finding->fix);
    }
}

/* Long waits to the microsecond, rounded down, so that the columns stay narrow. */
static lcdc_words say_measure(lcdc_time time)
{
    if (time == LCDC_NO_TIME) {
        return (lcdc_words){"-"};
    }
    lcdc_time size = time < 0 ? -time : time;
    lcdc_time step = size >= LCDC_S         ? LCDC_MS
                     : size >= LCDC_MS      ? LCDC_US
                     : size >= 10 * LCDC_US ? LCDC_NS
                                            : 1;
    return lcdc_say_time(time - (time % step + step) % step);
}

static void put_window(lcdc_terminal *out, const lcdc_bench *bench, const lcdc_window *window)
{
    bool measured = window->worst != LCDC_NO_TIME;
    lcdc_ink base = window->checked > 0 ? LCDC_INK_PLAIN : LCDC_INK_FAINT;
    lcdc_ink alarm = window->violations > 0 ? LCDC_INK_BAD : window->unsure > 0 ? LCDC_INK_DOUBT : base;
    lcdc_terminal_format(out, base, "  %-*s%-*s%11s%c%12s", WINDOW_NAME_WIDTH - INDENT,
                         lcdc_phrase_window(bench, window).text, SYMBOL_WIDTH, window->symbol,
                         say_measure(window->limit).text,
                         window->overridden ? '!'
                         : window->assumed  ? '*'
                                            : ' ',
                         say_measure(window->worst).text);
    lcdc_terminal_format(out, alarm, "%13s", say_measure(measured ? window->margin : LCDC_NO_TIME).text);
    lcdc_terminal_format(out, base, "%10" PRIu64, window->checked);
    if (window->violations > 0) {
        lcdc_terminal_format(out, LCDC_INK_BAD, "  %" PRIu64 " broken", window->violations);
    }
    if (window->unsure > 0) {
        lcdc_terminal_format(out, LCDC_INK_DOUBT, "  %" PRIu64 " unsure", window->unsure);
    }
    lcdc_terminal_end_line(out);
}

static void put_windows(lcdc_terminal *out, const lcdc_bench *bench)
{
    lcdc_terminal_end_line(out);
    lcdc_terminal_format(out, LCDC_INK_STRONG, "%-*s%-*s%11s %12s%13s%10s", WINDOW_NAME_WIDTH, "window",
                         SYMBOL_WIDTH, "symbol", "limit", "worst", "margin", "checked");
    lcdc_terminal_end_line(out);
    bool assumed = false;
    bool overridden = false;
    bool unsure = false;
    const lcdc_window *window = NULL;
    for (size_t index = 0; (window = lcdc_bench_window(bench, index)) != NULL; index++) {
        put_window(out, bench, window);
        assumed |= window->assumed;
        overridden |= window->overridden;
        unsure |= window->unsure > 0;
    }
    if (assumed) {
        lcdc_terminal_paragraph(out, 0,
                                "  * assumed: not in this part's datasheet; --limit RULE=TIME sets it");
    }
    if (overridden) {
        lcdc_terminal_paragraph(out, 0, "  ! overridden: set by --limit, not the datasheet's");
    }
    if (unsure) {
        lcdc_terminal_format(out, LCDC_INK_PLAIN, "  unsure: missed by less than the sample period of %s",
                             lcdc_say_time(lcdc_bench_resolution(bench)).text);
        lcdc_terminal_end_line(out);
    }
}

/* Rules that were left out for one reason share a line. */
static void put_omissions(lcdc_terminal *out, const lcdc_bench *bench)
{
    put_heading(out, "not checked");
    lcdc_omission omission;
    lcdc_omission next;
    for (size_t index = 0; lcdc_omission_at(bench, index, &omission); index++) {
        lcdc_terminal_tab(out, INDENT);
        lcdc_terminal_put(out, LCDC_INK_PLAIN, omission.name);
        if (lcdc_omission_at(bench, index + 1, &next) &&
            strcmp(next.reason.text, omission.reason.text) == 0) {
            lcdc_terminal_put(out, LCDC_INK_PLAIN, ",");
        } else {
            lcdc_terminal_put(out, LCDC_INK_PLAIN, ": ");
            lcdc_terminal_paragraph(out, 2 * INDENT, omission.reason.text);
        }
    }
}

static bool fare_alike(const lcdc_fit *a, const lcdc_fit *b)
{
    return a->fits == b->fits && a->timing->min_millivolts == b->timing->min_millivolts &&
           a->timing->max_millivolts == b->timing->max_millivolts;
}

/* A line for each supply, with the cause for its first module only. */
static void put_fits(lcdc_terminal *out, const lcdc_margins *margins, bool fitting)
{
    const char *label = fitting ? "also fits" : "fails on";
    bool listed[LCDC_MAX_FITS] = {false};
    for (size_t first = 0; first < margins->fit_count; first++) {
        const lcdc_fit *fit = &margins->fits[first];
        if (fit->fits != fitting || listed[first]) {
            continue;
        }
        char line[sizeof(lcdc_phrase)] = "";
        for (size_t index = first; index < margins->fit_count; index++) {
            if (fare_alike(fit, &margins->fits[index])) {
                lcdc_append(line, sizeof line, "%s%s", index > first ? ", " : "",
                            margins->fits[index].module->title);
                listed[index] = true;
            }
            if (index == first && !fitting) {
                lcdc_append(line, sizeof line, " (%s)", fit->cause);
            }
        }
        put_label(out, LCDC_INK_FAINT, label);
        lcdc_terminal_format(out, LCDC_INK_PLAIN, "%s: ", lcdc_phrase_supply(fit->timing).text);
        lcdc_terminal_paragraph(out, out->column, line);
        label = "";
    }
}

static void put_margins(lcdc_terminal *out, const lcdc_bench *bench)
{
    lcdc_margins margins;
    lcdc_bench_margins(bench, &margins);
    if (margins.has_oscillator || margins.clock_name != NULL || margins.fit_count > 0) {
        put_heading(out, "margins");
    }
    put_entry(out, "oscillator", lcdc_phrase_oscillator(bench, &margins).text);
    put_entry(out, "clock", lcdc_phrase_clock(&margins).text);
    put_fits(out, &margins, true);
    put_fits(out, &margins, false);
}

static void put_reruns(lcdc_terminal *out, const lcdc_bench *bench, bool swept)
{
    unsigned verdict_column = 0;
    const lcdc_corner *corner = NULL;
    for (size_t index = 0; (corner = lcdc_bench_corner(bench, index)) != NULL; index++) {
        unsigned end = 2 * INDENT + lcdc_terminal_width(corner->name);
        verdict_column = corner->swept == swept && end > verdict_column ? end : verdict_column;
    }
    if (verdict_column == 0) {
        return;
    }
    lcdc_terminal_end_line(out);
    lcdc_terminal_put(out, LCDC_INK_STRONG, swept ? "sweep" : "corner");
    lcdc_terminal_tab(out, verdict_column);
    lcdc_terminal_put(out, LCDC_INK_STRONG, swept ? "verdict" : "verdict  screen");
    lcdc_terminal_end_line(out);
    for (size_t index = 0; (corner = lcdc_bench_corner(bench, index)) != NULL; index++) {
        if (corner->swept != swept) {
            continue;
        }
        lcdc_terminal_tab(out, INDENT);
        lcdc_terminal_put(out, LCDC_INK_PLAIN, corner->name);
        lcdc_terminal_tab(out, verdict_column);
        lcdc_terminal_format(out, corner->verdict == LCDC_PASS ? LCDC_INK_GOOD : LCDC_INK_BAD,
                             swept ? "%s" : "%-9s", lcdc_verdict_name(corner->verdict));
        lcdc_terminal_put(out, corner->same_screen ? LCDC_INK_PLAIN : LCDC_INK_BAD,
                          swept                 ? ""
                          : corner->same_screen ? "same"
                                                : "differs");
        lcdc_terminal_end_line(out);
        if (corner->cause[0] != '\0') {
            lcdc_terminal_tab(out, 3 * INDENT);
            lcdc_terminal_paragraph(out, 3 * INDENT, corner->cause);
        }
    }
}

static void put_corners(lcdc_terminal *out, const lcdc_bench *bench)
{
    put_reruns(out, bench, false);
    put_reruns(out, bench, true);
}

static void put_screen(lcdc_terminal *out, const lcdc_bench *bench)
{
    lcdc_screen screen;
    lcdc_bench_screen(bench, true, &screen);
    lcdc_terminal_screen(out, &screen);
    if (lcdc_bench_intended_screen(bench, &screen)) {
        lcdc_terminal_put(out, LCDC_INK_DOUBT,
                          "what the core meant to write, had no write been lost to busy:");
        lcdc_terminal_end_line(out);
        lcdc_terminal_screen(out, &screen);
    }
}

/* A list with commas, in which no name is split over two lines. */
static void put_names(lcdc_terminal *out, const char *kind, const char *state, const lcdc_name_list *list)
{
    if (list->count == 0) {
        return;
    }
    lcdc_terminal_format(out, LCDC_INK_FAINT, "  %s %s: ", kind, state);
    for (size_t index = 0; index < list->count; index++) {
        lcdc_terminal_put(out, LCDC_INK_PLAIN, index > 0 ? "," : "");
        bool starts = index == 0 ||
                      lcdc_terminal_make_room(out, 2 * INDENT, lcdc_terminal_width(list->names[index]) + 2);
        lcdc_terminal_format(out, LCDC_INK_PLAIN, "%s%s", starts ? "" : " ", list->names[index]);
    }
    lcdc_terminal_end_line(out);
}

static void put_coverage(lcdc_terminal *out, const lcdc_case *cases, size_t count, bool in_full)
{
    lcdc_coverage coverage;
    for (size_t index = 0; index < count; index++) {
        if (!lcdc_coverage_of(cases, count, index, &coverage)) {
            continue;
        }
        lcdc_terminal_format(out, LCDC_INK_STRONG, "coverage of %s:", coverage.family);
        bool complete = true;
        for (size_t kind = 0; kind < LCDC_COVER_KINDS; kind++) {
            size_t exercised = coverage.kinds[kind].exercised.count;
            size_t never = coverage.kinds[kind].never.count;
            lcdc_terminal_format(out, LCDC_INK_PLAIN, "%s %zu of %zu %s", kind > 0 ? "," : "", exercised,
                                 exercised + never, coverage.kinds[kind].name);
            complete &= never == 0;
        }
        lcdc_terminal_put(out, LCDC_INK_FAINT, in_full || complete ? "" : " (--coverage lists them)");
        lcdc_terminal_end_line(out);
        for (size_t kind = 0; in_full && kind < LCDC_COVER_KINDS; kind++) {
            put_names(out, coverage.kinds[kind].name, "exercised", &coverage.kinds[kind].exercised);
            put_names(out, coverage.kinds[kind].name, "that never arose", &coverage.kinds[kind].never);
        }
    }
}

static void put_verdict(lcdc_terminal *out, const lcdc_bench *bench)
{
    static const char *const words[] = {[LCDC_PASS] = "PASS", [LCDC_FAIL] = "FAIL", [LCDC_EMPTY] = "EMPTY"};
    lcdc_verdict verdict = lcdc_bench_verdict(bench);
    lcdc_terminal_put(out, verdict == LCDC_PASS ? LCDC_INK_GOOD : LCDC_INK_BAD, words[verdict]);
}

static bool write_text(const lcdc_bench *bench, const lcdc_target *target, lcdc_error *error)
{
    (void)error;
    lcdc_terminal out = {.stream = target->stream, .colour = target->colour, .markup = target->markup};
    lcdc_terminal_format(&out, LCDC_INK_STRONG, "%s%s%s", target->name, target->name[0] != '\0' ? " on " : "",
                         lcdc_phrase_part(bench).text);
    lcdc_terminal_end_line(&out);
    put_notes(&out, bench, LCDC_NOTE_SETUP);
    put_notes(&out, bench, LCDC_NOTE_REMARK);
    put_notes(&out, bench, LCDC_NOTE_WARNING);
    const lcdc_finding *finding = NULL;
    for (size_t index = 0; (finding = lcdc_bench_finding(bench, index)) != NULL; index++) {
        lcdc_terminal_end_line(&out);
        lcdc_text_finding(&out, finding);
    }
    /* Without a transfer there is nothing to tabulate, and the likely cause should stay in sight. */
    bool active = lcdc_bench_transfers(bench) > 0;
    if (active) {
        put_windows(&out, bench);
        put_omissions(&out, bench);
        put_margins(&out, bench);
    }
    put_corners(&out, bench);
    lcdc_terminal_end_line(&out);
    if (active) {
        put_screen(&out, bench);
        lcdc_terminal_end_line(&out);
        put_coverage(&out, &(lcdc_case){target->name, bench}, 1, target->coverage);
    }
    put_verdict(&out, bench);
    lcdc_terminal_format(&out, LCDC_INK_PLAIN, ": %s", lcdc_phrase_outcome(bench).text);
    lcdc_terminal_end_line(&out);
    return true;
}

/* The input's warnings and the findings, or of those only the warnings. */
static void put_complaints(lcdc_terminal *out, const lcdc_bench *bench, bool only_warnings)
{
    put_notes(out, bench, LCDC_NOTE_WARNING);
    const lcdc_finding *finding = NULL;
    for (size_t index = 0; (finding = lcdc_bench_finding(bench, index)) != NULL; index++) {
        if (!only_warnings || finding->severity == LCDC_WARNING) {
            lcdc_text_finding(out, finding);
        }
    }
}

void lcdc_text_failure(lcdc_terminal *out, const lcdc_bench *bench)
{
    put_notes(out, bench, LCDC_NOTE_REMARK);
    put_complaints(out, bench, false);
    put_corners(out, bench);
    if (lcdc_bench_transfers(bench) > 0) {
        put_screen(out, bench);
    }
}

static bool write_text_suite(const lcdc_case *cases, size_t count, const lcdc_target *target,
                             lcdc_error *error)
{
    (void)error;
    lcdc_terminal out = {.stream = target->stream, .colour = target->colour};
    size_t passed = 0;
    for (const lcdc_case *run = cases; run < cases + count; run++) {
        put_verdict(&out, run->bench);
        lcdc_terminal_tab(&out, sizeof "EMPTY");
        lcdc_terminal_put(&out, LCDC_INK_PLAIN, run->name);
        lcdc_terminal_format(&out, LCDC_INK_FAINT, ": %s", lcdc_phrase_outcome(run->bench).text);
        lcdc_terminal_end_line(&out);
        lcdc_terminal indented = {.stream = target->stream, .colour = target->colour, .margin = INDENT};
        if (lcdc_bench_verdict(run->bench) == LCDC_PASS) {
            passed++;
            put_complaints(&indented, run->bench, true);
        } else {
            lcdc_text_failure(&indented, run->bench);
        }
    }
    lcdc_terminal_end_line(&out);
    put_coverage(&out, cases, count, target->coverage);
    fprintf(target->stream, "%zu passed, %zu failed\n", passed, count - passed);
    return true;
}

const lcdc_format lcdc_text_format = {.name = "text", .write = write_text, .write_suite = write_text_suite};
