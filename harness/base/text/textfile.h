/* Text files as people save them. Whatever comes in, UTF-8 with LF line ends comes out.
 *
 * A text is UTF-8 unless a byte-order mark says otherwise, and bytes that fit neither become U+FFFD. It may
 * be packed with gzip, and "-" is standard input. Empty and binary input is refused, with the file's name. */
#pragma once

#include "harness/base/buffer.h"
#include "lcdcheck.h"

/* ---- Whole ---- */

/* Appends the text to `text`; refuses more than `most` bytes of it. */
bool lcdc_text_read(const char *path, size_t most, lcdc_buffer *text, lcdc_error *error);

/* Cuts the next line out of such a text in place, and moves *rest past it. NULL after the last. */
char *lcdc_text_cut_line(char **rest);

typedef enum lcdc_content {
    LCDC_CONTENT_TEXT,
    LCDC_CONTENT_FST,
    LCDC_CONTENT_ZIP,
    LCDC_CONTENT_OTHER
} lcdc_content;

/* By the first bytes of a file. For a known binary format, `description` gets its name: "a PNG picture". */
lcdc_content lcdc_content_detect(const char *bytes, size_t length, const char **description);

/* ---- Streamed, in constant memory ---- */

typedef struct lcdc_text_stream lcdc_text_stream;

lcdc_text_stream *lcdc_text_open(const char *path, lcdc_error *error);

/* Takes over the descriptor, also on failure. `name` is for messages. */
lcdc_text_stream *lcdc_text_open_descriptor(int descriptor, const char *name, lcdc_error *error);

void lcdc_text_close(lcdc_text_stream *stream);

enum { LCDC_TEXT_LEAST_ROOM = 8 };

/* Gives up to `room` bytes, none of them 0; *length is 0 only at the end. */
bool lcdc_text_next(lcdc_text_stream *stream, char *text, size_t room, size_t *length, lcdc_error *error);

/* The path, or "standard input". */
const char *lcdc_text_name(const lcdc_text_stream *stream);

/* How much of the file has been read, from 0 to 1; negative for a pipe. */
double lcdc_text_fraction(const lcdc_text_stream *stream);

/* At the end: whether the file stopped in the middle of  its compressed data, or at a signal. */
bool lcdc_text_was_cut(const lcdc_text_stream *stream);
