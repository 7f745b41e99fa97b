/* JUnit XML, as Jenkins, GitLab and GitHub's test reporters read it. */
#include <jansson.h>
#include <stdlib.h>
#include <string.h>

#include "harness/base/buffer.h"
#include "harness/base/error.h"
#include "harness/report/escape.h"
#include "harness/report/format.h"
#include "harness/report/phrases.h"
#include "harness/report/text.h"

/* The cases are drafted in memory, because the totals stand before them. */
typedef struct suite {
    FILE *draft;
    char *text;
    size_t length;
    size_t tests, failures, skipped;
} suite;

static void put_attribute(FILE *stream, const char *name, const char *value)
{
    fprintf(stream, " %s=\"", name);
    lcdc_put_markup(stream, value);
    fputc('"', stream);
}

static void open_case(suite *junit, const char *group, const char *name)
{
    junit->tests++;
    fputs("    <testcase", junit->draft);
    put_attribute(junit->draft, "classname", group);
    put_attribute(junit->draft, "name", name);
    fputs(" time=\"0\">", junit->draft);
}

static void open_failure(suite *junit, const char *type, const char *message)
{
    junit->failures++;
    fputs("<failure", junit->draft);
    put_attribute(junit->draft, "type", type);
    put_attribute(junit->draft, "message", message);
    fputc('>', junit->draft);
}

static const lcdc_finding *finding_for(const lcdc_bench *bench, lcdc_rule rule)
{
    const lcdc_finding *finding = NULL;
    for (size_t index = 0; (finding = lcdc_bench_finding(bench, index)) != NULL; index++) {
        if (finding->rule == rule) {
            break;
        }
    }
    return finding;
}

/* NULL where the rule was really tried. */
static const char *why_skipped(const lcdc_bench *bench, lcdc_rule rule)
{
    if (lcdc_bench_unchecked(bench, rule) != NULL) {
        return lcdc_bench_unchecked(bench, rule);
    }
    bool limited = false;
    uint64_t sure = 0;
    uint64_t unsure = 0;
    const lcdc_window *window = NULL;
    for (size_t index = 0; (window = lcdc_bench_window(bench, index)) != NULL; index++) {
        if (window->rule == rule) {
            limited = true;
            sure += window->checked;
            unsure += window->unsure;
        }
    }
    if (unsure > 0) {
        return "unsure: missed by less than the sample period";
    }
    if (!limited && rule < LCDC_RULE_CONTENTION) {
        return "the module has no such limit";
    }
    return (limited && sure == 0) || lcdc_bench_transfers(bench) == 0 ? "the case never arose" : NULL;
}

static void put_rule(suite *junit, const char *group, const lcdc_bench *bench, lcdc_rule rule)
{
    open_case(junit, group, lcdc_rule_name(rule));
    lcdc_terminal details = {.stream = junit->draft, .markup = true};
    const lcdc_finding *finding = finding_for(bench, rule);
    if (finding != NULL && lcdc_bench_fails_on(bench, finding)) {
        open_failure(junit, lcdc_severity_name(finding->severity), finding->message);
        lcdc_text_finding(&details, finding);
        fputs("</failure>", junit->draft);
    } else if (finding != NULL) {
        fputs("<system-out>", junit->draft);
        lcdc_text_finding(&details, finding);
        fputs("</system-out>", junit->draft);
    } else if (why_skipped(bench, rule) != NULL) {
        junit->skipped++;
        fputs("<skipped", junit->draft);
        put_attribute(junit->draft, "message", why_skipped(bench, rule));
        fputs("/>", junit->draft);
    }
    fputs("</testcase>\n", junit->draft);
}

static void put_corner(suite *junit, const char *group, const lcdc_corner *corner)
{
    char name[256];
    snprintf(name, sizeof name, "%s: %s", corner->swept ? "sweep" : "corner", corner->name);
    open_case(junit, group, name);
    if (!lcdc_corner_passes(corner)) {
        const char *fallback =
            corner->same_screen ? lcdc_verdict_name(corner->verdict) : "the screen differs";
        open_failure(junit, "corner", corner->cause[0] != '\0' ? corner->cause : fallback);
        fputs("</failure>", junit->draft);
    }
    fputs("</testcase>\n", junit->draft);
}

static void put_overrides(suite *junit, const lcdc_bench *bench)
{
    const lcdc_note *note = NULL;
    bool any = false;
    for (size_t index = 0; (note = lcdc_bench_note_at(bench, index)) != NULL; index++) {
        if (strcmp(note->label, "overridden") == 0) {
            fputs(any ? "overridden: " : "<system-out>overridden: ", junit->draft);
            lcdc_put_markup(junit->draft, note->text);
            fputc('\n', junit->draft);
            any = true;
        }
    }
    fputs(any ? "</system-out>" : "", junit->draft);
}

static void put_run(suite *junit, const char *group, const lcdc_case *run, bool failed)
{
    open_case(junit, group, run->name);
    if (failed) {
        open_failure(junit, lcdc_verdict_name(lcdc_bench_verdict(run->bench)),
                     lcdc_phrase_outcome(run->bench).text);
        lcdc_text_failure(&(lcdc_terminal){.stream = junit->draft, .markup = true}, run->bench);
        fputs("</failure>", junit->draft);
    }
    put_overrides(junit, run->bench);
    fputs("</testcase>\n", junit->draft);
}

static void put_property(FILE *stream, const char *kind, const char *name, const char *value)
{
    fprintf(stream, "      <property name=\"%s%s", kind, name[0] != '\0' ? " " : "");
    lcdc_put_markup(stream, name);
    fputc('"', stream);
    put_attribute(stream, "value", value);
    fputs("/>\n", stream);
}

/* Each member of an object or a list of texts. */
static void put_members(FILE *stream, const char *kind, json_t *members)
{
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach(members, name, value)
    {
        put_property(stream, kind, name, json_string_value(value));
    }
    lcdc_buffer words = {0};
    for (size_t index = 0; index < json_array_size(members); index++) {
        lcdc_buffer_format(&words, "%s%s", index > 0 ? " " : "",
                           lcdc_say_for_shell("%s", json_string_value(json_array_get(members, index))).text);
    }
    if (words.length > 0 || json_is_string(members)) {
        put_property(stream, kind, "", words.length > 0 ? words.bytes : json_string_value(members));
    }
    lcdc_buffer_free(&words);
}

static void put_properties(FILE *stream, const json_t *attachments)
{
    json_t *inputs = json_object_get(attachments, "inputs"), *files = json_object_get(inputs, "files"),
           *value = NULL;
    const char *kind = NULL;
    if (inputs == NULL) {
        return;
    }
    fputs("    <properties>\n", stream);
    json_object_foreach(inputs, kind, value)
    {
        put_members(stream, kind, value != files ? value : NULL);
    }
    for (size_t index = 0; (value = json_array_get(files, index)) != NULL; index++) {
        put_property(stream, "sha256", json_string_value(json_object_get(value, "path")),
                     json_string_value(json_object_get(value, "sha256")));
    }
    put_members(stream, "proofs", json_object_get(attachments, "proofs"));
    fputs("    </properties>\n", stream);
}

static bool close_suite(suite *junit, const char *name, FILE *stream, lcdc_error *error)
{
    bool whole = fclose(junit->draft) == 0;
    if (whole) {
        char totals[128];
        snprintf(totals, sizeof totals, " tests=\"%zu\" failures=\"%zu\" errors=\"0\" skipped=\"%zu\"",
                 junit->tests, junit->failures, junit->skipped);
        fprintf(stream, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"lcdcheck\"%s>\n",
                totals);
        fputs("  <testsuite", stream);
        put_attribute(stream, "name", name);
        fprintf(stream, "%s>\n%s  </testsuite>\n</testsuites>\n", totals, junit->text);
    }
    free(junit->text);
    return whole || lcdc_fail_memory(error);
}

static bool write_junit(const lcdc_bench *bench, const lcdc_target *target, lcdc_error *error)
{
    suite junit = {0};
    junit.draft = open_memstream(&junit.text, &junit.length);
    if (junit.draft == NULL) {
        return lcdc_fail_memory(error);
    }
    const char *group = target->name[0] != '\0' ? target->name : lcdc_bench_part(bench)->module->name;
    put_properties(junit.draft, lcdc_bench_attachments(bench));
    /* No rule fails in an empty run, and CI must not take that for a pass. */
    put_run(&junit, group, &(lcdc_case){"transfers", bench}, lcdc_bench_verdict(bench) == LCDC_EMPTY);
    for (lcdc_rule rule = 0; rule < (lcdc_rule)LCDC_RULE_COUNT; rule++) {
        put_rule(&junit, group, bench, rule);
    }
    const lcdc_corner *corner = NULL;
    for (size_t index = 0; (corner = lcdc_bench_corner(bench, index)) != NULL; index++) {
        put_corner(&junit, group, corner);
    }
    return close_suite(&junit, group, target->stream, error);
}

static bool write_junit_suite(const lcdc_case *cases, size_t count, const lcdc_target *target,
                              lcdc_error *error)
{
    suite junit = {0};
    junit.draft = open_memstream(&junit.text, &junit.length);
    if (junit.draft == NULL) {
        return lcdc_fail_memory(error);
    }
    for (const lcdc_case *run = cases; run < cases + count; run++) {
        put_run(&junit, lcdc_bench_part(run->bench)->module->name, run,
                lcdc_bench_verdict(run->bench) != LCDC_PASS);
    }
    return close_suite(&junit, "vectors", target->stream, error);
}

const lcdc_format lcdc_junit_format = {
    .name = "junit", .write = write_junit, .write_suite = write_junit_suite};
