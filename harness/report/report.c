/* Ties a format to a file that is replaced whole or not at all. */
#include <stdlib.h>
#include <string.h>

#include "harness/base/arena.h"
#include "harness/base/error.h"
#include "harness/base/files.h"
#include "harness/base/list.h"
#include "harness/report/format.h"

struct lcdc_report {
    lcdc_arena arena;
    lcdc_bench *bench;
    const lcdc_format *format;
    lcdc_outfile file;
    lcdc_target target;
    lcdc_listener listener;
};

static const lcdc_format *const formats[] = {
    &lcdc_text_format, &lcdc_json_format, &lcdc_junit_format, &lcdc_html_format, &lcdc_png_format,
    &lcdc_pbm_format,  &lcdc_ppm_format,  &lcdc_wave_format,  &lcdc_log_format,
};

const lcdc_format *lcdc_format_find(const char *name, lcdc_error *error)
{
    char known[128] = "";
    for (size_t index = 0; index < LCDC_COUNT(formats); index++) {
        if (strcmp(formats[index]->name, name) == 0) {
            return formats[index];
        }
        lcdc_append(known, sizeof known, "%s%s", index > 0 ? ", " : "", formats[index]->name);
    }
    lcdc_error_set(error, "there is no report format '%s'; the formats are %s", name, known);
    return NULL;
}

static bool begin(lcdc_report *report, const lcdc_target *style, lcdc_error *error)
{
    if (report->format->follow != NULL && lcdc_bench_started(report->bench)) {
        return lcdc_fail(error,
                         "a %s report follows the run: open it with lcdc_report_open() before the first pins",
                         report->format->name);
    }
    report->target = *style;
    report->target.path = lcdc_arena_copy(&report->arena, style->path);
    report->target.name = lcdc_arena_copy(&report->arena, style->name);
    if (style->core_signals != NULL) {
        report->target.core_signals = lcdc_arena_copy(&report->arena, style->core_signals);
    }
    report->target.state = lcdc_arena_alloc(&report->arena, report->format->state_size);
    if (report->arena.failed) {
        return lcdc_fail_memory(error);
    }
    if (!lcdc_outfile_open(&report->file, style->path, error)) {
        return false;
    }
    report->target.stream = report->file.stream;
    if (report->format->follow != NULL) {
        if (!report->format->follow(report->bench, &report->target, &report->listener, error)) {
            return false;
        }
        lcdc_bench_listen(report->bench, &report->listener);
    }
    return true;
}

lcdc_report *lcdc_report_open_styled(lcdc_bench *bench, const char *format, const lcdc_target *style,
                                     lcdc_error *error)
{
    lcdc_report *report = calloc(1, sizeof *report);
    if (report == NULL) {
        lcdc_error_set(error, "out of memory");
        return NULL;
    }
    report->bench = bench;
    report->format = lcdc_format_find(format, error);
    if (report->format == NULL || !begin(report, style, error)) {
        lcdc_report_discard(report);
        return NULL;
    }
    return report;
}

lcdc_report *lcdc_report_open(lcdc_bench *bench, const char *format, const char *path, lcdc_error *error)
{
    lcdc_target style = {.path = path, .name = lcdc_bench_part(bench)->module->name};
    return lcdc_report_open_styled(bench, format, &style, error);
}

bool lcdc_report_commit(lcdc_report *report, lcdc_error *error)
{
    bool written =
        (lcdc_bench_finished(report->bench) ||
         lcdc_fail(error, "a report is written after lcdc_bench_finish()")) &&
        (report->format->write == NULL || report->format->write(report->bench, &report->target, error)) &&
        lcdc_outfile_commit(&report->file, error);
    lcdc_report_discard(report);
    return written;
}

void lcdc_report_discard(lcdc_report *report)
{
    if (report == NULL) {
        return;
    }
    if (report->listener.context != NULL) {
        lcdc_bench_unlisten(report->bench, &report->listener);
    }
    if (report->target.state != NULL && report->format->release != NULL) {
        report->format->release(report->target.state);
    }
    lcdc_outfile_discard(&report->file);
    lcdc_arena_free(&report->arena);
    free(report);
}

bool lcdc_bench_write(lcdc_bench *bench, const char *format, const char *path, lcdc_error *error)
{
    lcdc_report *report = lcdc_report_open(bench, format, path, error);
    return report != NULL && lcdc_report_commit(report, error);
}

bool lcdc_report_suite(const lcdc_case *cases, size_t count, const lcdc_format *format,
                       const lcdc_target *style, lcdc_error *error)
{
    lcdc_outfile file;
    if (!lcdc_outfile_open(&file, style->path, error)) {
        return false;
    }
    lcdc_target target = *style;
    target.stream = file.stream;
    bool written = format->write_suite(cases, count, &target, error) && lcdc_outfile_commit(&file, error);
    lcdc_outfile_discard(&file);
    return written;
}
