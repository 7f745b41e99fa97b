/* Quartus's SignalTap. Unless a period is typed in when it exports, a sample is one second or one nanosecond.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "harness/trace/table.h"
#include "models/words.h"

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

static bool is_no_period(uint64_t fs)
{
    return fs <= (uint64_t)LCDC_NS * LCDC_FS_PER_PS || fs >= (uint64_t)LCDC_S * LCDC_FS_PER_PS;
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
    table->on_chip = true;
    drop_whole_buses(table);
    uint64_t step_fs = first_step_fs(table, recording);
    table->counts_samples = is_no_period(step_fs) || recording->tick_fs != 0;
    if (table->counts_samples) {
        table->time_column = LCDC_NO_COLUMN;
    } else {
        recording->resolution = (lcdc_time)(step_fs / LCDC_FS_PER_PS);
    }
    return true;
}

const lcdc_dialect lcdc_signaltap_dialect = {is_header, NULL};

/* Its first sample has a comment, which the VCD of Quartus's simulator lacks. Before that all is X but its
 * clock, and with the clock there is a time for each half of a sample. */
bool lcdc_signaltap_check_vcd(lcdc_recording *recording, bool timescale_given, lcdc_error *error)
{
    static const char mark[] = "(Start)";
    const char *first = recording->scanner.at;
    const char *start = memmem(first, (size_t)(recording->scanner.end - first), mark, strlen(mark));
    const char *time = start != NULL ? memrchr(first, '#', (size_t)(start - first)) : NULL;
    uint64_t step = time != NULL ? strtoull(time + 1, NULL, 10) : 0;
    if (!recording->from_quartus || step == 0) {
        return true;
    }
    unsigned steps = 1;
    for (const char *at = first + 1; at < time; at++) {
        steps = *at == '0' && lcdc_is_blank(at[-1]) ? 2 : steps;
    }
    /* Less than any period is what its times count. */
    if (timescale_given && recording->tick_fs >= (uint64_t)LCDC_NS * LCDC_FS_PER_PS) {
        recording->tick_fs /= steps;
        recording->times_a_tick = step;
        step = 1;
    }
    uint64_t period_fs = lcdc_scale_down(step, steps * recording->tick_fs, 1);
    recording->sampled = recording->on_chip = true;
    recording->resolution = (lcdc_time)lcdc_scale_up(period_fs, 1, LCDC_FS_PER_PS);
    /* Strobes of whole seconds get a warning of their own, but 1 ns would fail every window. */
    return timescale_given || recording->resolution > LCDC_NS ||
           lcdc_fail(error,
                     "SignalTap wrote this with %s a sample, so its times count samples. Add the period of "
                     "its clock, as in --timescale 20ns",
                     lcdc_say_time(recording->resolution).text);
}
