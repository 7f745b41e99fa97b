/* A logic analyser's table: a column of times, a column per channel, and a row per change or sample. */
#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "harness/base/matching.h"
#include "harness/base/units.h"
#include "harness/bench/bench.h"
#include "harness/trace/feed.h"
#include "harness/trace/table.h"
#include "models/words.h"

enum { NUMBER_SIZE = LCDC_UNIT_SIZE, TITLE_SIZE = 512 };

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
void lcdc_table_split(lcdc_table *table, const char *line)
{
    size_t count = 0;
    table->cell_count = 0;
    for (const char *at = line; count <= LCDC_TRACE_MAX_COLUMNS; at++) {
        const char *start = at;
        /* Vivado's ILA escapes nothing, so a quote in quotes is three. */
        at += *at == '"' && strncmp(at, "\"\"\"", 3) == 0 && (at[3] == table->delimiter || at[3] == '\n') ? 3
                                                                                                          : 0;
        for (bool quoted = false; *at != '\n' && (quoted || *at != table->delimiter); at++) {
            quoted ^= *at == '"';
        }
        table->cells[count++] = trimmed(start, at);
        table->cell_count = table->cells[count - 1].length > 0 ? count : table->cell_count;
        if (*at == '\n') {
            break;
        }
    }
}

bool lcdc_table_peek(lcdc_table *table, const lcdc_recording *recording, const char **next)
{
    const lcdc_scanner *scanner = &recording->scanner;
    for (*next = *next != NULL ? *next : scanner->at; *next < scanner->end;) {
        const char *end = memchr(*next, '\n', (size_t)(scanner->end - *next));
        if (end == NULL) {
            break;
        }
        lcdc_table_split(table, *next);
        *next = end + 1;
        if (table->cell_count > 0) {
            return true;
        }
    }
    return false;
}

/* ---- The header ---- */

void lcdc_table_take_names(lcdc_table *table, lcdc_recording *recording, size_t time_column)
{
    table->column_count = table->cell_count;
    table->time_column = time_column;
    for (size_t column = 0; column < table->cell_count; column++) {
        const char *name =
            lcdc_arena_slice(&recording->arena, table->cells[column].text, table->cells[column].length);
        table->time_heading = column == time_column ? name : table->time_heading;
        table->columns[column] = (lcdc_column){column != time_column && name[0] != '\0' ? name : NULL, 1, 0};
    }
}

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

static bool is_plain_header(lcdc_table *table, lcdc_recording *recording, char *line)
{
    (void)line;
    /* A title such as "Time, 12:00" has too few cells for an LCD's pins. */
    for (size_t column = 0; table->cell_count > 2 && column < table->cell_count; column++) {
        if (is_time_heading(table->cells[column], table->unit)) {
            table->counts_samples =
                table->unit[0] == '\0' && tolower((unsigned char)table->cells[column].text[0]) == 's';
            lcdc_table_take_names(table, recording, column);
            return true;
        }
    }
    return false;
}

/* Names with no times among them, over a row of levels. */
static bool is_timeless_header(lcdc_table *table, lcdc_recording *recording, char *line)
{
    size_t names = table->cell_count;
    const char *next = NULL;
    bool fits = names > 2 && isalpha((unsigned char)table->cells[0].text[0]) &&
                lcdc_table_peek(table, recording, &next) && table->cell_count == names;
    for (size_t column = 0; fits && column < names; column++) {
        fits = table->cells[column].length == 1 && strchr("01", table->cells[column].text[0]) != NULL;
    }
    if (fits) {
        lcdc_table_split(table, line);
        lcdc_table_take_names(table, recording, LCDC_NO_COLUMN);
        table->counts_samples = true;
    }
    return fits;
}

static bool is_header(lcdc_table *table, lcdc_recording *recording, char *line)
{
    static const lcdc_dialect plain = {is_plain_header, NULL};
    static const lcdc_dialect timeless = {is_timeless_header, NULL};
    static const lcdc_dialect *const dialects[] = {&lcdc_ila_dialect, &lcdc_signaltap_dialect,
                                                   &lcdc_sigrok_dialect, &plain, &timeless};
    for (size_t index = 0; index < LCDC_COUNT(dialects); index++) {
        for (const char *delimiter = ",;\t|"; *delimiter != '\0'; delimiter++) {
            table->delimiter = *delimiter;
            table->unit[0] = '\0';
            table->dialect = dialects[index];
            lcdc_table_split(table, line);
            if (table->dialect->is_header(table, recording, line)) {
                return true;
            }
        }
    }
    return false;
}

static bool set_unit(lcdc_table *table, lcdc_recording *recording, lcdc_error *error)
{
    if (table->counts_samples && recording->tick_fs == 0 && recording->rate_hz == 0) {
        return lcdc_fail(error, "this file counts samples, and does not say how long one takes: add that, as "
                                "in --timescale 10ns");
    }
    if (table->counts_samples) {
        recording->tick_fs = recording->tick_fs != 0 ? recording->tick_fs
                                                     : (uint64_t)LCDC_S * LCDC_FS_PER_PS / recording->rate_hz;
        recording->resolution = (lcdc_time)lcdc_scale_up(recording->tick_fs, 1, LCDC_FS_PER_PS);
    }
    if (recording->tick_fs == 0 && table->unit[0] == '\0') {
        return lcdc_fail(error, "the column '%.40s' has no unit; say what it counts, as in --timescale 1s",
                         table->time_heading);
    }
    if (recording->tick_fs == 0 && !lcdc_parse_timescale(table->unit, &recording->tick_fs, error)) {
        return false;
    }
    table->tick_fs = recording->tick_fs;
    table->exponent = -3;
    for (table->tick_digits = recording->tick_fs; table->tick_digits % 10 == 0; table->tick_digits /= 10) {
        table->exponent++;
    }
    return true;
}

static bool is_repeated(const lcdc_table *table, size_t column)
{
    for (size_t other = 0; other < table->column_count; other++) {
        if (other != column && table->columns[other].name != NULL &&
            strcmp(table->columns[other].name, table->columns[column].name) == 0) {
            return true;
        }
    }
    return false;
}

static bool add_channels(lcdc_table *table, lcdc_recording *recording, lcdc_error *error)
{
    if (table->column_count > LCDC_TRACE_MAX_COLUMNS) {
        return lcdc_fail(error, "more than the limit of %d columns", LCDC_TRACE_MAX_COLUMNS);
    }
    recording->net_count = table->column_count;
    lcdc_table_find_buses(table, recording);
    for (size_t column = 0; column < table->column_count; column++) {
        const lcdc_column *own = &table->columns[column];
        if (own->name == NULL) {
            continue;
        }
        /* A scope tells two columns of one name apart. */
        const char *scope =
            is_repeated(table, column) ? lcdc_arena_format(&recording->arena, "column%zu", column + 1) : "";
        if (!lcdc_recording_add_signal(recording, scope, own->name, own->width, column, error)) {
            return false;
        }
    }
    return true;
}

static bool read_header(void *context, lcdc_recording *recording, lcdc_error *error)
{
    lcdc_table *table = context;
    lcdc_scanner *scanner = &recording->scanner;
    recording->sampled = true;
    lcdc_scanner_use_lines(scanner);
    int titles = 0;
    for (size_t length = 1; length > 0 && titles <= LCDC_TRACE_MAX_TITLE_LINES;) {
        char *line = NULL;
        if (!lcdc_scanner_line(scanner, &line, &length, error)) {
            return false;
        }
        if (length > 0 && is_header(table, recording, line)) {
            bool good = set_unit(table, recording, error) && add_channels(table, recording, error);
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
static bool is_own_unit(const lcdc_table *table, lcdc_lexeme text)
{
    char copy[NUMBER_SIZE];
    snprintf(copy, sizeof copy, "%.*s", LCDC_SHOWN(text));
    copy[strcspn(copy, "])")] = '\0';
    const char *unit = copy + strspn(copy, " [(");
    uint64_t tick_fs = 0;
    return !isdigit((unsigned char)unit[0]) && lcdc_parse_timescale(unit, &tick_fs, NULL) &&
           tick_fs == table->tick_fs;
}

/* Gives the number a decimal point. "1,250" is refused where times are not in seconds: it may be 1250. */
static bool copy_number(const lcdc_table *table, lcdc_lexeme cell, char number[NUMBER_SIZE],
                        lcdc_error *error)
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
    bool grouped = table->exponent < 12 && strlen(comma) == 4 && strspn(comma + 1, "0123456789") == 3 &&
                   comma - number <= 3 && number[0] != '0';
    if (grouped || strchr(number, '.') != NULL || strchr(comma + 1, ',') != NULL) {
        return lcdc_fail(error, "the time '%s' is ambiguous: write it with a decimal point and no separators",
                         number);
    }
    *comma = '.';
    return true;
}

static bool parse_time(const lcdc_table *table, lcdc_lexeme cell, lcdc_time *time, lcdc_error *error)
{
    static const char minus_sign[] = "\u2212";
    char number[NUMBER_SIZE];
    if (!copy_number(table, cell, number, error)) {
        return false;
    }
    size_t minus = number[0] == '-' ? 1 : lcdc_starts_with(number, minus_sign) ? strlen(minus_sign) : 0;
    const char *digits = number + minus + (number[0] == '+');
    /* A unit that is a power of ten, as nearly all are, is read exactly; any other to a thousandth of itself.
     */
    bool decimal = table->tick_digits == 1;
    uint64_t value = 0;
    const char *end = lcdc_scan_decimal(digits, decimal ? table->exponent : 3, UINT64_MAX, &value);
    value = decimal ? value : lcdc_scale_down(value, table->tick_fs, UINT64_C(1000) * LCDC_FS_PER_PS);
    if (end != NULL ? *end != '\0' && !is_own_unit(table, (lcdc_lexeme){end, strlen(end)})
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

static bool take_levels(const lcdc_table *table, lcdc_feed *feed, lcdc_error *error)
{
    for (size_t column = 0; column < table->column_count; column++) {
        if (!lcdc_feed_watches(feed, column)) {
            continue;
        }
        lcdc_lexeme cell = column < table->cell_count ? table->cells[column] : (lcdc_lexeme){"", 0};
        const lcdc_column *own = &table->columns[column];
        if (own->width > 1) {
            char digits[LCDC_MAX_BUS_WIDTH + 1] = "";
            if (!lcdc_bus_digits(own, cell, digits, error) ||
                !lcdc_feed_change(feed, column, (lcdc_lexeme){digits, own->width}, error)) {
                return false;
            }
            continue;
        }
        lcdc_lexeme level = cell.length == 1 ? cell : plain_level(cell);
        if (level.length != 1 || !lcdc_feed_change(feed, column, level, NULL)) {
            return lcdc_fail(error, "column %zu has '%.*s' where 0 or 1 belongs", column + 1,
                             LCDC_SHOWN(cell));
        }
    }
    return true;
}

static bool is_unstored(const lcdc_table *table, const lcdc_feed *feed)
{
    bool empty = table->on_chip;
    for (size_t column = 0; empty && column < table->column_count; column++) {
        empty = !lcdc_feed_watches(feed, column) ||
                (column < table->cell_count && tolower((unsigned char)table->cells[column].text[0]) == 'x');
    }
    return empty;
}

static bool take_row(lcdc_table *table, lcdc_feed *feed, lcdc_error *error)
{
    bool timed = table->time_column != LCDC_NO_COLUMN;
    lcdc_row_kind kind =
        table->dialect->judge_row != NULL ? table->dialect->judge_row(table, error) : LCDC_ROW_SAMPLE;
    if (kind != LCDC_ROW_SAMPLE) {
        return kind == LCDC_ROW_OTHER;
    }
    if (is_unstored(table, feed)) {
        table->gap = table->rows > 0;
        return true;
    }
    if (table->gap) {
        return lcdc_fail(error, LCDC_SAMPLES_MISSING);
    }
    if (table->cell_count > table->column_count || (timed && table->cell_count <= table->time_column)) {
        bool split_time = table->delimiter == ',' && table->cell_count == table->column_count + 1;
        return lcdc_fail(error, "this row has %zu cells, and the header %zu%s", table->cell_count,
                         table->column_count,
                         split_time ? "; a decimal comma needs semicolons between the cells" : "");
    }
    lcdc_time time =
        timed ? 0 : (lcdc_time)(lcdc_scale_down(table->rows, table->tick_fs, LCDC_FS_PER_PS) & INT64_MAX);
    if (timed && !parse_time(table, table->cells[table->time_column], &time, error)) {
        return false;
    }
    if (table->rows == 0 && time < 0) {
        table->shift = -time;
        lcdc_bench_note(feed->bench, LCDC_NOTE_SETUP, "times",
                        "count from the first row, %s before the capture's zero",
                        lcdc_say_time(table->shift).text);
    }
    time += table->shift;
    if (timed && table->rows > 0 && time < table->now) {
        return lcdc_fail(error, "time runs backwards, by %s to %.*s", lcdc_say_time(table->now - time).text,
                         LCDC_SHOWN(table->cells[table->time_column]));
    }
    if (!take_levels(table, feed, error) || !lcdc_feed_commit(feed, time, error)) {
        return false;
    }
    table->rows++;
    table->now = time;
    return true;
}

/* A blank row, a comment, or a row of units under the header. A spreadsheet's #VALUE! is no comment. */
static bool holds_no_sample(const lcdc_table *table)
{
    if (table->cell_count == 0) {
        return true;
    }
    lcdc_lexeme first = table->cells[0];
    if (first.length > 0 && first.text[0] == '#' &&
        (table->cell_count < table->column_count || first.text[1] == ' ')) {
        return true;
    }
    return table->rows == 0 && table->time_column < table->cell_count &&
           is_own_unit(table, table->cells[table->time_column]);
}

static bool play(void *context, lcdc_recording *recording, lcdc_playback *playback, lcdc_error *error)
{
    lcdc_table *table = context;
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
        lcdc_table_split(table, line);
        if (holds_no_sample(table)) {
            continue;
        }
        if (table->cell_count < table->column_count && lcdc_scanner_is_stump(scanner, scanner->at)) {
            playback->ending = LCDC_FILE_CUT;
        } else if (!take_row(table, playback->feed, error)) {
            lcdc_scanner_place(scanner, error);
            return false;
        } else if (reported != scanner->refills) {
            reported = scanner->refills;
            bool go_on = lcdc_progress_update(playback->progress, "reading", table->now,
                                              lcdc_text_fraction(scanner->stream));
            playback->ending = go_on ? LCDC_FILE_WHOLE : LCDC_FILE_STOPPED;
        }
    }
    playback->end = table->now;
    return true;
}

const lcdc_waveform_format lcdc_csv_format = {sizeof(lcdc_table), read_header, play, NULL};
