#include "harness/cli/sweep.h"

#include "harness/base/files.h"
#include "harness/base/matching.h"
#include "harness/base/process.h"
#include "harness/base/units.h"
#include "harness/cache/cache.h"
#include "harness/report/escape.h"
#include "harness/report/json.h"

#include <ctype.h>
#include <inttypes.h>
#include <pthread.h>
#include <stdatomic.h>
#include <string.h>
#include <unistd.h>

enum { MOST_POINTS = 1000, MOST_WORKERS = 256 };

static size_t count_values(const char *sweep)
{
    size_t count = 1;
    for (const char *comma = sweep; (comma = strchr(comma + 1, ',')) != NULL;) {
        count++;
    }
    return count;
}

/* The first --clock is the main one. */
static void set_clock(lcdc_arena *arena, const char *frequency, cli_point *point)
{
    LCDC_EACH (option, point->own) {
        if (strcmp(option->name, "clock") == 0) {
            const char *equals = strchr(option->value, '=');
            option->value =
                lcdc_arena_format(arena, "%.*s%s", equals != NULL ? (int)(equals + 1 - option->value) : 0,
                                  option->value, frequency);
            return;
        }
    }
    LCDC_ADD(arena, point->own, (lcdc_setting){.name = "clock", .value = frequency});
}

/* A parameter such as CLK_MHZ gets a frequency in its own unit. */
static bool add_value(lcdc_arena *arena, const char *name, const char *value, cli_point *point,
                      lcdc_error *error)
{
    size_t length = strlen(value);
    const char *number = value;
    if (length > 2 && strcasecmp(value + length - 2, "hz") == 0 && isdigit((unsigned char)value[0])) {
        uint64_t hz = 0, unit = strcasestr(name, "mhz") != NULL   ? 1000000
                                : strcasestr(name, "khz") != NULL ? 1000
                                                                  : 1;
        if (!lcdc_parse_frequency(value, &hz, error) ||
            (hz % unit != 0 && !lcdc_fail(error, "%s is no whole number in the unit of %s", value, name))) {
            return false;
        }
        number = lcdc_arena_format(arena, "%" PRIu64, hz / unit);
        set_clock(arena, value, point);
    }
    LCDC_ADD(arena, point->own,
             (lcdc_setting){.name = "G", .value = lcdc_arena_format(arena, "%s=%s", name, number)});
    point->name =
        lcdc_arena_format(arena, "%s%s%s=%s", point->name, point->name[0] != '\0' ? " " : "", name, value);
    json_object_set_new(point->values, name, lcdc_json_text(value));
    return (length > 0 && name[0] != '\0') || lcdc_fail(error, "expected NAME=VALUE,VALUE...");
}

static void list_words(cli_invocation *invocation, cli_point *point)
{
    lcdc_arena *arena = &invocation->arena;
    LCDC_ADD(arena, point->words, invocation->words[0]);
    LCDC_EACH (option, invocation->given) {
        if (cli_value(invocation, option->name) == NULL) {
            cli_add_option(arena, option, &point->words);
        }
    }
    LCDC_EACH (option, point->own) {
        if (!lcdc_word_among(option->name, "replay constraints core-signals")) {
            cli_add_option(arena,
                           &(lcdc_setting){.name = option->name,
                                           .value = option->value[0] != '\0' ? option->value : NULL},
                           &point->words);
        }
    }
    for (size_t index = 0; index < invocation->operand_count; index++) {
        const char *operand = invocation->operands[index];
        LCDC_ADD(arena, point->words,
                 lcdc_arena_format(arena, "%s%s", operand[0] == '-' ? "./" : "", operand));
    }
}

/* The last sweep changes fastest. */
static bool make_point(cli_invocation *invocation, const lcdc_strings *sweeps, size_t number, size_t count,
                       cli_point *point, lcdc_error *error)
{
    lcdc_arena *arena = &invocation->arena;
    *point = (cli_point){.name = "",
                         .values = json_object(),
                         .status = CLI_TROUBLE,
                         .verdict = "error",
                         .cause = "interrupted"};
    LCDC_EACH (option, invocation->own) {
        if (strcmp(option->name, "sweep") != 0) {
            LCDC_ADD(arena, point->own, *option);
        }
    }
    LCDC_EACH (sweep, *sweeps) {
        size_t name = strcspn(*sweep, "=");
        const char *value = *sweep + name + ((*sweep)[name] != '\0');
        count /= count_values(*sweep);
        for (size_t skipped = number / count % count_values(*sweep);
             skipped > 0 && strchr(value, ',') != NULL; skipped--) {
            value = strchr(value, ',') + 1;
        }
        value += strspn(value, " ");
        if (!add_value(arena, lcdc_arena_slice(arena, *sweep, name),
                       lcdc_arena_slice(arena, value, strcspn(value, ",")), point, error)) {
            return lcdc_fail_at(error, "--sweep %.80s", *sweep);
        }
    }
    list_words(invocation, point);
    return true;
}

/* ---- Running ---- */

typedef struct queue {
    cli_points *points;
    const char *folder;
    atomic_size_t next;
} queue;

static void take_report(const json_t *report, cli_point *point)
{
    snprintf(point->verdict, sizeof point->verdict, "%s",
             json_string_value(json_object_get(report, "verdict")));
    point->cause[0] = '\0';
    const json_t *findings = json_object_get(report, "findings"),
                 *corners = json_object_get(report, "corners");
    for (size_t index = 0; point->status != CLI_PASS && point->cause[0] == '\0' &&
                           index < json_array_size(findings) + json_array_size(corners);
         index++) {
        const char *name = "", *severity = "error", *text = "";
        json_t *entry = index < json_array_size(findings)
                            ? json_array_get(findings, index)
                            : json_array_get(corners, index - json_array_size(findings));
        json_unpack(entry, "{s?s s?s s?s s?s s?s}", "rule", &name, "severity", &severity, "message", &text,
                    "name", &name, "cause", &text);
        if (strcmp(severity, "error") == 0 && text[0] != '\0') {
            lcdc_append(point->cause, sizeof point->cause, "%s: %s", name, text);
        }
    }
}

static void run_point(const char *folder, size_t number, cli_point *point)
{
    lcdc_command command = {0};
    const char *path = lcdc_arena_format(&command.arena, "%s/%zu.json", folder, number);
    char program[PATH_MAX];
    lcdc_command_add(&command, realpath("/proc/self/exe", program) != NULL ? program : "lcdcheck", NULL);
    LCDC_EACH (word, point->words) {
        lcdc_command_add(&command, *word, NULL);
    }
    lcdc_command_add(&command, "--json", path, NULL);
    lcdc_buffer said = {.arena = &command.arena};
    lcdc_launch launch = {
        .argv = command.words.items, .more_seconds = LCDC_NO_TIME_LIMIT, .progress = cli_progress()};
    if (lcdc_process_run(&launch, &said, &point->status, NULL)) {
        json_t *report = point->status <= CLI_FAIL ? json_load_file(path, 0, NULL) : NULL;
        snprintf(point->cause, sizeof point->cause, "%.*s", (int)strcspn(lcdc_buffer_text(&said), "\n"),
                 lcdc_buffer_text(&said));
        if (report != NULL) {
            take_report(report, point);
        }
        json_decref(report);
    }
    lcdc_command_free(&command);
}

static void *work(void *context)
{
    queue *self = context;
    for (size_t number = 0; !cli_interrupted() && (number = self->next++) < self->points->count;) {
        run_point(self->folder, number, &self->points->items[number]);
    }
    return NULL;
}

static bool run_points(cli_points *points, lcdc_error *error)
{
    lcdc_cache_entry scratch = {0};
    if (!lcdc_cache_open_scratch(&scratch, error)) {
        return false;
    }
    queue shared = {.points = points, .folder = scratch.folder};
    pthread_t workers[MOST_WORKERS];
    size_t count = 0;
    while (count + 1 < points->count && (long)count + 1 < sysconf(_SC_NPROCESSORS_ONLN) &&
           count < MOST_WORKERS && pthread_create(&workers[count], NULL, work, &shared) == 0) {
        count++;
    }
    work(&shared);
    while (count > 0) {
        pthread_join(workers[--count], NULL);
    }
    lcdc_cache_close(&scratch);
    return !cli_interrupted() || lcdc_fail(error, "the sweep was interrupted");
}

/* A failure comes before a point that could not be run. */
static const cli_point *point_to_report(const cli_points *points)
{
    const cli_point *chosen = points->items;
    LCDC_EACH (point, *points) {
        chosen = chosen->status != CLI_FAIL && (point->status == CLI_FAIL ||
                                                (chosen->status == CLI_PASS && point->status != CLI_PASS))
                     ? point
                     : chosen;
    }
    return chosen;
}

bool cli_sweep(cli_invocation *invocation, cli_points *points, lcdc_error *error)
{
    lcdc_strings sweeps = cli_values(invocation, "sweep");
    size_t count = 1;
    LCDC_EACH (sweep, sweeps) {
        count *= (*sweep)[0] != '\0' && count <= MOST_POINTS ? count_values(*sweep) : 1;
        if (strchr(*sweep, '=') == NULL) {
            return lcdc_fail(error, "--sweep takes NAME=VALUE,VALUE..., not '%.80s'", *sweep);
        }
    }
    if (sweeps.count == 0 || count > MOST_POINTS) {
        return sweeps.count == 0 || lcdc_fail(error, "--sweep takes at most %d points in all", MOST_POINTS);
    }
    for (size_t number = 0; number < count; number++) {
        LCDC_ADD(&invocation->arena, *points, (cli_point){0});
        if (!make_point(invocation, &sweeps, number, count, &points->items[number], error)) {
            return false;
        }
    }
    if (!run_points(points, error)) {
        return false;
    }
    const cli_point *chosen = point_to_report(points);
    invocation->own.items = chosen->own.items;
    invocation->own.count = invocation->own.capacity = chosen->own.count;
    return true;
}

void cli_sweep_report(cli_points *points, lcdc_bench *bench)
{
    json_t *list = json_array();
    LCDC_EACH (point, *points) {
        lcdc_buffer command = {0};
        LCDC_EACH (word, point->words) {
            lcdc_buffer_format(&command, "%s %s", word == point->words.items ? "lcdcheck" : "",
                               lcdc_say_for_shell("%s", *word).text);
        }
        json_array_append_new(list, json_pack("{so ss so so}", "values", point->values, "verdict",
                                              point->verdict, "cause", lcdc_json_text(point->cause),
                                              "command", lcdc_json_text(lcdc_buffer_text(&command))));
        if (bench != NULL) {
            lcdc_bench_add_corner(bench, &(lcdc_corner){point->name,
                                                        point->status == CLI_PASS ? LCDC_PASS : LCDC_FAIL,
                                                        true, point->cause, true});
        }
        if (bench != NULL && point == point_to_report(points)) {
            lcdc_bench_note(bench, LCDC_NOTE_REMARK, "sweep",
                            "this report is of %s, the first of %zu points%s", point->name, points->count,
                            point->status == CLI_PASS ? "" : " to fail");
            lcdc_bench_note(bench, LCDC_NOTE_REMARK, "to repeat", "%s", command.bytes);
        }
        lcdc_buffer_free(&command);
    }
    if (bench != NULL && points->count > 0) {
        lcdc_bench_attach(bench, "sweep", json_incref(list));
    }
    json_decref(list);
}
