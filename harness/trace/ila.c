/* Vivado's Integrated Logic Analyzer. Its CSV and its VCD both count samples, whatever the VCD's timescale
 * says. */
#include <string.h>

#include "harness/trace/table.h"

enum { IN_BUFFER, IN_WINDOW, TRIGGER, FIRST_PROBE };

static bool is_radix_row(const lcdc_table *table)
{
    return table->cell_count > 0 && table->cells[0].length >= strlen("Radix") &&
           strncasecmp(table->cells[0].text, "Radix", strlen("Radix")) == 0;
}

static bool is_header(lcdc_table *table, lcdc_recording *recording, char *line)
{
    (void)line;
    if (table->cell_count <= FIRST_PROBE || !lcdc_token_is(table->cells[IN_BUFFER], "Sample in Buffer")) {
        return false;
    }
    bool has_trigger = lcdc_token_is(table->cells[TRIGGER], "TRIGGER");
    lcdc_table_take_names(table, recording, IN_BUFFER);
    table->columns[IN_WINDOW].name = NULL;
    table->columns[TRIGGER].name = has_trigger ? NULL : table->columns[TRIGGER].name;
    table->counts_samples = table->on_chip = true;
    const char *next = NULL;
    bool has_radices = lcdc_table_peek(table, recording, &next) && is_radix_row(table);
    for (size_t column = TRIGGER; has_radices && column < table->cell_count && column < table->column_count;
         column++) {
        unsigned radix = lcdc_radix_named(table->cells[column]);
        table->columns[column].radix = radix != 0 ? radix : LCDC_NO_NUMBERS;
    }
    return true;
}

static lcdc_row_kind judge_row(lcdc_table *table, lcdc_error *error)
{
    if (is_radix_row(table)) {
        return LCDC_ROW_OTHER;
    }
    if (table->rows > 0 && table->cell_count > IN_WINDOW && lcdc_token_is(table->cells[IN_WINDOW], "0")) {
        lcdc_error_set(error, LCDC_SAMPLES_MISSING);
        return LCDC_ROW_BAD;
    }
    return LCDC_ROW_SAMPLE;
}

const lcdc_dialect lcdc_ila_dialect = {is_header, judge_row};

bool lcdc_ila_check_vcd(lcdc_recording *recording, bool timescale_given, lcdc_error *error)
{
    const lcdc_signal *window = NULL;
    bool triggers = false;
    for (const lcdc_signal *signal = recording->signals.items;
         signal < recording->signals.items + recording->signals.count; signal++) {
        triggers |= strcmp(signal->name, "_TRIGGER") == 0;
        window = strcmp(signal->name, "_WINDOW") == 0 ? signal : window;
    }
    if (!triggers || window == NULL) {
        return true;
    }
    recording->window = window;
    recording->sampled = recording->on_chip = true;
    recording->resolution = (lcdc_time)lcdc_scale_up(recording->tick_fs, 1, LCDC_FS_PER_PS);
    return timescale_given || lcdc_fail(error, "Vivado's ILA wrote this, and its times count samples. Add "
                                               "the period of the ILA's clock, as in --timescale 10ns");
}
