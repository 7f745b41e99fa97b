/* docs/report.schema.json records every field. Users script against them: add, but never rename. */
#include "harness/report/json.h"

#include <stdlib.h>
#include <zlib.h>

#include "harness/base/error.h"
#include "harness/report/coverage.h"
#include "harness/report/escape.h"
#include "harness/report/phrases.h"

enum { FORMAT_VERSION = 1 };

json_t *lcdc_json_time(lcdc_time time)
{
    if (time == LCDC_NO_TIME) {
        return json_null();
    }
    return time % LCDC_NS == 0 ? json_integer(time / LCDC_NS) : json_real((double)time / (double)LCDC_NS);
}

json_t *lcdc_json_push(json_t *array, json_t *item)
{
    if (json_array_append_new(array, item) != 0) {
        json_decref(array);
        return NULL;
    }
    return array;
}

static json_t *windows_of(const lcdc_bench *bench)
{
    json_t *list = json_array();
    const lcdc_window *window = NULL;
    for (size_t index = 0; (window = lcdc_bench_window(bench, index)) != NULL; index++) {
        /* clang-format off */
        list = lcdc_json_push(list, json_pack("{ss ss so so sI sI sI so sb sb sb sb}",
            "rule", lcdc_rule_name(window->rule),
            "symbol", window->symbol,
            "limit_ns", lcdc_json_time(window->limit),
            "worst_ns", lcdc_json_time(window->worst),
            "checked", (json_int_t)window->checked,
            "violations", (json_int_t)window->violations,
            "unsure", (json_int_t)window->unsure,
            "margin_ns", lcdc_json_time(window->worst == LCDC_NO_TIME ? LCDC_NO_TIME : window->margin),
            "writes", window->writes,
            "reads", window->reads,
            "assumed", window->assumed,
            "overridden", window->overridden));
        /* clang-format on */
    }
    return list;
}

static json_t *findings_of(const lcdc_bench *bench)
{
    json_t *list = json_array();
    const lcdc_finding *finding = NULL;
    for (size_t index = 0; (finding = lcdc_bench_finding(bench, index)) != NULL; index++) {
        /* clang-format off */
        list = lcdc_json_push(list, json_pack("{ss ss ss sI so so so so so sb so so so sb}",
            "rule", lcdc_rule_name(finding->rule),
            "symbol", finding->symbol,
            "severity", lcdc_severity_name(finding->severity),
            "count", (json_int_t)finding->count,
            "first_ns", lcdc_json_time(finding->at),
            "measured_ns", lcdc_json_time(finding->measured),
            "limit_ns", lcdc_json_time(finding->limit),
            "message", lcdc_json_text(finding->message),
            "from_ns", lcdc_json_time(finding->from),
            "assumed", finding->assumed,
            "during", lcdc_json_text(finding->during),
            "fix", lcdc_json_text(finding->fix),
            "more", lcdc_json_text(finding->more),
            "overridden", finding->overridden));
        /* clang-format on */
    }
    return list;
}

static json_t *pixels_of(const lcdc_bitmap *dots)
{
    char *row = malloc(dots->width);
    json_t *rows = row != NULL ? json_array() : NULL;
    for (unsigned y = 0; row != NULL && y < dots->height; y++) {
        for (unsigned x = 0; x < dots->width; x++) {
            row[x] = lcdc_bitmap_get(dots, x, y) ? '#' : '.';
        }
        rows = lcdc_json_push(rows, json_stringn(row, dots->width));
    }
    free(row);
    return rows;
}

static json_t *screen_of(const lcdc_screen *screen)
{
    const lcdc_bitmap *dots = &screen->dots;
    if (dots->colour) {
        return json_pack("{sb si si sI}", "on", screen->on, "width", (int)dots->width, "height",
                         (int)dots->height, "crc32",
                         (json_int_t)crc32_z(0, dots->bytes, lcdc_bitmap_size(dots)));
    }
    if (screen->rows == 0) {
        return json_pack("{sb so}", "on", screen->on, "pixels", pixels_of(dots));
    }
    json_t *rows = json_array();
    json_t *codes = json_array();
    for (unsigned row = 0; row < screen->rows; row++) {
        char text[LCDC_ROW_SIZE];
        lcdc_screen_row_text(screen, row, text);
        rows = lcdc_json_push(rows, lcdc_json_text(text));
        for (size_t column = 0; column < screen->columns; column++) {
            snprintf(text + 2 * column, 3, "%02x", screen->cells[row][column].code);
        }
        codes = lcdc_json_push(codes, json_string(text));
    }
    return json_pack("{sb so so so*}", "on", screen->on, "rows", rows, "codes", codes, "pixels",
                     screen->graphic ? pixels_of(dots) : NULL);
}

static json_t *notes_of(const lcdc_bench *bench)
{
    static const char *const kinds[] = {
        [LCDC_NOTE_SETUP] = "setup", [LCDC_NOTE_REMARK] = "remark", [LCDC_NOTE_WARNING] = "warning"};
    json_t *list = json_array();
    const lcdc_note *note = NULL;
    for (size_t index = 0; (note = lcdc_bench_note_at(bench, index)) != NULL; index++) {
        list =
            lcdc_json_push(list, json_pack("{ss so so}", "kind", kinds[note->kind], "label",
                                           lcdc_json_text(note->label), "text", lcdc_json_text(note->text)));
    }
    return list;
}

static json_t *omissions_of(const lcdc_bench *bench)
{
    json_t *list = json_array();
    lcdc_omission omission;
    for (size_t index = 0; lcdc_omission_at(bench, index, &omission); index++) {
        list = lcdc_json_push(list, json_pack("{ss so}", "rule", omission.name, "reason",
                                              lcdc_json_text(omission.reason.text)));
    }
    return list;
}

/* A bound that no frequency reaches is null. */
static json_t *bound_of(uint64_t hz)
{
    return hz > INT64_MAX ? json_null() : json_integer((json_int_t)hz);
}

static json_t *margins_of(const lcdc_bench *bench)
{
    lcdc_margins margins;
    lcdc_bench_margins(bench, &margins);
    json_t *oscillator = json_null();
    if (margins.has_oscillator) {
        oscillator = json_pack("{so so}", "hz", bound_of(lcdc_bench_part(bench)->oscillator_hz), "slowest_hz",
                               bound_of(margins.slowest_oscillator_hz));
    }
    json_t *clock = json_null();
    if (margins.clock_name != NULL) {
        clock = json_pack("{so so so ss}", "name", lcdc_json_text(margins.clock_name), "hz",
                          bound_of(margins.clock_hz), "fastest_hz", bound_of(margins.fastest_clock_hz),
                          "limited_by", margins.clock_limited_by);
    }
    json_t *modules = json_array();
    for (const lcdc_fit *fit = margins.fits; fit < margins.fits + margins.fit_count; fit++) {
        /* clang-format off */
        modules = lcdc_json_push(modules, json_pack("{ss si si sb so}",
            "module", fit->module->name,
            "min_vdd_mv", (int)fit->timing->min_millivolts,
            "max_vdd_mv", (int)fit->timing->max_millivolts,
            "fits", fit->fits,
            "cause", lcdc_json_text(fit->cause)));
        /* clang-format on */
    }
    return json_pack("{so so so}", "oscillator", oscillator, "clock", clock, "modules", modules);
}

static json_t *names_of(const lcdc_name_list *names)
{
    json_t *list = json_array();
    for (size_t index = 0; index < names->count; index++) {
        list = lcdc_json_push(list, json_string(names->names[index]));
    }
    return list;
}

static json_t *family_coverage_of(const lcdc_coverage *coverage)
{
    json_t *object = json_pack("{ss}", "family", coverage->family);
    for (size_t kind = 0; kind < LCDC_COVER_KINDS; kind++) {
        json_t *lists = json_pack("{so so}", "exercised", names_of(&coverage->kinds[kind].exercised), "never",
                                  names_of(&coverage->kinds[kind].never));
        if (json_object_set_new(object, coverage->kinds[kind].name, lists) != 0) {
            json_decref(object);
            return NULL;
        }
    }
    return object;
}

static json_t *coverage_of(const lcdc_case *cases, size_t count)
{
    json_t *families = json_array();
    lcdc_coverage coverage;
    for (size_t index = 0; index < count; index++) {
        if (lcdc_coverage_of(cases, count, index, &coverage)) {
            families = lcdc_json_push(families, family_coverage_of(&coverage));
        }
    }
    return families;
}

static json_t *corners_of(const lcdc_bench *bench)
{
    json_t *list = json_array();
    const lcdc_corner *corner = NULL;
    for (size_t index = 0; (corner = lcdc_bench_corner(bench, index)) != NULL; index++) {
        if (corner->swept) {
            continue;
        }
        /* clang-format off */
        list = lcdc_json_push(list, json_pack("{so ss sb so}",
            "name", lcdc_json_text(corner->name),
            "verdict", lcdc_verdict_name(corner->verdict),
            "same_screen", corner->same_screen,
            "cause", lcdc_json_text(corner->cause)));
        /* clang-format on */
    }
    return list;
}

json_t *lcdc_json_report(const lcdc_case *run)
{
    const lcdc_bench *bench = run->bench;
    lcdc_screen screen;
    json_t *intended = lcdc_bench_intended_screen(bench, &screen) ? screen_of(&screen) : NULL;
    lcdc_bench_screen(bench, true, &screen);
    /* clang-format off */
    json_t *report = json_pack("{si ss so ss si so sI so so so so so so so so so* sb}",
        "format", FORMAT_VERSION,
        "verdict", lcdc_verdict_name(lcdc_bench_verdict(bench)),
        "name", lcdc_json_text(run->name),
        "module", lcdc_bench_part(bench)->module->name,
        "vdd_mv", (int)lcdc_bench_part(bench)->millivolts,
        "end_ns", lcdc_json_time(lcdc_bench_now(bench)),
        "transfers", (json_int_t)lcdc_bench_transfers(bench),
        "windows", windows_of(bench),
        "findings", findings_of(bench),
        "screen", screen_of(&screen),
        "notes", notes_of(bench),
        "not_checked", omissions_of(bench),
        "margins", margins_of(bench),
        "coverage", coverage_of(run, 1),
        "corners", corners_of(bench),
        "intended_screen", intended,
        "shown", lcdc_bench_has_shown(bench));
    /* clang-format on */
    json_object_update(report, lcdc_bench_attachments(bench));
    return report;
}

static bool put_document(json_t *document, FILE *stream, lcdc_error *error)
{
    if (document == NULL) {
        return lcdc_fail_memory(error);
    }
    bool whole = json_dumpf(document, stream, JSON_INDENT(2) | JSON_REAL_PRECISION(LCDC_JSON_DIGITS)) == 0;
    json_decref(document);
    fputc('\n', stream);
    return whole || ferror(stream) || lcdc_fail_memory(error);
}

static bool write_json(const lcdc_bench *bench, const lcdc_target *target, lcdc_error *error)
{
    return put_document(lcdc_json_report(&(lcdc_case){target->name, bench}), target->stream, error);
}

static bool write_json_suite(const lcdc_case *cases, size_t count, const lcdc_target *target,
                             lcdc_error *error)
{
    json_t *vectors = json_array();
    lcdc_verdict verdict = count > 0 ? LCDC_PASS : LCDC_EMPTY;
    for (size_t index = 0; index < count; index++) {
        vectors = lcdc_json_push(vectors, lcdc_json_report(&cases[index]));
        lcdc_verdict own = lcdc_bench_verdict(cases[index].bench);
        if (own != LCDC_PASS && verdict != LCDC_FAIL) {
            verdict = own;
        }
    }
    json_t *document =
        json_pack("{si ss so so}", "format", FORMAT_VERSION, "verdict", lcdc_verdict_name(verdict), "vectors",
                  vectors, "coverage", coverage_of(cases, count));
    return put_document(document, target->stream, error);
}

const lcdc_format lcdc_json_format = {.name = "json", .write = write_json, .write_suite = write_json_suite};
