/* The "html" format. The page carries the run as JSON, and its scripts draw that. */

#include "harness/report/format.h"
#include "harness/base/buffer.h"
#include "harness/base/error.h"
#include "harness/bench/terms/options.h"
#include "harness/report/escape.h"
#include "harness/report/glass.h"
#include "harness/report/json.h"
#include "harness/report/page/edges.h"
#include "harness/report/page/film.h"
#include "harness/report/page/journal.h"
#include "harness/report/phrases.h"

extern const char lcdc_page_style[];
extern const char lcdc_parts_script[], lcdc_glass_script[], lcdc_diagram_script[], lcdc_page_script[];

typedef struct page {
    const lcdc_bench *bench;
    lcdc_film film;
    lcdc_journal journal;
    lcdc_edges edges;
    json_t *host; /* the host's last transfers , or NULL */
} page;

static void on_pins(void *context, lcdc_time time, const lcdc_pins *pins, const lcdc_drive *drive)
{
    page *self = context;
    lcdc_edges_add(&self->edges, time, pins, drive);
    lcdc_film_wait(&self->film, self->bench, time);
}

static void on_transfer(void *context, const lcdc_transfer *transfer)
{
    lcdc_journal_transfer(&((page *)context)->journal, transfer);
}

static void on_host(void *context, lcdc_time from, lcdc_time to, const char *text)
{
    page *self = context;
    self->host =
        lcdc_json_push(self->host != NULL ? self->host : json_array(),
                       json_pack("[o o o]", lcdc_json_time(from), lcdc_json_time(to), lcdc_json_text(text)));
    if (json_array_size(self->host) > LCDC_JOURNAL_ENDS) {
        json_array_remove(self->host, 0);
    }
}

static void on_finding(void *context, const lcdc_finding *finding)
{
    page *self = context;
    lcdc_journal_finding(&self->journal, finding);
    lcdc_edges_finding(&self->edges, finding);
}

static void on_screen(void *context, lcdc_time time)
{
    page *self = context;
    lcdc_film_change(&self->film, self->bench, time);
}

static bool follow_page(const lcdc_bench *bench, const lcdc_target *target, lcdc_listener *listener,
                        lcdc_error *error)
{
    (void)error;
    page *self = target->state;
    self->bench = bench;
    *listener = (lcdc_listener){.context = self,
                                .pins = on_pins,
                                .host = on_host,
                                .transfer = on_transfer,
                                .finding = on_finding,
                                .screen = on_screen,
                                .wordless = true};
    on_screen(self, 0);
    return true;
}

static void release_page(void *state)
{
    lcdc_film_free(&((page *)state)->film);
    json_decref(((page *)state)->host);
}

static json_t *axis_json(const lcdc_glass_axis *axis)
{
    return json_pack("{si si sf si si}", "border", (int)axis->border, "pitch", (int)axis->pitch, "dot",
                     axis->dot, "cellGap", (int)axis->cell_gap, "cells", (int)axis->cells);
}

static json_t *glass_json(const lcdc_bench *bench)
{
    lcdc_glass glass = lcdc_glass_of(&lcdc_bench_part(bench)->panel);
    return json_pack("{so so si si}", "x", axis_json(&glass.x), "y", axis_json(&glass.y), "paper",
                     (int)glass.paper, "ink", (int)glass.ink);
}

/* Each list here runs parallel to one of the report's. */
static json_t *findings_json(const page *self)
{
    json_t *list = json_array();
    const lcdc_finding *finding = NULL;
    for (size_t index = 0; (finding = lcdc_bench_finding(self->bench, index)) != NULL; index++) {
        /* clang-format off */
        list = lcdc_json_push(list, json_pack("{so so ss sb so}",
            "title", lcdc_json_text(lcdc_phrase_rule(finding).text),
            "occasion", lcdc_json_text(lcdc_phrase_occasion(finding).text),
            "explanation", lcdc_rule_describe(finding->rule)->explanation,
            "maximum", lcdc_rule_is(finding->rule, LCDC_MAXIMUM),
            "diagram", lcdc_edges_json(&self->edges, self->bench, finding->rule)));
        /* clang-format on */
    }
    return list;
}

static json_t *phrases_json(const lcdc_bench *bench)
{
    json_t *windows = json_array();
    const lcdc_window *window = NULL;
    for (size_t index = 0; (window = lcdc_bench_window(bench, index)) != NULL; index++) {
        windows = lcdc_json_push(windows, json_string(lcdc_phrase_window(bench, window).text));
    }
    lcdc_margins margins;
    lcdc_bench_margins(bench, &margins);
    json_t *modules = json_array();
    for (size_t index = 0; index < margins.fit_count; index++) {
        const lcdc_fit *fit = &margins.fits[index];
        modules = lcdc_json_push(
            modules, json_sprintf("%s at %s", fit->module->title, lcdc_phrase_supply(fit->timing).text));
    }
    char source[256] = "";
    lcdc_append(source, sizeof source, "%s%s", lcdc_bench_part(bench)->timing.source,
                lcdc_options_get(lcdc_bench_options(bench), "limit") != NULL
                    ? ", but for those overridden by --limit"
                    : "");
    /* clang-format off */
    return json_pack("{ss ss ss ss so so so}",
        "part", lcdc_phrase_part(bench).text,
        "source", source,
        "outcome", lcdc_phrase_outcome(bench).text,
        "oscillator", lcdc_phrase_oscillator(bench, &margins).text,
        "clock", lcdc_json_text(lcdc_phrase_clock(&margins).text),
        "windows", windows,
        "modules", modules);
    /* clang-format on */
}

static json_t *run_json(page *self, const char *name)
{
    lcdc_film_wait(&self->film, self->bench, LCDC_NEVER);
    /* clang-format off */
    return json_pack("{ss si so so so so so so sO*}",
        "version", lcdc_version(),
        "chips", (int)lcdc_bench_part(self->bench)->module->chip_count,
        "report", lcdc_json_report(&(lcdc_case){name, self->bench}),
        "phrases", phrases_json(self->bench),
        "findings", findings_json(self),
        "glass", glass_json(self->bench),
        "film", lcdc_film_json(&self->film),
        "log", lcdc_journal_json(&self->journal),
        "host", self->host);
    /* clang-format on */
}

/* Without a "<", no text can end the script element. */
static int put_script_data(const char *bytes, size_t length, void *stream)
{
    for (size_t index = 0; index < length; index++) {
        if (bytes[index] == '<') {
            fputs("\\u003c", stream);
        } else {
            fputc(bytes[index], stream);
        }
    }
    return 0;
}

static void put_head(const lcdc_bench *bench, const lcdc_target *target)
{
    fputs("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
          "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
          "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
          "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n",
          target->stream);
    fprintf(target->stream, "<title>%s: ", lcdc_verdict_name(lcdc_bench_verdict(bench)));
    lcdc_put_markup(target->stream, target->name[0] != '\0' ? target->name : lcdc_phrase_part(bench).text);
    fprintf(target->stream, " - lcdcheck</title>\n<style>\n%s</style>\n</head>\n<body>\n", lcdc_page_style);
}

static bool write_page(const lcdc_bench *bench, const lcdc_target *target, lcdc_error *error)
{
    put_head(bench, target);
    /* Some CI servers forbid scripts in what they serve. The script replaces this. */
    fputs("<main><pre>", target->stream);
    lcdc_target plain = {.stream = target->stream, .name = target->name, .markup = true, .coverage = true};
    lcdc_text_format.write(bench, &plain, error);
    fputs("</pre></main>\n<script id=\"run\" type=\"application/json\">", target->stream);
    json_t *run = run_json(target->state, target->name);
    size_t flags = JSON_COMPACT | JSON_REAL_PRECISION(LCDC_JSON_DIGITS);
    bool whole = run != NULL && json_dump_callback(run, put_script_data, target->stream, flags) == 0;
    json_decref(run);
    fprintf(target->stream, "</script>\n<script>\n'use strict';\n%s\n%s\n%s\n%s</script>\n</body>\n</html>\n",
            lcdc_parts_script, lcdc_glass_script, lcdc_diagram_script, lcdc_page_script);
    return whole || lcdc_fail_memory(error);
}

const lcdc_format lcdc_html_format = {.name = "html",
                                      .state_size = sizeof(page),
                                      .follow = follow_page,
                                      .write = write_page,
                                      .release = release_page};
