/* A window that slides over a text stream. It always ends after a whole word or line, so that the loops
 * which read it need no test for its end inside one. */
#pragma once

#include "harness/base/error.h"
#include "harness/base/text/textfile.h"

typedef struct lcdc_lexeme {
    const char *text; /* not terminated, and gone with the next refill */
    size_t length;    /* 0 at the end of the file */
} lcdc_lexeme;

typedef struct lcdc_scanner {
    lcdc_text_stream *stream;
    char *buffer;
    char *at, *end; /* what is still to be read; eight bytes past the end may be looked at */
    char *filled;
    uint64_t lines_before; /* the buffer */
    uint64_t refills;
    bool by_line;      /* the window ends after a line, and not after any blank */
    bool exhausted;    /* no refill will bring more */
    bool unterminated; /* the file's last word or line had no end, and may be only the start of one */
} lcdc_scanner;

static inline bool lcdc_is_blank(char character)
{
    return (unsigned char)character <= ' ';
}

/* Takes over the stream, also on failure, and reads its first part. */
bool lcdc_scanner_open(lcdc_scanner *scanner, lcdc_text_stream *stream, lcdc_error *error);
void lcdc_scanner_close(lcdc_scanner *scanner);

/* Keeps what is unread, and adds at least one more word or line unless the file is exhausted. */
bool lcdc_scanner_refill(lcdc_scanner *scanner, lcdc_error *error);

bool lcdc_scanner_word(lcdc_scanner *scanner, lcdc_lexeme *word, lcdc_error *error);

/* Makes the window end after a line from now on. */
void lcdc_scanner_use_lines(lcdc_scanner *scanner);

/* The next line with its line end. It may be changed in place, but for that end. */
bool lcdc_scanner_line(lcdc_scanner *scanner, char **line, size_t *length, lcdc_error *error);

/* Whether the text that ends at `after` is the unterminated end of the file. */
bool lcdc_scanner_is_stump(const lcdc_scanner *scanner, const char *after);

/* The line of what was read last. */
uint64_t lcdc_scanner_line_number(const lcdc_scanner *scanner);

/* Puts "FILE:LINE: " before a message. */
void lcdc_scanner_place(const lcdc_scanner *scanner, lcdc_error *error);

#define lcdc_fail_here(scanner, error, ...) \
    (lcdc_error_set(error, __VA_ARGS__), lcdc_scanner_place(scanner, error), lcdc_failed())

/* Ignores case. */
bool lcdc_token_is(lcdc_lexeme token, const char *text);

/* For "%.*s" in a message. */
#define LCDC_SHOWN(token) (int)((token).length < 40 ? (token).length : 40), (token).text
