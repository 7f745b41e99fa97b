#include "harness/trace/scanner.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "harness/base/arena.h"
#include "harness/trace/limits.h"

/* A read stays within the processor's cache; the rest of the buffer is touched only by a long word. */
enum {
    READ_SIZE = 128 << 10,
    SLACK = 16,
    CAPACITY = LCDC_TRACE_MAX_TOKEN + LCDC_TEXT_LEAST_ROOM + SLACK,
    STRIDE = 128
};

static uint64_t count_lines(const char *from, const char *to)
{
    uint64_t count = 0;
    /* The inner loop's fixed length lets the compiler vectorise it. */
    for (; to - from >= STRIDE; from += STRIDE) {
        uint8_t found = 0;
        for (int index = 0; index < STRIDE; index++) {
            found = (uint8_t)(found + (from[index] == '\n'));
        }
        count += found;
    }
    for (; from < to; from++) {
        count += *from == '\n';
    }
    return count;
}

/* Ends the window after the last separator from `from` on, if there is one. */
static bool end_at_last_separator(lcdc_scanner *scanner, const char *from)
{
    for (char *at = scanner->filled; at > from; at--) {
        if (scanner->by_line ? at[-1] == '\n' : lcdc_is_blank(at[-1])) {
            scanner->end = at;
            return true;
        }
    }
    return false;
}

static void end_file(lcdc_scanner *scanner)
{
    scanner->exhausted = true;
    scanner->unterminated = scanner->filled > scanner->end;
    if (scanner->unterminated) {
        *scanner->filled++ = '\n';
    }
    scanner->end = scanner->filled;
}

bool lcdc_scanner_refill(lcdc_scanner *scanner, lcdc_error *error)
{
    ptrdiff_t dropped = scanner->at - scanner->buffer;
    scanner->lines_before += count_lines(scanner->buffer, scanner->at);
    memmove(scanner->buffer, scanner->at, (size_t)(scanner->filled - scanner->at));
    scanner->at = scanner->buffer;
    scanner->end -= dropped;
    scanner->filled -= dropped;
    scanner->refills++;
    while (!scanner->exhausted) {
        char *start = scanner->filled;
        size_t length = 0;
        ptrdiff_t left = LCDC_TRACE_MAX_TOKEN - (start - scanner->buffer);
        if (left < 0) {
            return lcdc_fail_here(scanner, error, "a %s is longer than the limit of %d bytes",
                                  scanner->by_line ? "line" : "word", LCDC_TRACE_MAX_TOKEN);
        }
        if (!lcdc_text_next(scanner->stream, start,
                            left < READ_SIZE ? (size_t)left + LCDC_TEXT_LEAST_ROOM : READ_SIZE, &length,
                            error)) {
            return false;
        }
        scanner->filled += length;
        if (end_at_last_separator(scanner, start)) {
            break;
        }
        if (length == 0) {
            end_file(scanner);
        }
    }
    return true;
}

bool lcdc_scanner_open(lcdc_scanner *scanner, lcdc_text_stream *stream, lcdc_error *error)
{
    char *buffer = lcdc_allocate(1, CAPACITY);
    *scanner =
        (lcdc_scanner){.stream = stream, .buffer = buffer, .at = buffer, .end = buffer, .filled = buffer};
    return lcdc_scanner_refill(scanner, error);
}

void lcdc_scanner_close(lcdc_scanner *scanner)
{
    lcdc_text_close(scanner->stream);
    free(scanner->buffer);
    *scanner = (lcdc_scanner){0};
}

bool lcdc_scanner_word(lcdc_scanner *scanner, lcdc_lexeme *word, lcdc_error *error)
{
    for (;;) {
        while (scanner->at < scanner->end && lcdc_is_blank(*scanner->at)) {
            scanner->at++;
        }
        if (scanner->at < scanner->end || scanner->exhausted) {
            break;
        }
        if (!lcdc_scanner_refill(scanner, error)) {
            return false;
        }
    }
    word->text = scanner->at;
    while (scanner->at < scanner->end && !lcdc_is_blank(*scanner->at)) {
        scanner->at++;
    }
    word->length = (size_t)(scanner->at - word->text);
    return true;
}

void lcdc_scanner_use_lines(lcdc_scanner *scanner)
{
    scanner->by_line = true;
    scanner->end = scanner->at;
    end_at_last_separator(scanner, scanner->at);
    if (scanner->exhausted && scanner->end < scanner->filled) {
        end_file(scanner);
    }
}

bool lcdc_scanner_line(lcdc_scanner *scanner, char **line, size_t *length, lcdc_error *error)
{
    if (scanner->at == scanner->end && !lcdc_scanner_refill(scanner, error)) {
        return false;
    }
    *line = scanner->at;
    const char *line_end = memchr(scanner->at, '\n', (size_t)(scanner->end - scanner->at));
    *length = line_end != NULL ? (size_t)(line_end + 1 - scanner->at) : 0;
    scanner->at += *length;
    return true;
}

bool lcdc_scanner_is_stump(const lcdc_scanner *scanner, const char *after)
{
    return scanner->unterminated && after + 1 >= scanner->end;
}

uint64_t lcdc_scanner_line_number(const lcdc_scanner *scanner)
{
    const char *last = scanner->at > scanner->buffer ? scanner->at - 1 : scanner->at;
    bool past_the_end = scanner->exhausted && scanner->filled == scanner->buffer && scanner->lines_before > 0;
    return scanner->lines_before + count_lines(scanner->buffer, last) + (past_the_end ? 0 : 1);
}

void lcdc_scanner_place(const lcdc_scanner *scanner, lcdc_error *error)
{
    lcdc_error_prefix(error, "%s:%" PRIu64, lcdc_text_name(scanner->stream),
                      lcdc_scanner_line_number(scanner));
}

bool lcdc_token_is(lcdc_lexeme token, const char *text)
{
    return token.length == strlen(text) && strncasecmp(token.text, text, token.length) == 0;
}
