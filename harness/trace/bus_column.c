/* A bus as one column of a CSV file, in any radix. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "harness/base/matching.h"
#include "harness/pins/names.h"
#include "harness/trace/table.h"

enum { SURVEYED_ROWS = 10000, TEXT_SIZE = 96 };

/* A cell without what marks its radix. */
typedef struct number {
    char digits[TEXT_SIZE];
    unsigned radix; /* 0 if nothing does */
    bool negative;
} number;

unsigned lcdc_radix_named(lcdc_lexeme word)
{
    char text[16] = "";
    for (size_t index = 0; index < word.length && index + 1 < sizeof text; index++) {
        text[index] = (char)tolower((unsigned char)word.text[index]);
    }
    return lcdc_word_among(text, "2 b bin binary")                     ? 2
           : lcdc_word_among(text, "8 o oct octal")                    ? 8
           : lcdc_word_among(text, "10 d dec decimal unsigned signed") ? 10
           : lcdc_word_among(text, "16 h hex hexadecimal")             ? 16
                                                                       : 0;
}

static number number_in(lcdc_lexeme cell, const lcdc_column *column)
{
    char text[TEXT_SIZE] = "";
    size_t length = 0;
    for (size_t index = 0; index < cell.length && length + 1 < sizeof text; index++) {
        if (strchr("_ ", cell.text[index]) == NULL) {
            text[length++] = (char)tolower((unsigned char)cell.text[index]);
        }
    }
    number value = {.negative = text[0] == '-'};
    const char *digits = text + value.negative;
    const char *tick = strchr(digits, '\'');
    /* 0B and 1B are also hexadecimal numbers, which have fewer digits. */
    bool binary = column->radix != 16 && length > (column->width > 0 ? column->width + 3 : 8) / 4;
    if (tick != NULL && tick[1] != '\0') {
        value.radix = lcdc_radix_named((lcdc_lexeme){tick + 1, 1});
        digits = tick + 2;
    } else if (length > 2 && digits[0] == '0' &&
               (digits[1] == 'x' || digits[1] == 'o' || (digits[1] == 'b' && binary))) {
        value.radix = digits[1] == 'x' ? 16 : digits[1] == 'o' ? 8 : 2;
        digits += 2;
    } else if (length > 1 && (text[length - 1] == 'h' || (text[length - 1] == 'b' && binary))) {
        value.radix = text[length - 1] == 'h' ? 16 : 2;
        text[length - 1] = '\0';
    }
    snprintf(value.digits, sizeof value.digits, "%s", digits);
    return value;
}

/* What the unmarked values of a column have shown. */
typedef struct survey {
    size_t shortest, longest;
    unsigned marked; /* the radix of the last value that had one */
    bool letters, above_one, padded, negative;
    unsigned long long most; /* read as decimal, if unmarked */
} survey;

static void observe(survey *seen, number value)
{
    size_t length = strlen(value.digits);
    if (length == 0 || strspn(value.digits, "0123456789abcdef") != length) {
        return;
    }
    seen->marked = value.radix != 0 ? value.radix : seen->marked;
    seen->shortest = seen->shortest == 0 || length < seen->shortest ? length : seen->shortest;
    seen->longest = length > seen->longest ? length : seen->longest;
    seen->letters |= strpbrk(value.digits, "abcdef") != NULL;
    seen->above_one |= strspn(value.digits, "01") != length;
    seen->padded |= length > 1 && value.digits[0] == '0';
    seen->negative |= value.negative;
    unsigned long long amount = strtoull(value.digits, NULL, 10);
    seen->most = amount > seen->most ? amount : seen->most;
}

/* Only what the values leave no doubt of. */
static unsigned radix_seen(const survey *seen, unsigned width)
{
    size_t hex_digits = width > 0 ? (width + 3) / 4 : 2;
    if (seen->marked != 0 || seen->letters) {
        return seen->marked != 0 ? seen->marked : 16;
    }
    if (!seen->above_one && (width > 0 ? seen->longest == width : seen->longest >= 4)) {
        return 2;
    }
    if (seen->padded) {
        return seen->shortest == hex_digits && seen->longest == hex_digits ? 16 : 0;
    }
    return seen->negative || (seen->longest > hex_digits && seen->above_one) ? 10 : 0;
}

/* "db[7:0]", "db[7..0] (hex)" */
static void read_heading(lcdc_column *column, lcdc_arena *arena)
{
    const char *name = column->name;
    const char *last = strrchr(name, name[strlen(name) - 1] == ']' ? '[' : '(');
    unsigned radix = last != NULL && isalpha((unsigned char)last[1])
                         ? lcdc_radix_named((lcdc_lexeme){last + 1, strcspn(last + 1, "])")})
                         : 0;
    if (radix != 0 && last > name) {
        column->radix = radix;
        name = column->name = lcdc_arena_slice(arena, name, (size_t)(last - name) - (last[-1] == ' '));
    }
    const char *bracket = strrchr(name, '[');
    char *end = NULL;
    long left = bracket != NULL ? strtol(bracket + 1, &end, 10) : -1;
    size_t sign = left >= 0 && end > bracket + 1 ? strspn(end, ":.") : 0;
    long right = sign > 0 ? strtol(end + sign, &end, 10) : -1;
    if (right >= 0 && strcmp(end, "]") == 0 && labs(left - right) < LCDC_MAX_BUS_WIDTH) {
        column->width = (unsigned)labs(left - right) + 1;
        column->name = lcdc_arena_format(arena, "%.*s[%ld:%ld]", (int)(bracket - name), name, left, right);
        return;
    }
    lcdc_name words;
    lcdc_name_split(name, &words);
    column->width = words.count > 0 && lcdc_word_among(words.words[words.count - 1], "db d data dat bus") &&
                            bracket == NULL
                        ? 0
                        : 1;
}

/* Of a bus whose name has no range: one bit, four or eight. */
static unsigned width_seen(const survey *seen, unsigned radix)
{
    if (seen->longest <= 1 && !seen->above_one) {
        return 1;
    }
    bool nibble = radix == 2 ? seen->longest <= 4 : radix == 10 ? seen->most < 16 : seen->longest == 1;
    return nibble ? 4 : 8;
}

void lcdc_table_find_buses(lcdc_table *table, lcdc_recording *recording)
{
    survey *seen = lcdc_arena_alloc(&recording->arena, table->column_count * sizeof *seen);
    bool any = false;
    for (lcdc_column *column = table->columns; column < table->columns + table->column_count; column++) {
        if (column->name != NULL) {
            read_heading(column, &recording->arena);
            column->radix = recording->radix != 0 ? recording->radix : column->radix;
            any |= column->width != 1;
        }
    }
    const char *next = NULL;
    for (size_t row = 0;
         any && seen != NULL && row < SURVEYED_ROWS && lcdc_table_peek(table, recording, &next); row++) {
        for (size_t index = 0; index < table->column_count && index < table->cell_count; index++) {
            if (table->columns[index].name != NULL && table->columns[index].width != 1) {
                observe(&seen[index], number_in(table->cells[index], &table->columns[index]));
            }
        }
    }
    for (size_t index = 0; seen != NULL && index < table->column_count; index++) {
        lcdc_column *column = &table->columns[index];
        column->radix = column->radix != 0 ? column->radix : radix_seen(&seen[index], column->width);
        column->width = column->width != 0 ? column->width : width_seen(&seen[index], column->radix);
    }
}

bool lcdc_bus_digits(const lcdc_column *column, lcdc_lexeme cell, char digits[LCDC_MAX_BUS_WIDTH + 1],
                     lcdc_error *error)
{
    if (column->radix == LCDC_NO_NUMBERS) {
        return lcdc_fail(error,
                         "%.100s is shown as text or fractions; set its radix to Hex, and export it again",
                         column->name);
    }
    number value = number_in(cell, column);
    size_t length = strlen(value.digits);
    unsigned radix = value.radix != 0     ? value.radix
                     : column->radix != 0 ? column->radix
                     : length == 1        ? 16
                                          : 0;
    const char *unknown = strpbrk(value.digits, "xzu");
    if (unknown != NULL && strspn(value.digits, "0123456789abcdefxzu") == length) {
        bool bits = length == column->width && strspn(value.digits, "01xzu") == length;
        memset(digits, *unknown, column->width);
        memcpy(digits, value.digits, bits ? length : 0);
        return true;
    }
    if (radix == 0 && length > 0) {
        return lcdc_fail(error,
                         "is '%.*s' in %.100s hexadecimal or decimal? Add --radix hex, dec, oct or bin",
                         LCDC_SHOWN(cell), column->name);
    }
    char *end = NULL;
    unsigned long long amount = strtoull(value.digits, &end, (int)radix);
    unsigned long long most = column->width < LCDC_MAX_BUS_WIDTH ? (1ULL << column->width) - 1 : UINT64_MAX;
    if (!isxdigit((unsigned char)value.digits[0]) || *end != '\0' ||
        amount > (value.negative ? most / 2 + 1 : most)) {
        return lcdc_fail(error, "'%.*s' in %.100s is no number of %u bits and radix %u", LCDC_SHOWN(cell),
                         column->name, column->width, radix);
    }
    amount = value.negative ? 0 - amount : amount;
    for (unsigned bit = 0; bit < column->width; bit++) {
        digits[column->width - 1 - bit] = (amount >> bit & 1U) != 0 ? '1' : '0';
    }
    return true;
}
