/* The CSV of sigrok-cli and PulseView. Its comments name the channels and the rate. Its header, which may be
 * missing, has those names or only each column's type, and a column of times is optional. */
#include <ctype.h>
#include <string.h>

#include "harness/trace/table.h"

/* It counts the first of s, ms, us and so on in which a sample takes at least 1. Release 0.5 drops the
 * fraction of that from each sample, and starts after one; later versions keep it, and start at 0. */
static uint64_t tick_fs_at(uint64_t hz, bool exact)
{
    uint64_t per_second = 1;
    while (per_second < hz) {
        per_second *= 1000;
    }
    return (uint64_t)LCDC_S * LCDC_FS_PER_PS / (exact ? per_second : per_second / hz * hz);
}

static bool is_time_heading(lcdc_lexeme cell)
{
    size_t tail = strlen("seconds");
    return lcdc_token_is(cell, "time") || lcdc_token_is(cell, "samples") ||
           (cell.length >= tail && strncasecmp(cell.text + cell.length - tail, "seconds", tail) == 0);
}

/* "; Channels (6/8): E, RS, ...", which a spreadsheet may have saved with its own quotes and separators. */
static void take_channels(lcdc_table *table, lcdc_recording *recording, const char *line)
{
    const char *comment = lcdc_arena_slice(&recording->arena, line, strcspn(line, "\n"));
    const char *lead = strcasestr(comment, "channels (");
    const char *colon = lead != NULL ? strchr(lead, ':') : NULL;
    char *names = colon != NULL ? lcdc_arena_alloc(&recording->arena, strlen(colon) + 1) : NULL;
    for (size_t index = 0; names != NULL && colon[index] != '\0'; index++) {
        char letter = colon[index + 1];
        names[index] = (char)(letter == '\0'                   ? '\n'
                              : strchr(";\t|", letter) != NULL ? ','
                              : letter == '"'                  ? ' '
                                                               : letter);
    }
    table->channels = names != NULL ? names : table->channels;
}

/* Puts the comment's names in the place of the present cells. Returns whether those had one more, for the
 * times. */
static bool use_channels(lcdc_table *table, lcdc_recording *recording)
{
    size_t cells = table->cell_count;
    char delimiter = table->delimiter;
    table->delimiter = ',';
    lcdc_table_split(table, table->channels);
    bool timed = cells > table->cell_count;
    if (timed) {
        lcdc_table_split(table, lcdc_arena_format(&recording->arena, "time,%s", table->channels));
    }
    table->delimiter = delimiter;
    return timed;
}

static bool is_header(lcdc_table *table, lcdc_recording *recording, char *line)
{
    const char *first = line + strspn(line, "\" ");
    if (*first == ';' && table->delimiter == ',') {
        take_channels(table, recording, line);
    }
    if (table->channels == NULL || *first == ';' || table->cell_count < 3) {
        return false;
    }
    for (size_t column = 0; column < table->cell_count; column++) {
        if (table->cells[column].length > strlen("time") &&
            strncasecmp(table->cells[column].text, "time", strlen("time")) == 0) {
            return false; /* it has been given a unit, which makes it a plain header */
        }
    }
    lcdc_lexeme last = table->cells[table->cell_count - 1];
    bool headless = isdigit((unsigned char)*first) && (lcdc_token_is(last, "0") || lcdc_token_is(last, "1"));
    size_t time = 0;
    while (time < table->cell_count && !is_time_heading(table->cells[time])) {
        time++;
    }
    bool timed = time < table->cell_count;
    bool by_sample = timed && lcdc_token_is(table->cells[time], "samples");
    if ((headless || lcdc_token_is(table->cells[timed], "logic")) && (!timed || time == 0)) {
        timed = use_channels(table, recording);
        time = 0;
    }
    lcdc_table_take_names(table, recording, timed ? time : LCDC_NO_COLUMN);
    table->counts_samples = !timed || by_sample;
    recording->scanner.at = headless ? line : recording->scanner.at;
    if (!table->counts_samples && recording->tick_fs == 0 && recording->rate_hz > 0) {
        const char *next = NULL;
        bool exact = lcdc_table_peek(table, recording, &next) && time < table->cell_count &&
                     lcdc_token_is(table->cells[time], "0");
        recording->tick_fs = tick_fs_at(recording->rate_hz, exact);
    }
    return true;
}

const lcdc_dialect lcdc_sigrok_dialect = {is_header, NULL};
