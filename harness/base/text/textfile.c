#include "harness/base/text/textfile.h"

#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "harness/base/error.h"
#include "harness/base/text/bytes.h"
#include "harness/base/text/encoding.h"
#include "models/utf8.h"
#include "models/words.h"

enum { HELD_SIZE = 4096, LONGEST_CHARACTER = 4 };

struct lcdc_text_stream {
    lcdc_byte_source source;
    lcdc_encoding encoding;
    uint8_t held[HELD_SIZE]; /* read, and not yet decoded */
    size_t held_from, held_to;
    uint64_t decoded;
    bool after_return; /* a CR came last, so an LF that follows belongs to it */
    char name[];
};

/* Holds at least `wanted` bytes afterwards, unless the file ends first. */
static bool refill_held(lcdc_text_stream *stream, size_t wanted, lcdc_error *error)
{
    stream->held_to -= stream->held_from;
    memmove(stream->held, stream->held + stream->held_from, stream->held_to);
    stream->held_from = 0;
    for (size_t got = 1; got > 0 && stream->held_to < wanted; stream->held_to += got) {
        if (!lcdc_bytes_read(&stream->source, stream->held + stream->held_to, HELD_SIZE - stream->held_to,
                             &got, error)) {
            return false;
        }
    }
    return true;
}

static bool examine_start(lcdc_text_stream *stream, lcdc_error *error)
{
    if (!refill_held(stream, HELD_SIZE, error)) {
        return false;
    }
    stream->encoding = lcdc_encoding_detect(stream->held, stream->held_to);
    stream->held_from = stream->encoding.mark;
    if (stream->held_from == stream->held_to) {
        return lcdc_fail(error, stream->source.cut ? "%s is cut off before any text" : "%s is empty",
                         stream->name);
    }
    const char *description = NULL;
    return lcdc_content_detect(stream->held, stream->held_to, &description) == LCDC_CONTENT_TEXT ||
           lcdc_fail(error, "%s is not text but a binary file, %s", stream->name, description);
}

lcdc_text_stream *lcdc_text_open_descriptor(int descriptor, const char *name, lcdc_error *error)
{
    lcdc_text_stream *stream = calloc(1, sizeof *stream + strlen(name) + 1);
    if (stream == NULL) {
        close(descriptor);
        lcdc_error_set(error, "out of memory");
        return NULL;
    }
    memcpy(stream->name, name, strlen(name) + 1);
    if (!lcdc_bytes_open(&stream->source, descriptor, stream->name, error) || !examine_start(stream, error)) {
        lcdc_text_close(stream);
        return NULL;
    }
    return stream;
}

lcdc_text_stream *lcdc_text_open(const char *path, lcdc_error *error)
{
    bool standard = strcmp(path, "-") == 0;
    const char *name = standard ? "standard input" : path;
    int descriptor = standard ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0) : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        lcdc_error_set_errno(error, "cannot read %s", name);
        return NULL;
    }
    return lcdc_text_open_descriptor(descriptor, name, error);
}

void lcdc_text_close(lcdc_text_stream *stream)
{
    if (stream != NULL) {
        lcdc_bytes_close(&stream->source);
        free(stream);
    }
}

static bool next_narrow(lcdc_text_stream *stream, char *text, size_t room, size_t *length, lcdc_error *error)
{
    size_t held = stream->held_to - stream->held_from;
    if (held == 0) {
        return lcdc_bytes_read(&stream->source, text, room, length, error);
    }
    *length = held < room ? held : room;
    memcpy(text, stream->held + stream->held_from, *length);
    stream->held_from += *length;
    return true;
}

static uint32_t take_wide_character(lcdc_text_stream *stream)
{
    uint32_t first = lcdc_encoding_unit(stream->encoding, stream->held + stream->held_from);
    stream->held_from += stream->encoding.unit;
    if (first < 0xD800 || (first > 0xDFFF && first <= 0x10FFFF)) {
        return first;
    }
    if (stream->encoding.unit == 2 && first < 0xDC00 && stream->held_to - stream->held_from >= 2) {
        uint32_t second = lcdc_encoding_unit(stream->encoding, stream->held + stream->held_from);
        if (second >= 0xDC00 && second <= 0xDFFF) {
            stream->held_from += 2;
            return 0x10000 + ((first - 0xD800) << 10) + (second - 0xDC00);
        }
    }
    return LCDC_REPLACEMENT_CHARACTER;
}

static bool next_wide(lcdc_text_stream *stream, char *text, size_t room, size_t *length, lcdc_error *error)
{
    for (*length = 0; room - *length >= LONGEST_CHARACTER;) {
        if (stream->held_to - stream->held_from < LONGEST_CHARACTER &&
            !refill_held(stream, LONGEST_CHARACTER, error)) {
            return false;
        }
        if (stream->held_to - stream->held_from < stream->encoding.unit) {
            stream->source.cut |= stream->held_to > stream->held_from;
            break;
        }
        uint32_t character = take_wide_character(stream);
        if (character < 0x80) {
            text[(*length)++] = (char)character;
        } else {
            lcdc_words bytes = lcdc_say_character(character);
            for (const char *byte = bytes.text; *byte != '\0'; byte++) {
                text[(*length)++] = *byte;
            }
        }
    }
    return true;
}

static size_t unify_line_ends(lcdc_text_stream *stream, char *text, size_t length)
{
    if (!stream->after_return && memchr(text, '\r', length) == NULL) {
        return length;
    }
    size_t kept = 0;
    bool after_return = stream->after_return;
    for (size_t index = 0; index < length; index++) {
        char character = text[index];
        bool is_return = character == '\r';
        text[kept] = (char)(is_return ? '\n' : character);
        kept += !(after_return && character == '\n');
        after_return = is_return;
    }
    stream->after_return = after_return;
    return kept;
}

bool lcdc_text_next(lcdc_text_stream *stream, char *text, size_t room, size_t *length, lcdc_error *error)
{
    size_t got = 0;
    do {
        if (!(stream->encoding.unit == 1 ? next_narrow : next_wide)(stream, text, room, &got, error)) {
            return false;
        }
        const char *zero = memchr(text, '\0', got);
        if (zero != NULL) {
            return lcdc_fail(error, "%s turns into binary data after %" PRIu64 " bytes of text", stream->name,
                             stream->decoded + (uint64_t)(zero - text));
        }
        stream->decoded += got;
        *length = unify_line_ends(stream, text, got);
    } while (*length == 0 && got > 0);
    return true;
}

const char *lcdc_text_name(const lcdc_text_stream *stream)
{
    return stream->name;
}

double lcdc_text_fraction(const lcdc_text_stream *stream)
{
    return stream->source.size > 0 ? (double)stream->source.consumed / (double)stream->source.size : -1;
}

bool lcdc_text_was_cut(const lcdc_text_stream *stream)
{
    return stream->source.cut;
}

static bool read_all(lcdc_text_stream *stream, size_t most, lcdc_buffer *text, lcdc_error *error)
{
    size_t start = text->length;
    char block[16384];
    for (size_t length = 1; length > 0;) {
        if (!lcdc_text_next(stream, block, sizeof block, &length, error)) {
            return false;
        }
        if (text->length - start + length > most) {
            return lcdc_fail(error, "%s is longer than the limit of %zu bytes", stream->name, most);
        }
        lcdc_buffer_add(text, block, length);
        if (text->failed) {
            return lcdc_fail_memory(error);
        }
    }
    if (stream->source.cut) {
        return lcdc_fail(error, "%s is cut off", stream->name);
    }
    const char *added = lcdc_buffer_text(text) + start;
    return added[strspn(added, " \t\n")] != '\0' || lcdc_fail(error, "%s is empty", stream->name);
}

bool lcdc_text_read(const char *path, size_t most, lcdc_buffer *text, lcdc_error *error)
{
    lcdc_text_stream *stream = lcdc_text_open(path, error);
    bool good = stream != NULL && read_all(stream, most, text, error);
    lcdc_text_close(stream);
    return good;
}

char *lcdc_text_cut_line(char **rest)
{
    return *rest != NULL && **rest != '\0' ? strsep(rest, "\n") : NULL;
}

bool lcdc_text_is_utf8(const char *text)
{
    while (*text != '\0') {
        const char *start = text;
        if (lcdc_utf8_next(&text) == LCDC_REPLACEMENT_CHARACTER && text == start + 1) {
            return false;
        }
    }
    return true;
}
