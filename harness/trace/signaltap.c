/* Quartus's SignalTap. Unless a period is typed in when it exports, it writes each sample as one nanosecond.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "harness/trace/table.h"

#define HEADING "time unit:"

/* It has each bus both whole, as name[7..0] in the radix of its window, and as bits. */
static void drop_whole_buses(lcdc_table *table)
{
    for (size_t whole = 1; whole < table->column_count; whole++) {
        const char *name = table->columns[whole].name;
        const char *bracket = name != NULL ? strrchr(name, '[') : NULL;
        size_t stem = name == NULL ? 0 : bracket != NULL ? (size_t)(bracket - name) : strlen(name);
        bool is_bus = name != NULL && (bracket == NULL || strstr(bracket, "..") != NULL);
        const char *bit = whole + 1 < table->column_count ? table->columns[whole + 1].name : NULL;
        if (is_bus && bit != NULL && strncmp(bit, name, stem) == 0 && bit[stem] == '[' &&
            strstr(bit + stem, "..") == NULL) {
            table->columns[whole].name = NULL;
        }
    }
}

/* Between its first two rows; 0 if it does not show. */
static uint64_t first_step_fs(lcdc_table *table, const lcdc_recording *recording)
{
    uint64_t unit_fs = 0;
    uint64_t times[2] = {0}; /* in thousandths, and without their signs */
    size_t count = 0;
    for (const char *next = NULL; count < 2 && lcdc_table_peek(table, recording, &next);) {
        const char *text = table->cells[0].text;
        count += lcdc_scan_decimal(text + (*text == '-'), 3, UINT64_MAX, &times[count]) != NULL;
    }
    uint64_t step = times[1] > times[0] ? times[1] - times[0] : times[0] - times[1];
    return count == 2 && lcdc_parse_timescale(table->unit, &unit_fs, NULL)
               ? lcdc_scale_down(step, unit_fs, 1000)
               : 0;
}

static bool is_header(lcdc_table *table, lcdc_recording *recording, char *line)
{
    (void)line;
    lcdc_lexeme first = table->cells[0];
    if (table->cell_count < 3 || first.length <= strlen(HEADING) ||
        strncasecmp(first.text, HEADING, strlen(HEADING)) != 0) {
        return false;
    }
    snprintf(table->unit, sizeof table->unit, "%.*s", (int)(first.length - strlen(HEADING)),
             first.text + strlen(HEADING));
    memmove(table->unit, table->unit + strspn(table->unit, " "),
            strlen(table->unit + strspn(table->unit, " ")) + 1);
    lcdc_table_take_names(table, recording, 0);
    drop_whole_buses(table);
    uint64_t step_fs = first_step_fs(table, recording);
    table->counts_samples = step_fs <= (uint64_t)LCDC_NS * LCDC_FS_PER_PS;
    if (!table->counts_samples && recording->tick_fs == 0) {
        recording->resolution = (lcdc_time)(step_fs / LCDC_FS_PER_PS);
    }
    return true;
}

/* Rows of X stand where its memory was not filled, or a storage qualifier left samples out. */
static lcdc_row_kind judge_row(lcdc_table *table, lcdc_error *error)
{
    bool empty = true;
    for (size_t column = 1; column < table->cell_count; column++) {
        empty &= strspn(table->cells[column].text, "Xx") + 1 >= table->cells[column].length &&
                 strchr("Xx", table->cells[column].text[0]) != NULL;
    }
    if (!empty && table->gap) {
        lcdc_error_set(error, "samples are missing before this row, and the time that they took is not "
                              "recorded: capture in one segment, with no storage qualifier");
        return LCDC_ROW_BAD;
    }
    table->gap = empty && table->rows > 0;
    return empty ? LCDC_ROW_OTHER : LCDC_ROW_SAMPLE;
}

const lcdc_dialect lcdc_signaltap_dialect = {is_header, judge_row};

bool lcdc_signaltap_check_vcd(lcdc_recording *recording, bool timescale_given, lcdc_error *error)
{
    const lcdc_scanner *scanner = &recording->scanner;
    if (!recording->from_quartus || timescale_given) {
        return true;
    }
    /* With its clock among the signals, it has a time for each half of every sample. */
    uint64_t times[3] = {0};
    size_t count = 0;
    for (const char *at = scanner->at; count < 3 && at + 1 < scanner->end; at++) {
        if (at[0] == '\n' && at[1] == '#') {
            times[count++] = strtoull(at + 2, NULL, 10);
        }
    }
    return count < 3 || times[2] <= times[1] ||
           lcdc_scale_down(times[2] - times[1], recording->tick_fs, LCDC_FS_PER_PS) > (uint64_t)LCDC_NS ||
           lcdc_fail(error,
                     "SignalTap wrote this with its default of 1 ns a sample. Export it again with the "
                     "period of its clock, or scale the times: --timescale 20ps makes a sample 20 ns");
}
