#include "harness/vector/words.h"

#include <string.h>
#include <strings.h>

#include "harness/base/error.h"
#include "harness/base/units.h"

const lcdc_word *lcdc_line_peek(const lcdc_line *line)
{
    return line->next < line->count ? &line->words[line->next] : NULL;
}

bool lcdc_word_is(const lcdc_word *word, const char *keyword)
{
    return word != NULL && !word->quoted && strcasecmp(word->text, keyword) == 0;
}

bool lcdc_line_accept(lcdc_line *line, const char *keyword)
{
    bool found = lcdc_word_is(lcdc_line_peek(line), keyword);
    line->next += found;
    return found;
}

bool lcdc_line_word(lcdc_line *line, const char *what, const lcdc_word **word, lcdc_error *error)
{
    *word = lcdc_line_peek(line);
    if (*word == NULL) {
        return lcdc_fail(error, "%s is missing%s%s", what, line->usage != NULL ? "; write: " : "",
                         line->usage != NULL ? line->usage : "");
    }
    line->next++;
    return true;
}

static bool take_bare_word(lcdc_line *line, const char *what, const lcdc_word **word, lcdc_error *error)
{
    return lcdc_line_word(line, what, word, error) &&
           (!(*word)->quoted ||
            lcdc_fail(error, "expected %s, not the string \"%.64s\"", what, (*word)->text));
}

bool lcdc_line_string(lcdc_line *line, const lcdc_word **word, lcdc_error *error)
{
    return lcdc_line_word(line, "a string", word, error) &&
           ((*word)->quoted || lcdc_fail(error, "text needs quotes: \"%.64s\"", (*word)->text));
}

bool lcdc_line_number(lcdc_line *line, uint64_t most, uint64_t *value, lcdc_error *error)
{
    const lcdc_word *word = NULL;
    return take_bare_word(line, "a number", &word, error) &&
           lcdc_parse_number(word->text, most, value, error);
}

/* A number, with its unit if that stands apart. */
static bool take_quantity(lcdc_line *line, const char *what, const char **text, lcdc_error *error)
{
    const lcdc_word *number = NULL;
    if (!take_bare_word(line, what, &number, error)) {
        return false;
    }
    const lcdc_word *unit = lcdc_line_peek(line);
    *text = unit != NULL && !unit->quoted && lcdc_is_unit(unit->text)
                ? lcdc_arena_format(line->arena, "%s %s", number->text, line->words[line->next++].text)
                : number->text;
    return true;
}

bool lcdc_line_time(lcdc_line *line, lcdc_time *time, lcdc_error *error)
{
    const char *text = NULL;
    return take_quantity(line, "a time", &text, error) && lcdc_parse_time(text, time, error);
}

bool lcdc_line_frequency(lcdc_line *line, uint64_t *hz, lcdc_error *error)
{
    const char *text = NULL;
    return take_quantity(line, "a frequency", &text, error) && lcdc_parse_frequency(text, hz, error);
}

bool lcdc_line_choice(lcdc_line *line, const char *choices, unsigned *index, lcdc_error *error)
{
    const char *what = lcdc_arena_format(line->arena, "one of '%s'", choices);
    const lcdc_word *word = NULL;
    if (!take_bare_word(line, what, &word, error)) {
        return false;
    }
    for (unsigned position = 0; *choices != '\0'; position++) {
        size_t length = strcspn(choices, " ");
        if (length == word->length && strncasecmp(choices, word->text, length) == 0) {
            *index = position;
            return true;
        }
        choices += length + strspn(choices + length, " ");
    }
    return lcdc_fail(error, "'%.64s' is not %s", word->text, what);
}

bool lcdc_line_path(lcdc_line *line, const char **path, lcdc_error *error)
{
    const lcdc_word *word = NULL;
    if (!lcdc_line_word(line, "a file name", &word, error)) {
        return false;
    }
    const char *slash = strrchr(line->path, '/');
    int folder = slash != NULL && word->text[0] != '/' ? (int)(slash + 1 - line->path) : 0;
    *path = lcdc_arena_format(line->arena, "%.*s%s", folder, line->path, word->text);
    return true;
}

static bool take_bytes(const lcdc_word *word, uint8_t *bytes, lcdc_error *error)
{
    if (!word->quoted) {
        uint64_t value = 0;
        bool parsed = lcdc_parse_number(word->text, UINT8_MAX, &value, error);
        *bytes = (uint8_t)value;
        return parsed;
    }
    for (size_t index = 0; index < word->length; index++) {
        bytes[index] = (uint8_t)word->text[index];
        if (bytes[index] >= 0x80 && !word->raw[index]) {
            return lcdc_fail(error, "\"%.64s\" is not ASCII, and bytes are wanted here: write codes as \\xNN",
                             word->text);
        }
    }
    return true;
}

bool lcdc_line_bytes(lcdc_line *line, const uint8_t **bytes, size_t *count, lcdc_error *error)
{
    size_t total = 0;
    for (size_t index = line->next; index < line->count; index++) {
        total += line->words[index].quoted ? line->words[index].length : 1;
    }
    if (total == 0) {
        const lcdc_word *none = NULL;
        line->next = line->count;
        return lcdc_line_word(line, "a byte", &none, error);
    }
    uint8_t *taken = lcdc_arena_alloc(line->arena, total);
    *bytes = taken;
    *count = total;
    while (line->next < line->count) {
        const lcdc_word *word = &line->words[line->next++];
        if (!take_bytes(word, taken, error)) {
            return false;
        }
        taken += word->quoted ? word->length : 1;
    }
    return true;
}
