#include "harness/bench/pbm.h"

#include <string.h>

#include "harness/base/error.h"
#include "harness/base/files.h"

enum { MAX_FILE_BYTES = 4 << 20 };

typedef struct scanner {
    const char *name;
    const unsigned char *at, *end;
    unsigned line;
    lcdc_error *error;
} scanner;

static bool is_blank(unsigned char byte)
{
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

static bool take(scanner *scan, const char *text)
{
    size_t length = strlen(text);
    if ((size_t)(scan->end - scan->at) < length || memcmp(scan->at, text, length) != 0) {
        return false;
    }
    scan->at += length;
    return true;
}

static void skip_comment(scanner *scan)
{
    if (take(scan, "#")) {
        while (scan->at < scan->end && *scan->at != '\n' && *scan->at != '\r') {
            scan->at++;
        }
    }
}

static void skip_blanks(scanner *scan)
{
    for (skip_comment(scan); scan->at < scan->end && is_blank(*scan->at); skip_comment(scan)) {
        scan->line += *scan->at++ == '\n';
    }
}

static bool read_size(scanner *scan, const char *what, unsigned most, unsigned *size)
{
    skip_blanks(scan);
    *size = 0;
    while (scan->at < scan->end && *scan->at >= '0' && *scan->at <= '9' && *size <= most) {
        *size = *size * 10 + (unsigned)(*scan->at++ - '0');
    }
    return (*size >= 1 && *size <= most) ||
           lcdc_fail(scan->error, "%s:%u: the image's %s must be a number from 1 to %u", scan->name,
                     scan->line, what, most);
}

static bool fail_cut_off(const scanner *scan, const lcdc_bitmap *bitmap, size_t whole_rows)
{
    return lcdc_fail(scan->error, "%s: the image is cut off in row %zu of %u", scan->name, whole_rows + 1,
                     bitmap->height);
}

static bool read_plain(scanner *scan, lcdc_bitmap *bitmap)
{
    for (unsigned y = 0; y < bitmap->height; y++) {
        for (unsigned x = 0; x < bitmap->width; x++) {
            skip_blanks(scan);
            if (scan->at == scan->end) {
                return fail_cut_off(scan, bitmap, y);
            }
            if (take(scan, "1")) {
                lcdc_bitmap_set(bitmap, x, y);
            } else if (!take(scan, "0")) {
                return lcdc_fail(scan->error, "%s:%u: a dot must be 0 or 1", scan->name, scan->line);
            }
        }
    }
    return true;
}

static bool read_raw(scanner *scan, lcdc_bitmap *bitmap)
{
    size_t row_bytes = lcdc_bitmap_stride(bitmap);
    skip_comment(scan);
    if (scan->at < scan->end && !is_blank(*scan->at)) {
        return lcdc_fail(scan->error, "%s:%u: a blank must follow the height", scan->name, scan->line);
    }
    /* One blank ends the header. A CRLF counts as one where the length of the file says so. */
    bool one_over = (size_t)(scan->end - scan->at) == row_bytes * bitmap->height + 2;
    if (!(one_over && take(scan, "\r\n")) && scan->at < scan->end) {
        scan->at++;
    }
    size_t whole_rows = (size_t)(scan->end - scan->at) / row_bytes;
    if (whole_rows < bitmap->height) {
        return fail_cut_off(scan, bitmap, whole_rows);
    }
    for (unsigned y = 0; y < bitmap->height; y++, scan->at += row_bytes) {
        memcpy(lcdc_bitmap_row(bitmap, y), scan->at, row_bytes);
        lcdc_bitmap_row(bitmap, y)[row_bytes - 1] &= (uint8_t)(0xFFU << (row_bytes * 8 - bitmap->width));
    }
    return true;
}

bool lcdc_pbm_parse(const char *name, const void *bytes, size_t length, lcdc_arena *arena,
                    lcdc_bitmap *bitmap, lcdc_error *error)
{
    memset(bitmap, 0, sizeof *bitmap);
    if (length == 0) {
        return lcdc_fail(error, "%s: the file is empty, not a PBM image", name);
    }
    scanner scan = {name, bytes, (const unsigned char *)bytes + length, 1, error};
    take(&scan, "\xEF\xBB\xBF");
    bool plain = take(&scan, "P1");
    if (!plain && !take(&scan, "P4")) {
        return lcdc_fail(error, "%s: not a PBM image, which starts with P1 or P4; --pbm writes one", name);
    }
    if (!read_size(&scan, "width", LCDC_MAX_WIDTH, &bitmap->width) ||
        !read_size(&scan, "height", LCDC_MAX_HEIGHT, &bitmap->height)) {
        return false;
    }
    bitmap->bytes = lcdc_arena_alloc(arena, lcdc_bitmap_size(bitmap));
    if (!(bitmap->bytes == NULL ? lcdc_fail_memory(error)
          : plain               ? read_plain(&scan, bitmap)
                                : read_raw(&scan, bitmap))) {
        return false;
    }
    skip_blanks(&scan);
    return scan.at == scan.end || lcdc_fail(error, "%s: there is more in the file than its %ux%u dots", name,
                                            bitmap->width, bitmap->height);
}

bool lcdc_pbm_read(const char *path, lcdc_arena *arena, lcdc_bitmap *bitmap, lcdc_error *error)
{
    lcdc_buffer content = {0};
    bool read = lcdc_read_file(path, MAX_FILE_BYTES, &content, error) &&
                lcdc_pbm_parse(path, content.bytes, content.length, arena, bitmap, error);
    lcdc_buffer_free(&content);
    return read;
}
