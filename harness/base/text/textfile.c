#include "harness/base/text/textfile.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unicode/ucnv.h>
#include <unistd.h>
#include <zlib.h>

#include "harness/base/error.h"
#include "harness/base/list.h"

#define MAGIC(bytes) bytes, sizeof(bytes) - 1

/* A signal during the wait for a pipe loses the piece that was being read, so those are small. */
enum { FILE_PIECE = 65536, PIPE_PIECE = 1024, PIVOT_SIZE = 1024 };

/* A zero byte after this much is reported with its place, as damage to a text. */
enum { SHORTEST_TEXT = 256 };

struct lcdc_text_stream {
    gzFile file;
    off_t size; /* 0 for a pipe */
    UConverter *from, *to;
    char bytes[FILE_PIECE];
    const char *next, *end;                           /* those that are not yet decoded */
    UChar pivot[PIVOT_SIZE], *pivot_next, *pivot_end; /* ICU's */
    uint64_t decoded;
    bool ended, flushed, cut;
    bool after_return; /* a CR came last, so an LF that follows belongs to it */
    char name[];
};

lcdc_content lcdc_content_detect(const char *bytes, size_t length, const char **description)
{
    static const struct {
        const char *bytes;
        size_t length;
        lcdc_content content;
        const char *description;
    } known[] = {
        {MAGIC("\0\0\0\0\0\0\0\x01\x49"), LCDC_CONTENT_FST, "an FST waveform"},
        {MAGIC("\xFE\0\0\0"), LCDC_CONTENT_FST, "an FST waveform"},
        {MAGIC("PK\x03\x04"), LCDC_CONTENT_ZIP, "a zip archive, such as a sigrok session or a spreadsheet"},
        {MAGIC("GHDLwave"), LCDC_CONTENT_OTHER, "a GHW waveform (run GHDL with --vcd or --fst instead)"},
        {MAGIC("<SALEAE>"), LCDC_CONTENT_OTHER, "a Saleae binary export (export CSV instead)"},
        {MAGIC("\xFD\x37zXZ"), LCDC_CONTENT_OTHER, "compressed with xz (unpack it first)"},
        {MAGIC("\x28\xB5\x2F\xFD"), LCDC_CONTENT_OTHER, "compressed with zstd (unpack it first)"},
        {MAGIC("BZh91AY"), LCDC_CONTENT_OTHER, "compressed with bzip2 (unpack it first)"},
        {MAGIC("\x89PNG"), LCDC_CONTENT_OTHER, "a PNG picture"},
        {MAGIC("\177ELF"), LCDC_CONTENT_OTHER, "a program"},
    };
    for (size_t index = 0; index < LCDC_COUNT(known); index++) {
        if (length >= known[index].length && memcmp(bytes, known[index].bytes, known[index].length) == 0) {
            *description = known[index].description;
            return known[index].content;
        }
    }
    return LCDC_CONTENT_TEXT;
}

static bool read_piece(lcdc_text_stream *stream, lcdc_error *error)
{
    int got = gzread(stream->file, stream->bytes, stream->size > 0 ? FILE_PIECE : PIPE_PIECE), status = Z_OK;
    gzerror(stream->file, &status);
    stream->next = stream->bytes;
    stream->end = stream->bytes + (got > 0 ? got : 0);
    stream->cut = status == Z_BUF_ERROR || (status == Z_ERRNO && errno == EINTR);
    stream->ended = got <= 0 || stream->cut;
    return status == Z_OK || stream->cut ||
           (status == Z_ERRNO ? lcdc_fail_errno(error, "cannot read %s", stream->name)
                              : lcdc_fail(error, "%s: its gzip data is damaged", stream->name));
}

static bool start_decoding(lcdc_text_stream *stream, lcdc_error *error)
{
    UErrorCode status = U_ZERO_ERROR;
    int32_t length = (int32_t)(stream->end - stream->bytes), mark = 0;
    const char *encoding = ucnv_detectUnicodeSignature(stream->bytes, length, &mark, &status),
               *description = NULL;
    stream->from = ucnv_open(encoding != NULL ? encoding : "UTF-8", &status);
    stream->to = ucnv_open("UTF-8", &status);
    stream->next += mark;
    stream->pivot_next = stream->pivot_end = stream->pivot;
    if (mark == length) {
        return lcdc_fail(error, stream->cut ? "%s is cut off before any text" : "%s is empty", stream->name);
    }
    if (lcdc_content_detect(stream->bytes, (size_t)length, &description) != LCDC_CONTENT_TEXT) {
        return lcdc_fail(error, "%s is not text but a binary file, %s", stream->name, description);
    }
    return U_SUCCESS(status) || lcdc_fail(error, "cannot decode %s: %s", stream->name, u_errorName(status));
}

lcdc_text_stream *lcdc_text_open_descriptor(int descriptor, const char *name, lcdc_error *error)
{
    lcdc_text_stream *stream = lcdc_allocate(1, sizeof *stream + strlen(name) + 1);
    memcpy(stream->name, name, strlen(name) + 1);
    struct stat status;
    stream->size = fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode) ? status.st_size : 0;
    stream->file = gzdopen(descriptor, "rb");
    gzbuffer(stream->file, (stream->size > 0 ? FILE_PIECE : PIPE_PIECE) / 2);
    if (!read_piece(stream, error) || !start_decoding(stream, error)) {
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
        gzclose(stream->file);
        ucnv_close(stream->from);
        ucnv_close(stream->to);
        free(stream);
    }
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
    for (*length = 0; *length == 0 && !stream->flushed;) {
        if (stream->next == stream->end && !stream->ended && !read_piece(stream, error)) {
            return false;
        }
        char *end = text;
        UErrorCode status = U_ZERO_ERROR;
        ucnv_convertEx(stream->to, stream->from, &end, text + room, &stream->next, stream->end, stream->pivot,
                       &stream->pivot_next, &stream->pivot_end, stream->pivot + PIVOT_SIZE, false,
                       (UBool)stream->ended, &status);
        stream->flushed = stream->ended && status != U_BUFFER_OVERFLOW_ERROR;
        const char *zero = memchr(text, '\0', (size_t)(end - text));
        if (zero != NULL && stream->decoded + (uint64_t)(zero - text) < SHORTEST_TEXT) {
            return lcdc_fail(
                error,
                "%s is not text but a binary file, or UTF-16 without a byte-order mark: save it as UTF-8",
                stream->name);
        }
        if (zero != NULL) {
            return lcdc_fail(error, "%s turns into binary data after %" PRIu64 " bytes of text", stream->name,
                             stream->decoded + (uint64_t)(zero - text));
        }
        stream->decoded += (uint64_t)(end - text);
        *length = unify_line_ends(stream, text, (size_t)(end - text));
    }
    return true;
}

const char *lcdc_text_name(const lcdc_text_stream *stream)
{
    return stream->name;
}

double lcdc_text_fraction(const lcdc_text_stream *stream)
{
    return stream->size > 0 ? (double)gzoffset(stream->file) / (double)stream->size : -1;
}

bool lcdc_text_was_cut(const lcdc_text_stream *stream)
{
    return stream->cut;
}

static bool read_all(lcdc_text_stream *stream, size_t most, lcdc_buffer *text, lcdc_error *error)
{
    size_t start = text->length;
    char block[16384] = "";
    for (size_t length = 1; length > 0;) {
        if (!lcdc_text_next(stream, block, sizeof block, &length, error)) {
            return false;
        }
        if (text->length - start + length > most) {
            return lcdc_fail(error, "%s is longer than the limit of %zu bytes", stream->name, most);
        }
        lcdc_buffer_add(text, block, length);
    }
    if (stream->cut) {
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
