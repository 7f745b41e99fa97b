#include "harness/report/phrases.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "harness/base/buffer.h"
#include "harness/bench/terms/options.h"
#include "models/words.h"

#define ADD(phrase, ...) lcdc_append((phrase).text, sizeof(phrase).text, __VA_ARGS__)

__attribute__((format(printf, 1, 2))) static lcdc_phrase say(const char *format, ...)
{
    lcdc_phrase phrase;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(phrase.text, sizeof phrase.text, format, arguments);
    va_end(arguments);
    return phrase;
}

static lcdc_phrase say_count(uint64_t count, const char *noun)
{
    return say("%" PRIu64 " %s%s", count, noun, count == 1 ? "" : "s");
}

lcdc_phrase lcdc_phrase_part(const lcdc_bench *bench)
{
    const lcdc_part *part = lcdc_bench_part(bench);
    lcdc_phrase phrase =
        say("%s (%ux%u %s, %s bus%s%s), %s", part->module->title, part->panel.columns, part->panel.rows,
            part->panel.graphic ? "dots" : "characters", lcdc_bus_name(part->connector->bus),
            part->adapter != NULL ? " through a " : "", part->adapter != NULL ? part->adapter->title : "",
            lcdc_say_voltage(part->millivolts).text);
    if (part->module->oscillator_hz != 0) {
        ADD(phrase, ", %s", lcdc_say_frequency(part->oscillator_hz).text);
    }
    return phrase;
}

bool lcdc_corner_passes(const lcdc_corner *corner)
{
    return corner->verdict == LCDC_PASS && corner->same_screen;
}

static void add_tally(lcdc_phrase *phrase, uint64_t count, const char *noun, const char *remark)
{
    if (count > 0) {
        ADD(*phrase, "%s%s%s", phrase->text[0] != '\0' ? ", " : "", say_count(count, noun).text, remark);
    }
}

lcdc_phrase lcdc_phrase_outcome(const lcdc_bench *bench)
{
    uint64_t severities[LCDC_ERROR + 1] = {0};
    bool strict = false;
    const lcdc_finding *finding = NULL;
    for (size_t index = 0; (finding = lcdc_bench_finding(bench, index)) != NULL; index++) {
        severities[finding->severity]++;
        strict |= finding->severity == LCDC_WARNING && lcdc_bench_fails_on(bench, finding);
    }
    const lcdc_note *note = NULL;
    for (size_t index = 0; (note = lcdc_bench_note_at(bench, index)) != NULL; index++) {
        severities[LCDC_WARNING] += note->kind == LCDC_NOTE_WARNING;
    }
    uint64_t unsure = 0;
    const lcdc_window *window = NULL;
    for (size_t index = 0; (window = lcdc_bench_window(bench, index)) != NULL; index++) {
        unsure += window->unsure > 0;
    }
    uint64_t corners[2] = {0};
    const lcdc_corner *corner = NULL;
    for (size_t index = 0; (corner = lcdc_bench_corner(bench, index)) != NULL; index++) {
        corners[corner->swept] += !lcdc_corner_passes(corner);
    }
    size_t overrides = 0;
    const lcdc_setting *setting = NULL;
    for (size_t index = 0; (setting = lcdc_options_setting(lcdc_bench_options(bench), index)) != NULL;
         index++) {
        overrides += strcmp(setting->name, "limit") == 0;
    }
    lcdc_phrase phrase = {""};
    add_tally(&phrase, severities[LCDC_ERROR], "error", "");
    add_tally(&phrase, severities[LCDC_WARNING], "warning", strict ? " (--strict)" : "");
    add_tally(&phrase, severities[LCDC_ALLOWED], "allowed finding", "");
    add_tally(&phrase, corners[false], "failing corner", "");
    add_tally(&phrase, corners[true], "failing point", "");
    add_tally(&phrase, unsure, "unsure window", "");
    lcdc_verdict verdict = lcdc_bench_verdict(bench);
    const char *comma = phrase.text[0] != '\0' ? ", " : "";
    if (verdict == LCDC_PASS && !lcdc_bench_has_shown(bench)) {
        ADD(phrase, "%snothing was shown", comma);
    } else if (phrase.text[0] == '\0' || (verdict == LCDC_EMPTY && lcdc_bench_finding(bench, 0) == NULL)) {
        ADD(phrase, "%s%s", comma, verdict == LCDC_EMPTY ? "nothing was checked" : "no findings");
    }
    add_tally(&phrase, overrides, "overridden limit", "");
    lcdc_time end = lcdc_bench_now(bench);
    ADD(phrase, "; %s in %s", say_count(lcdc_bench_transfers(bench), "transfer").text,
        lcdc_say_time(end < LCDC_MS ? end : end - end % LCDC_US).text);
    return phrase;
}

lcdc_phrase lcdc_phrase_rule(const lcdc_finding *finding)
{
    const char *name = lcdc_rule_name(finding->rule);
    return finding->symbol[0] != '\0' ? say("%s (%s)", finding->symbol, name) : say("%s", name);
}

lcdc_phrase lcdc_phrase_occasion(const lcdc_finding *finding)
{
    lcdc_phrase phrase =
        say("%sat %s", finding->count > 1 ? "first " : "", lcdc_say_moment(finding->at).text);
    if (finding->during[0] != '\0') {
        ADD(phrase, ", %s", finding->during);
    }
    if (finding->checked > 1 && finding->checked >= finding->count) {
        ADD(phrase, "; %" PRIu64 " of %" PRIu64 " %s", finding->count, finding->checked,
            finding->rule <= LCDC_RULE_UNDEFINED_LEVEL ? "strobes"
            : lcdc_rule_is(finding->rule, LCDC_WINDOW) ? "frames"
                                                       : "accesses");
    } else if (finding->count > 1) {
        ADD(phrase, "; %" PRIu64 " times", finding->count);
    }
    if (finding->assumed && strstr(finding->message, "assumed") == NULL) {
        ADD(phrase, "; the limit is assumed");
    }
    return phrase;
}

lcdc_phrase lcdc_phrase_window(const lcdc_bench *bench, const lcdc_window *window)
{
    size_t namesakes = 0;
    const lcdc_window *other = NULL;
    for (size_t index = 0; (other = lcdc_bench_window(bench, index)) != NULL; index++) {
        namesakes += other->rule == window->rule;
    }
    const char *side = window->reads ? " (read)" : " (write)";
    return say("%s%s", lcdc_rule_name(window->rule),
               namesakes > 1 && window->reads != window->writes ? side : "");
}

/* To four digits, and to the safe side. */
static lcdc_words say_bound(uint64_t hz, bool round_up)
{
    uint64_t step = 1;
    while (hz / step >= 10000) {
        step *= 10;
    }
    return lcdc_say_frequency((hz / step + (round_up && hz % step != 0)) * step);
}

lcdc_phrase lcdc_phrase_oscillator(const lcdc_bench *bench, const lcdc_margins *margins)
{
    uint64_t slowest = margins->slowest_oscillator_hz;
    uint64_t tolerance = lcdc_bench_part(bench)->module->slowest_hz;
    if (!margins->has_oscillator) {
        return (lcdc_phrase){""};
    }
    if (slowest == 0 || slowest == UINT64_MAX) {
        return say(slowest == 0 ? "any will do: no access relied on a timed wait"
                                : "none is fast enough for these waits");
    }
    if (slowest > lcdc_bench_part(bench)->oscillator_hz) {
        return say("the waits are too short below %s", say_bound(slowest, true).text);
    }
    lcdc_phrase phrase = say("the waits hold down to %s", say_bound(slowest, true).text);
    if (tolerance != 0) {
        ADD(phrase, "%s a module may run as slowly as %s", slowest > tolerance ? ", but" : ";",
            lcdc_say_frequency(tolerance).text);
    }
    return phrase;
}

lcdc_phrase lcdc_phrase_clock(const lcdc_margins *margins)
{
    if (margins->clock_name == NULL) {
        return (lcdc_phrase){""};
    }
    if (margins->fastest_clock_hz == UINT64_MAX) {
        return say("no bus window limits %s", margins->clock_name);
    }
    if (margins->fastest_clock_hz == 0) {
        return say("%s is missed at any frequency of %s", margins->clock_limited_by, margins->clock_name);
    }
    return say("the bus windows hold up to %s, limited by %s; %s runs at %s",
               say_bound(margins->fastest_clock_hz, false).text, margins->clock_limited_by,
               margins->clock_name, lcdc_say_frequency(margins->clock_hz).text);
}

lcdc_phrase lcdc_phrase_supply(const lcdc_timing *timing)
{
    lcdc_words lowest = lcdc_say_voltage(timing->min_millivolts);
    return say("%.*s-%s", (int)strcspn(lowest.text, " "), lowest.text,
               lcdc_say_voltage(timing->max_millivolts).text);
}

bool lcdc_omission_at(const lcdc_bench *bench, size_t index, lcdc_omission *omission)
{
    const lcdc_timing *timing = &lcdc_bench_part(bench)->timing;
    if (index == 0) {
        const lcdc_limit *edge = &timing->edge;
        *omission = (lcdc_omission){"rise-fall", {"a logic waveform shows no rise or fall times"}};
        if (edge->symbol != NULL) {
            ADD(omission->reason, " (%s: at most %s%s)", edge->symbol, lcdc_say_time(edge->time).text,
                lcdc_limit_is_assumed(timing, edge) ? ", assumed" : "");
        }
        return true;
    }
    if (timing->unchecked_symbol != NULL && --index == 0) {
        *omission = (lcdc_omission){timing->unchecked_symbol, {""}};
        ADD(omission->reason, "%s", timing->unchecked_reason);
        return true;
    }
    for (lcdc_rule rule = 0; rule < (lcdc_rule)LCDC_RULE_COUNT; rule++) {
        const char *reason = lcdc_bench_unchecked(bench, rule);
        if (reason != NULL && --index == 0) {
            *omission = (lcdc_omission){lcdc_rule_name(rule), say("%s", reason)};
            return true;
        }
    }
    return false;
}
