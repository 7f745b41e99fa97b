#include "harness/report/wave/layout.h"

#include <inttypes.h>
#include <string.h>

#include "harness/base/error.h"
#include "harness/base/files.h"
#include "harness/base/installed.h"
#include "harness/base/matching.h"

extern const char lcdc_wave_layout[];

/* GTKWave's trace flags. */
#define FLAGS_HEX "@22"
#define FLAGS_DECIMAL "@24"
#define FLAGS_WORD "@820"
#define FLAGS_FILTERED_WORD "@2820"
#define FLAGS_GROUP_START "@800200"
#define FLAGS_GROUP_END "@1000200"

enum {
    NAMED_MARKERS = 26,
    WAVE_PIXELS = 1020, /* what the window of waves/layout.gtkw leaves for the waves */
    FRAME_PIXELS = 200, /* these span 2^-zoom ticks */
    INTERVAL_SHARE = 4, /* the interval of a finding takes this part of the view */
    MAX_GROUP_NAME = 31
};

#define LEAST_VIEW (400 * LCDC_NS)

bool lcdc_layout_path(const char *waveform, char path[PATH_MAX], lcdc_error *error)
{
    bool known = lcdc_has_extension(waveform, "vcd fst");
    size_t stem = strlen(waveform) - (known ? strlen(".vcd") : 0);
    return snprintf(path, PATH_MAX, "%.*s.gtkw", (int)stem, waveform) < PATH_MAX ||
           lcdc_fail(error, "%s: the name is too long", waveform);
}

/* GTKWave looks for the dump where it lay relative to the save file. So both are said to lie in the
 * root folder: that holds wherever the pair is moved, and tells nothing about this machine. */
static void put_file(FILE *out, const char *key, const char *path)
{
    const char *name = lcdc_base_name(path);
    if (strpbrk(name, "\r\n") == NULL) {
        fprintf(out, "[%s] \"/%s\"\n", key, name);
    }
}

static const lcdc_finding *first_fault(const lcdc_bench *bench)
{
    const lcdc_finding *finding = NULL;
    for (size_t index = 0; (finding = lcdc_bench_finding(bench, index)) != NULL; index++) {
        if (lcdc_bench_fails_on(bench, finding)) {
            return finding;
        }
    }
    return lcdc_bench_finding(bench, 0);
}

/* The base-2 logarithm, by repeated squaring: liblcdcheck needs no libm for anything else. */
static unsigned log2_hundredths(double value)
{
    double result = 0;
    for (double weight = 1; weight > 0.001; weight /= 2, value *= value) { /* NOLINT(*FloatLoopCounter) */
        while (value >= 2) {
            value /= 2;
            result += weight;
        }
    }
    return (unsigned)(100 * result);
}

/* GTKWave starts at 0 instead if the view would reach past the end of the run. */
static void put_zoom(FILE *out, lcdc_time start, lcdc_time length, lcdc_time end)
{
    length = length < end ? length : end;
    start = start + length < end ? start : end - length;
    unsigned zoom = log2_hundredths((double)length * FRAME_PIXELS / WAVE_PIXELS);
    fprintf(out, "[timestart] %" PRId64 "\n*-%u.%02u", start > 0 ? start : 0, zoom / 100, zoom % 100);
}

static void put_view(FILE *out, const lcdc_bench *bench)
{
    const lcdc_finding *fault = first_fault(bench);
    if (fault == NULL) {
        put_zoom(out, 0, LCDC_MAX_TIME, lcdc_bench_now(bench));
        fputs(" -1\n", out);
        return;
    }
    lcdc_time interval = fault->at - fault->from;
    if (interval == 0) {
        interval = fault->limit != LCDC_NO_TIME ? fault->limit : LCDC_MOMENT_SPAN;
    }
    lcdc_time length = interval > LEAST_VIEW / INTERVAL_SHARE ? interval * INTERVAL_SHARE : LEAST_VIEW;
    put_zoom(out, fault->from - (length - interval) / 2, length, lcdc_bench_now(bench));
    /* The primary marker sets the values beside the names; A and B are the two edges. */
    bool two_edges = fault->from != fault->at;
    fprintf(out, " %" PRId64 " %" PRId64 " %" PRId64, fault->from, fault->from, fault->at);
    for (unsigned marker = 2; marker < NAMED_MARKERS; marker++) {
        fputs(" -1", out);
    }
    const char *name = fault->symbol[0] != '\0' ? fault->symbol : lcdc_rule_name(fault->rule);
    fprintf(out, "\n[markername] A%s%s\n[markername] B%s%s\n", name, two_edges ? " from" : "", name,
            two_edges ? " to" : "");
}

static void add_lane(lcdc_buffer *traces, const lcdc_lane *lane, unsigned colour)
{
    char filter[PATH_MAX];
    if (strcmp(lane->group, "driver") != 0) {
        lcdc_buffer_format(traces, FLAGS_HEX "\n");
    } else if (lcdc_installed_path(LCDC_PLACE_DATA, "waves/driver.txt", filter, NULL)) {
        lcdc_buffer_format(traces, FLAGS_FILTERED_WORD "\n^1 %s\n", filter);
    } else {
        lcdc_buffer_format(traces, FLAGS_WORD "\n");
    }
    lcdc_buffer_format(traces, "[color] %u\n%s.%s", colour, lane->scope, lane->name);
    if (lane->width > 1) {
        lcdc_buffer_format(traces, "[%u:%u]", lane->lowest + lane->width - 1, lane->lowest);
    }
    lcdc_buffer_format(traces, "\n");
}

/* `line` is what follows "%group ": a title, a colon, then LANES=COLOUR for each kind of lane. */
static bool put_group(FILE *out, const char *line, const lcdc_recorder *recorder, const char *core_names)
{
    int title_length = (int)strcspn(line, ":");
    lcdc_buffer traces = {0};
    for (const char *kind = line + title_length + 1; *kind == ' '; kind += strcspn(kind, " \n")) {
        kind++;
        char group[MAX_GROUP_NAME + 1];
        size_t length = strcspn(kind, "=");
        snprintf(group, sizeof group, "%.*s", (int)length, kind);
        unsigned colour = (unsigned)(kind[length + 1] - '0');
        for (const lcdc_lane *lane = recorder->lanes; lane < recorder->lanes + recorder->lane_count; lane++) {
            if (lane->spool != NULL && lane->group != NULL && strcmp(lane->group, group) == 0) {
                add_lane(&traces, lane, colour);
            }
        }
        for (const char *name = core_names; strcmp(group, "core") == 0 && *name != '\0';) {
            int name_length = (int)strcspn(name, "\n");
            lcdc_buffer_format(&traces, FLAGS_DECIMAL "\n[color] %u\n%.*s\n", colour, name_length, name);
            name += name_length + (name[name_length] != '\0');
        }
    }
    if (traces.length > 0) {
        fprintf(out, FLAGS_GROUP_START "\n-%.*s\n%s" FLAGS_GROUP_END "\n-%.*s\n", title_length, line,
                traces.bytes, title_length, line);
    }
    bool whole = !traces.failed;
    lcdc_buffer_free(&traces);
    return whole;
}

bool lcdc_layout_write(const lcdc_recorder *recorder, const char *waveform, const char *core_names,
                       lcdc_error *error)
{
    char path[PATH_MAX];
    lcdc_outfile file;
    if (!lcdc_layout_path(waveform, path, error) || !lcdc_outfile_open(&file, path, error)) {
        return false;
    }
    for (const char *line = lcdc_wave_layout; *line != '\0';) {
        size_t length = strcspn(line, "\n");
        length += line[length] != '\0';
        if (lcdc_starts_with(line, "%files")) {
            put_file(file.stream, "dumpfile", waveform);
            put_file(file.stream, "savefile", path);
        } else if (lcdc_starts_with(line, "%view")) {
            put_view(file.stream, recorder->bench);
        } else if (lcdc_starts_with(line, "%group ")) {
            if (!put_group(file.stream, line + strlen("%group "), recorder, core_names)) {
                lcdc_outfile_discard(&file);
                return lcdc_fail_memory(error);
            }
        } else if (line[0] != '%') {
            fwrite(line, 1, length, file.stream);
        }
        line += length;
    }
    return lcdc_outfile_commit(&file, error);
}
