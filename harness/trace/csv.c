/* A logic analyser's table: a column of times, a column per channel, and a row per change or sample. */
#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "harness/base/units.h"
#include "harness/bench/bench.h"
#include "harness/trace/feed.h"
#include "harness/trace/limits.h"
#include "models/words.h"

enum { NUMBER_SIZE = 64, TITLE_SIZE = 512 };

typedef struct table {
    char delimiter;
    size_t columns, time_column;
    int exponent; /* a time counts tick_digits * 10^exponent ps */
    uint64_t tick_digits, tick_fs;
    lcdc_lexeme cells[LCDC_TRACE_MAX_COLUMNS + 1]; /* of the present row */
    size_t cell_count;
    bool started;
    lcdc_time shift, now;
} table;

static lcdc_lexeme trimmed(const char *from, const char *to)
{
    while (from < to && (lcdc_is_blank(*from) || *from == '"')) {
        from++;
    }
    while (to > from && (lcdc_is_blank(to[-1]) || to[-1] == '"')) {
        to--;
    }
    return (lcdc_lexeme){from, (size_t)(to - from)};
}

/* Empty cells at the end do not count. One cell more than the limit stands for any number more. */
static void split_row(table *state, const char *line)
{
    size_t count = 0;
    state->cell_count = 0;
    for (const char *at = line; count <= LCDC_TRACE_MAX_COLUMNS; at++) {
        const char *start = at;
        for (bool quoted = false; *at != '\n' && (quoted || *at != state->delimiter); at++) {
            quoted ^= *at == '"';
        }
        state->cells[count++] = trimmed(start, at);
        state->cell_count = state->cells[count - 1].length > 0 ? count : state->cell_count;
        if (*at == '\n') {
            break;
        }
    }
}

/* ---- The header ---- */

/* "Time [s]", "time(us)", "Time_ns" or "Sample". `unit` is empty where there is none. */
static bool is_time_heading(lcdc_lexeme cell, char unit[NUMBER_SIZE])
{
    static const char *const headings[] = {"timestamp", "time", "sample", "t"};
    char text[NUMBER_SIZE];
    snprintf(text, sizeof text, "%.*s", LCDC_SHOWN(cell));
    for (size_t index = 0; index < LCDC_COUNT(headings); index++) {
        size_t length = strlen(headings[index]);
        if (strncasecmp(text, headings[index], length) != 0 || isalnum((unsigned char)text[length])) {
            continue;
        }
        const char *rest = text + length + strspn(text + length, " _/[(");
        snprintf(unit, NUMBER_SIZE, "%.*s", (int)strcspn(rest, "])"), rest);
        uint64_t tick_fs = 0;
        if (unit[0] == '\0' ? length > 1 : lcdc_parse_timescale(unit, &tick_fs, NULL)) {
            return true;
        }
    }
    return false;
}

static bool is_header(table *state, const char *line, char unit[NUMBER_SIZE])
{
    for (const char *delimiter = ",;\t|"; *delimiter != '\0'; delimiter++) {
        state->delimiter = *delimiter;
        split_row(state, line);
        /* A title such as "Time, 12:00" has too few cells for an LCD's pins. */
        for (size_t column = 0; state->cell_count > 2 && column < state->cell_count; column++) {
            if (is_time_heading(state->cells[column], unit)) {
                state->time_column = column;
                state->columns = state->cell_count;
                return true;
            }
        }
    }
    return false;
}

static bool set_unit(table *state, lcdc_recording *recording, lcdc_lexeme heading, const char *unit,
                     lcdc_error *error)
{
    if (recording->tick_fs == 0 && unit[0] == '\0') {
        return lcdc_fail(error, "the column '%.*s' has no unit; say what it counts, as in --timescale 1s",
                         LCDC_SHOWN(heading));
    }
    if (recording->tick_fs == 0 && !lcdc_parse_timescale(unit, &recording->tick_fs, error)) {
        return false;
    }
    state->tick_fs = recording->tick_fs;
    state->exponent = -3;
    for (state->tick_digits = recording->tick_fs; state->tick_digits % 10 == 0; state->tick_digits /= 10) {
        state->exponent++;
    }
    return true;
}

static bool is_repeated(const table *state, size_t column)
{
    lcdc_lexeme name = state->cells[column];
    for (size_t other = 0; other < state->columns; other++) {
        if (other != column && state->cells[other].length == name.length &&
            memcmp(state->cells[other].text, name.text, name.length) == 0) {
            return true;
        }
    }
    return false;
}

static bool add_channels(const table *state, lcdc_recording *recording, lcdc_error *error)
{
    if (state->columns > LCDC_TRACE_MAX_COLUMNS) {
        return lcdc_fail(error, "more than the limit of %d columns", LCDC_TRACE_MAX_COLUMNS);
    }
    recording->net_count = state->columns;
    for (size_t column = 0; column < state->columns; column++) {
        lcdc_lexeme name = state->cells[column];
        if (column == state->time_column || name.length == 0) {
            continue;
        }
        /* A scope tells two columns of one name apart. */
        const char *scope =
            is_repeated(state, column) ? lcdc_arena_format(&recording->arena, "column%zu", column + 1) : "";
        if (!lcdc_recording_add_signal(recording, scope,
                                       lcdc_arena_slice(&recording->arena, name.text, name.length), 1, column,
                                       error)) {
            return false;
        }
    }
    return true;
}

static bool read_header(void *context, lcdc_recording *recording, lcdc_error *error)
{
    table *state = context;
    lcdc_scanner *scanner = &recording->scanner;
    recording->sampled = true;
    lcdc_scanner_use_lines(scanner);
    int titles = 0;
    for (size_t length = 1; length > 0 && titles <= LCDC_TRACE_MAX_TITLE_LINES;) {
        char *line = NULL;
        char unit[NUMBER_SIZE];
        if (!lcdc_scanner_line(scanner, &line, &length, error)) {
            return false;
        }
        if (length > 0 && is_header(state, line, unit)) {
            bool good = set_unit(state, recording, state->cells[state->time_column], unit, error) &&
                        add_channels(state, recording, error);
            return good || (lcdc_scanner_place(scanner, error), false);
        }
        char title[TITLE_SIZE];
        snprintf(title, sizeof title, "%.*s", (int)length, line);
        lcdc_recording_read_remark(recording, title);
        titles += trimmed(line, line + length).length > 0;
    }
    return lcdc_fail(error,
                     titles == 0
                         ? "%s is empty"
                         : "%s is neither a VCD nor a CSV with a header such as 'Time [s],E,RS,D4,D5,D6,D7'",
                     lcdc_text_name(scanner->stream));
}

/* ---- The rows ---- */

/* "s" or "[s]", where the column counts seconds. */
static bool is_own_unit(const table *state, lcdc_lexeme text)
{
    char copy[NUMBER_SIZE];
    snprintf(copy, sizeof copy, "%.*s", LCDC_SHOWN(text));
    copy[strcspn(copy, "])")] = '\0';
    const char *unit = copy + strspn(copy, " [(");
    uint64_t tick_fs = 0;
    return !isdigit((unsigned char)unit[0]) && lcdc_parse_timescale(unit, &tick_fs, NULL) &&
           tick_fs == state->tick_fs;
}

/* Gives the number a decimal point. "1,250" is refused where times are not in seconds: it may be 1250. */
static bool copy_number(const table *state, lcdc_lexeme cell, char number[NUMBER_SIZE], lcdc_error *error)
{
    if (cell.length >= NUMBER_SIZE) {
        return lcdc_fail(error, "'%.*s...' is not a time", LCDC_SHOWN(cell));
    }
    memcpy(number, cell.text, cell.length);
    number[cell.length] = '\0';
    char *comma = strchr(number, ',');
    if (comma == NULL) {
        return true;
    }
    bool grouped = state->exponent < 12 && strlen(comma) == 4 && strspn(comma + 1, "0123456789") == 3 &&
                   comma - number <= 3 && number[0] != '0';
    if (grouped || strchr(number, '.') != NULL || strchr(comma + 1, ',') != NULL) {
        return lcdc_fail(error, "the time '%s' is ambiguous: write it with a decimal point and no separators",
                         number);
    }
    *comma = '.';
    return true;
}

static bool parse_time(const table *state, lcdc_lexeme cell, lcdc_time *time, lcdc_error *error)
{
    static const char minus_sign[] = "\u2212";
    char number[NUMBER_SIZE];
    if (!copy_number(state, cell, number, error)) {
        return false;
    }
    size_t minus = number[0] == '-'                                       ? 1
                   : strncmp(number, minus_sign, strlen(minus_sign)) == 0 ? strlen(minus_sign)
                                                                          : 0;
    const char *digits = number + minus + (number[0] == '+');
    /* A unit that is a power of ten, as nearly all are, is read exactly; any other to a thousandth of itself.
     */
    bool decimal = state->tick_digits == 1;
    uint64_t value = 0;
    const char *end = lcdc_scan_decimal(digits, decimal ? state->exponent : 3, UINT64_MAX, &value);
    value = decimal ? value : lcdc_scale_down(value, state->tick_fs, UINT64_C(1000) * LCDC_FS_PER_PS);
    if (end != NULL ? *end != '\0' && !is_own_unit(state, (lcdc_lexeme){end, strlen(end)})
                    : !isdigit((unsigned char)digits[0])) {
        return lcdc_fail(error, "'%s' is not a time%s", number,
                         strchr(number, ':') != NULL ? "; export relative times, not the time of day" : "");
    }
    *time = minus > 0 ? -(lcdc_time)(value & INT64_MAX) : (lcdc_time)(value & INT64_MAX);
    return (end != NULL && value <= LCDC_MAX_TIME) ||
           lcdc_fail(error, "time overflows: %s is past the limit of %s", number,
                     lcdc_say_time(LCDC_MAX_TIME).text);
}

/* A spreadsheet may have made 1 into 1.0, 1,00 or TRUE. */
static lcdc_lexeme plain_level(lcdc_lexeme cell)
{
    if (cell.length > 2 && strchr(".,", cell.text[1]) != NULL &&
        strspn(cell.text + 2, "0") >= cell.length - 2) {
        return (lcdc_lexeme){cell.text, 1};
    }
    if (lcdc_token_is(cell, "true") || lcdc_token_is(cell, "high")) {
        return (lcdc_lexeme){"1", 1};
    }
    return lcdc_token_is(cell, "false") || lcdc_token_is(cell, "low") ? (lcdc_lexeme){"0", 1} : cell;
}

static bool take_levels(const table *state, lcdc_feed *feed, lcdc_error *error)
{
    for (size_t column = 0; column < state->columns; column++) {
        if (!lcdc_feed_watches(feed, column)) {
            continue;
        }
        lcdc_lexeme cell = column < state->cell_count ? state->cells[column] : (lcdc_lexeme){"", 0};
        lcdc_lexeme level = cell.length == 1 ? cell : plain_level(cell);
        if (level.length != 1 || !lcdc_feed_change(feed, column, level, NULL)) {
            return lcdc_fail(error, "column %zu has '%.*s' where 0 or 1 belongs", column + 1,
                             LCDC_SHOWN(cell));
        }
    }
    return true;
}

static bool take_row(table *state, lcdc_feed *feed, lcdc_error *error)
{
    if (state->cell_count > state->columns || state->cell_count <= state->time_column) {
        bool split_time = state->delimiter == ',' && state->cell_count == state->columns + 1;
        return lcdc_fail(error, "this row has %zu cells, and the header %zu%s", state->cell_count,
                         state->columns,
                         split_time ? "; a decimal comma needs semicolons between the cells" : "");
    }
    lcdc_time time = 0;
    if (!parse_time(state, state->cells[state->time_column], &time, error)) {
        return false;
    }
    if (!state->started && time < 0) {
        state->shift = -time;
        lcdc_bench_note(feed->bench, LCDC_NOTE_SETUP, "times",
                        "count from the first row, %s before the capture's zero",
                        lcdc_say_time(state->shift).text);
    }
    time += state->shift;
    if (state->started && time < state->now) {
        return lcdc_fail(error, "time runs backwards, by %s to %.*s", lcdc_say_time(state->now - time).text,
                         LCDC_SHOWN(state->cells[state->time_column]));
    }
    if (!take_levels(state, feed, error) || !lcdc_feed_commit(feed, time, error)) {
        return false;
    }
    state->started = true;
    state->now = time;
    return true;
}

/* A blank row, a comment, or a row of units under the header. A spreadsheet's #VALUE! is no comment. */
static bool holds_no_sample(const table *state)
{
    if (state->cell_count == 0) {
        return true;
    }
    lcdc_lexeme first = state->cells[0];
    if (first.length > 0 && first.text[0] == '#' &&
        (state->cell_count < state->columns || first.text[1] == ' ')) {
        return true;
    }
    return !state->started && state->time_column < state->cell_count &&
           is_own_unit(state, state->cells[state->time_column]);
}

static bool play(void *context, lcdc_recording *recording, lcdc_playback *playback, lcdc_error *error)
{
    table *state = context;
    lcdc_scanner *scanner = &recording->scanner;
    for (uint64_t reported = UINT64_MAX; playback->ending == LCDC_FILE_WHOLE;) {
        char *line = NULL;
        size_t length = 0;
        if (!lcdc_scanner_line(scanner, &line, &length, error)) {
            return false;
        }
        if (length == 0) {
            break;
        }
        split_row(state, line);
        if (holds_no_sample(state)) {
            continue;
        }
        if (state->cell_count < state->columns && lcdc_scanner_is_stump(scanner, scanner->at)) {
            playback->ending = LCDC_FILE_CUT;
        } else if (!take_row(state, playback->feed, error)) {
            lcdc_scanner_place(scanner, error);
            return false;
        } else if (reported != scanner->refills) {
            reported = scanner->refills;
            bool go_on = lcdc_progress_update(playback->progress, "reading", state->now,
                                              lcdc_text_fraction(scanner->stream));
            playback->ending = go_on ? LCDC_FILE_WHOLE : LCDC_FILE_STOPPED;
        }
    }
    playback->end = state->now;
    return true;
}

const lcdc_waveform_format lcdc_csv_format = {sizeof(table), read_header, play, NULL};
