#include "harness/base/text/bytes.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "harness/base/error.h"

enum { GZIP_FIRST = 0x1F, GZIP_SECOND = 0x8B, GZIP_WINDOW_BITS = MAX_WBITS + 16 };

static bool read_file(lcdc_byte_source *source, void *bytes, size_t room, size_t *length, lcdc_error *error)
{
    ssize_t got = source->ended ? 0 : read(source->descriptor, bytes, room);
    if (got < 0 && errno != EINTR) {
        return lcdc_fail_errno(error, "cannot read %s", source->name);
    }
    source->cut |= got < 0;
    source->ended = got <= 0;
    *length = got > 0 ? (size_t)got : 0;
    source->consumed += *length;
    return true;
}

/* Adds to what is held, which starts at the front or is nothing. */
static bool read_ahead(lcdc_byte_source *source, lcdc_error *error)
{
    size_t held = source->zlib.avail_in;
    size_t got = 0;
    bool good = read_file(source, source->ahead + held, sizeof source->ahead - held, &got, error);
    source->zlib.next_in = source->ahead;
    source->zlib.avail_in = (uInt)(held + got);
    return good;
}

bool lcdc_bytes_open(lcdc_byte_source *source, int descriptor, const char *name, lcdc_error *error)
{
    *source = (lcdc_byte_source){.descriptor = descriptor, .name = name};
    struct stat status;
    if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode)) {
        source->size = (uint64_t)status.st_size;
    }
    while (source->zlib.avail_in < 2 && !source->ended) {
        if (!read_ahead(source, error)) {
            return false;
        }
    }
    source->packed = source->ahead[0] == GZIP_FIRST && source->ahead[1] == GZIP_SECOND;
    return !source->packed || inflateInit2(&source->zlib, GZIP_WINDOW_BITS) == Z_OK ||
           lcdc_fail_memory(error);
}

void lcdc_bytes_close(lcdc_byte_source *source)
{
    if (source->packed) {
        inflateEnd(&source->zlib);
    }
    close(source->descriptor);
}

static bool unpack(lcdc_byte_source *source, void *bytes, size_t room, size_t *length, lcdc_error *error)
{
    z_stream *zlib = &source->zlib;
    zlib->next_out = bytes;
    zlib->avail_out = (uInt)room;
    for (bool starved = false; zlib->avail_out == room && !starved;) {
        if (zlib->avail_in == 0 && !read_ahead(source, error)) {
            return false;
        }
        source->in_member |= zlib->avail_in > 0;
        int status = inflate(zlib, Z_NO_FLUSH);
        if (status == Z_STREAM_END) {
            source->in_member = false;
            inflateReset(zlib);
        } else if (status != Z_OK && status != Z_BUF_ERROR) {
            return lcdc_fail(error, "%s: its gzip data is damaged", source->name);
        }
        starved = status == Z_BUF_ERROR && source->ended;
    }
    *length = room - zlib->avail_out;
    source->cut |= *length == 0 && source->in_member;
    return true;
}

bool lcdc_bytes_read(lcdc_byte_source *source, void *bytes, size_t room, size_t *length, lcdc_error *error)
{
    room = room < INT_MAX ? room : INT_MAX;
    if (source->packed) {
        return unpack(source, bytes, room, length, error);
    }
    if (source->zlib.avail_in == 0) {
        return read_file(source, bytes, room, length, error);
    }
    *length = source->zlib.avail_in < room ? source->zlib.avail_in : room;
    memcpy(bytes, source->zlib.next_in, *length);
    source->zlib.next_in += *length;
    source->zlib.avail_in -= (uInt)*length;
    return true;
}
