/* The words of one statement, as a verb's parser takes them. A failure's message gives the cause only:
 * the reader adds the place, and the verb's usage where a word is missing or left over. */
#pragma once

#include "harness/base/arena.h"
#include "lcdcheck.h"

typedef struct lcdc_word {
    const char *text; /* terminated, and lasts as long as the vector */
    size_t length;    /* a string may hold \x00 */
    bool quoted;
    /* For a string: whether each byte was written as \xNN, and so is a code and not part of UTF-8 text. */
    const bool *raw;
} lcdc_word;

typedef struct lcdc_line {
    const lcdc_word *words;
    size_t count, next;
    const char *usage;
    const char *path;  /* of the vector */
    const char *place; /* "hello.vec:12", for a setting that is judged later */
    void *context;     /* of the verb's table */
    lcdc_arena *arena; /* the vector's: for arguments of any length */
} lcdc_line;

/* Whether a word, which may be NULL, is this keyword, in any case and unquoted. */
bool lcdc_word_is(const lcdc_word *word, const char *keyword);

/* Splits one line of text, which starts a new `line`. */
bool lcdc_line_split(lcdc_line *line, const char *text, lcdc_error *error);

/* The next word, or NULL at the end of the line. */
const lcdc_word *lcdc_line_peek(const lcdc_line *line);

/* Takes the next word if it is this keyword. */
bool lcdc_line_accept(lcdc_line *line, const char *keyword);

/* Each takes one argument. `what` names it for a message: "a port". */
bool lcdc_line_word(lcdc_line *line, const char *what, const lcdc_word **word, lcdc_error *error);
bool lcdc_line_string(lcdc_line *line, const lcdc_word **word, lcdc_error *error);
bool lcdc_line_number(lcdc_line *line, uint64_t most, uint64_t *value, lcdc_error *error);
bool lcdc_line_time(lcdc_line *line, lcdc_time *time, lcdc_error *error);
bool lcdc_line_frequency(lcdc_line *line, uint64_t *hz, lcdc_error *error);

/* One of the blank-separated `choices`, "poll timed"; gives its position. */
bool lcdc_line_choice(lcdc_line *line, const char *choices, unsigned *index, lcdc_error *error);

/* A file name, which is relative to the vector. */
bool lcdc_line_path(lcdc_line *line, const char **path, lcdc_error *error);

/* The rest of the line, at least one byte: numbers, and strings of ASCII and \xNN. */
bool lcdc_line_bytes(lcdc_line *line, const uint8_t **bytes, size_t *count, lcdc_error *error);
