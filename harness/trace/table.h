/* A CSV file while it is read. csv.c reads the rows of all; each analyser whose header needs more than a
 * column of times and one for each channel has a dialect. */
#pragma once

#include "harness/trace/limits.h"
#include "harness/trace/recording.h"

#define LCDC_NO_COLUMN SIZE_MAX

#define LCDC_SAMPLES_MISSING                                                                             \
    "samples are missing before this line, and the time that they took is not recorded: capture in one " \
    "window or segment, and store every sample"

enum { LCDC_UNIT_SIZE = 64, LCDC_MAX_BUS_WIDTH = 64, LCDC_NO_NUMBERS = 1 };

typedef struct lcdc_column {
    const char *name; /* NULL for one that is no channel */
    unsigned width;
    unsigned radix; /* of a bus; 0 where only its values can tell, or LCDC_NO_NUMBERS */
} lcdc_column;

typedef struct lcdc_table {
    char delimiter;
    size_t column_count;
    lcdc_column columns[LCDC_TRACE_MAX_COLUMNS + 1];
    size_t time_column;        /* with LCDC_NO_COLUMN, each row is one sample */
    char unit[LCDC_UNIT_SIZE]; /* of the times; "" where the header gives none */
    const char *time_heading;
    bool counts_samples;
    bool on_chip;         /* X on every pin is a sample that was not stored */
    const char *channels; /* sigrok: the names that a comment gave, or NULL */
    const struct lcdc_dialect *dialect;
    lcdc_lexeme cells[LCDC_TRACE_MAX_COLUMNS + 1]; /* of the present row */
    size_t cell_count;
    uint64_t rows; /* of samples so far */
    bool gap;      /* a row without levels has come after some */
    int exponent;  /* a time counts tick_digits * 10^exponent ps */
    uint64_t tick_digits, tick_fs;
    lcdc_time shift, now;
} lcdc_table;

typedef enum lcdc_row_kind { LCDC_ROW_SAMPLE, LCDC_ROW_OTHER, LCDC_ROW_BAD } lcdc_row_kind;

typedef struct lcdc_dialect {
    /* Sees each line up to the header, split into cells. If this is the header, it calls
     * lcdc_table_take_names() and says what the times are. It may put the line back, if that is the first
     * sample. */
    bool (*is_header)(lcdc_table *table, lcdc_recording *recording, char *line);
    /* Optional: what the present row is. LCDC_ROW_BAD comes with an error. */
    lcdc_row_kind (*judge_row)(lcdc_table *table, lcdc_error *error);
} lcdc_dialect;

extern const lcdc_dialect lcdc_ila_dialect, lcdc_signaltap_dialect, lcdc_sigrok_dialect;

/* `line` ends with a newline. Empty cells at the end do not count. */
void lcdc_table_split(lcdc_table *table, const char *line);

/* Splits the next row of those that the scanner holds already, without taking it. `*next` starts as NULL. */
bool lcdc_table_peek(lcdc_table *table, const lcdc_recording *recording, const char **next);

/* Makes the present cells the names of the columns. */
void lcdc_table_take_names(lcdc_table *table, lcdc_recording *recording, size_t time_column);

/* Finds the columns that hold a bus, and the radix of each that has none, by its name and its first values.
 */
void lcdc_table_find_buses(lcdc_table *table, lcdc_recording *recording);

/* "hex", "UNSIGNED", "16" and the like; 0 for anything else. */
unsigned lcdc_radix_named(lcdc_lexeme word);

/* The value of a bus as binary digits. */
bool lcdc_bus_digits(const lcdc_column *column, lcdc_lexeme cell, char digits[LCDC_MAX_BUS_WIDTH + 1],
                     lcdc_error *error);

/* After the header of a VCD: false if an on-chip analyser wrote it, and nobody has said how long it takes for
 * its samples. */
bool lcdc_ila_check_vcd(lcdc_recording *recording, bool timescale_given, lcdc_error *error);
bool lcdc_signaltap_check_vcd(lcdc_recording *recording, bool timescale_given, lcdc_error *error);
