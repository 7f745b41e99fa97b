/* From a line of text to its words. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "harness/base/error.h"
#include "harness/base/list.h"
#include "harness/base/matching.h"
#include "harness/vector/vector.h"

static const char digits[] = "0123456789";

/* Text copied from a page or a word processor brings no-break spaces, and joined files bring marks. */
static size_t blank_length(const char *text)
{
    static const char *const blanks[] = {" ", "\t", "\f", "\u00A0", "\u202F", "\uFEFF"};
    for (size_t index = 0; index < LCDC_COUNT(blanks); index++) {
        if (text[0] == blanks[index][0] && lcdc_starts_with(text, blanks[index])) {
            return strlen(blanks[index]);
        }
    }
    return 0;
}

static bool refuse_length(lcdc_error *error)
{
    return lcdc_fail(error, "a word or string is longer than the limit of %d bytes", LCDC_VECTOR_MAX_WORD);
}

static bool take_escape(const char **at, char *byte, bool *raw, lcdc_error *error)
{
    static const char letters[] = "\"\\nt";
    static const char meanings[] = "\"\\\n\t";
    const char *text = *at;
    const char *letter = strchr(letters, text[1]);
    if (letter != NULL && text[1] != '\0') {
        *byte = meanings[letter - letters];
        *at += 2;
        return true;
    }
    if (tolower((unsigned char)text[1]) != 'x' || !isxdigit((unsigned char)text[2]) ||
        !isxdigit((unsigned char)text[3])) {
        return lcdc_fail(error, "unknown escape in a string; there are \\\" \\\\ \\n \\t and \\xNN");
    }
    *byte = (char)strtol((const char[]){text[2], text[3], '\0'}, NULL, 16);
    *raw = true;
    *at += 4;
    return true;
}

static bool take_string(lcdc_arena *arena, const char **at, lcdc_word *word, lcdc_error *error)
{
    const char *start = *at + 1;
    const char *end = start;
    for (; *end != '"'; end += end[0] == '\\' && end[1] != '\0' ? 2 : 1) {
        if (*end == '\0') {
            return lcdc_fail(error, "a string has no closing quote");
        }
    }
    size_t written = (size_t)(end - start);
    char *text = lcdc_arena_alloc(arena, written + 1);
    bool *raw = lcdc_arena_alloc(arena, (written + 1) * sizeof *raw);

    size_t length = 0;
    for (; start < end; length++) {
        if (*start != '\\') {
            text[length] = *start++;
        } else if (!take_escape(&start, &text[length], &raw[length], error)) {
            return false;
        }
    }
    text[length] = '\0';
    *word = (lcdc_word){text, length, true, raw};
    *at = end + 1;
    return length <= LCDC_VECTOR_MAX_WORD || refuse_length(error);
}

/* "1,5" may be one number or two; "1,0x20" and "1,20h" can only be two. */
static bool has_doubtful_comma(const char *word, size_t length)
{
    const char *after = word + length + 1;
    if (word[length] != ',' || !isdigit((unsigned char)*after)) {
        return false;
    }
    const char *equals = memrchr(word, '=', length);
    const char *before = equals != NULL ? equals + 1 : word;
    const char *after_hex = after + strspn(after, "0123456789abcdefABCDEF");
    bool marked = (after[0] == '0' && after[1] != '\0' && strchr("xXbB", after[1]) != NULL) ||
                  (tolower((unsigned char)*after_hex) == 'h' && !isalpha((unsigned char)after_hex[1]));
    return before < word + length && before + strspn(before, digits) == word + length && !marked;
}

static bool take_word(lcdc_arena *arena, const char **at, lcdc_word *word, lcdc_error *error)
{
    const char *start = *at;
    size_t length = 0;
    while (strchr("\",#", start[length]) == NULL && blank_length(start + length) == 0) {
        length++;
    }
    if (length > LCDC_VECTOR_MAX_WORD) {
        return refuse_length(error);
    }
    if (has_doubtful_comma(start, length)) {
        return lcdc_fail(error,
                         "the comma in '%.*s' is ambiguous: write a decimal point, or a blank after it",
                         (int)(length + 1 + strspn(start + length + 1, digits)), start);
    }
    if (strncmp(start, "\u201C", 3) == 0 || strncmp(start, "\u201E", 3) == 0) {
        return lcdc_fail(error, "a string needs plain quotes, \"like these\", not typographic ones");
    }
    *word = (lcdc_word){.text = lcdc_arena_slice(arena, start, length), .length = length};
    *at += length;
    return true;
}

bool lcdc_line_split(lcdc_line *line, const char *text, lcdc_error *error)
{
    LCDC_LIST(lcdc_word) words = {0};
    while (*text != '\0' && *text != '#') {
        size_t skipped = *text == ',' ? 1 : blank_length(text);
        const char *start = text += skipped;
        lcdc_word word;
        if (skipped > 0) {
            continue;
        }
        if (!(*text == '"' ? take_string : take_word)(line->arena, &text, &word, error)) {
            return false;
        }
        LCDC_ADD(line->arena, words, word);
        /* Bytes that are no UTF-8 have become U+FFFD. An expectation may mean that sign: a code that has
         * none. */
        if (memmem(start, (size_t)(text - start), "\uFFFD", 3) != NULL &&
            !lcdc_word_is(words.items, "expect")) {
            return lcdc_fail(
                error, "this line is in a legacy code page: save the file as UTF-8, or write codes as \\xNN");
        }
    }
    line->words = words.items;
    line->count = words.count;
    line->next = 0;
    line->usage = NULL;
    return true;
}
