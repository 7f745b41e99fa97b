/* Text files as people save them. Whatever comes in, UTF-8 with LF line ends comes out.
 *
 * Understood: LF, CRLF and CR; a byte-order mark; UTF-16 in either order, with or without a mark; gzip;
 * "-" for standard input. Empty and binary input is refused, and every message names the file. */
#ifndef LCDC_TEXTFILE_H
#define LCDC_TEXTFILE_H

#include "harness/base/buffer.h"
#include "lcdcheck.h"

/* ---- Whole ---- */

/* Appends the text to `text`; refuses more than `most` bytes of it. Bytes of a legacy code page are
 * kept as they are: they do no harm in a comment, and in a path they may be right. */
bool lcdc_text_read(const char *path, size_t most, lcdc_buffer *text, lcdc_error *error);

/* Cuts the next line out of such a text in place, and moves *rest past it. NULL after the last. */
char *lcdc_text_cut_line(char **rest);

/* Whether the bytes are well-formed UTF-8, and so not from a legacy code page. */
bool lcdc_text_is_utf8(const char *text);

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

/* At the end: whether the file stopped in the middle of its compressed data or of a character. */
bool lcdc_text_was_cut(const lcdc_text_stream *stream);

#endif
