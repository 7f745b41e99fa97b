#include "harness/bench/pbm.h"

#include <png.h>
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

static bool read_number(scanner *scan, unsigned most, unsigned *number)
{
    skip_blanks(scan);
    const unsigned char *start = scan->at;
    *number = 0;
    while (scan->at < scan->end && *scan->at >= '0' && *scan->at <= '9' && *number <= most) {
        *number = *number * 10 + (unsigned)(*scan->at++ - '0');
    }
    return scan->at > start && *number <= most;
}

static bool read_size(scanner *scan, const char *what, unsigned most, unsigned *size)
{
    return (read_number(scan, most, size) && *size >= 1) ||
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

static bool read_plain_colours(scanner *scan, lcdc_bitmap *bitmap, unsigned maximum)
{
    for (size_t at = 0; at < lcdc_bitmap_size(bitmap); at++) {
        unsigned value = 0;
        skip_blanks(scan);
        if (scan->at == scan->end) {
            return fail_cut_off(scan, bitmap, at / lcdc_bitmap_stride(bitmap));
        }
        if (!read_number(scan, maximum, &value)) {
            return lcdc_fail(scan->error, "%s:%u: a colour must be a number from 0 to %u", scan->name,
                             scan->line, maximum);
        }
        bitmap->bytes[at] = (uint8_t)value;
    }
    return true;
}

static bool read_png(const scanner *scan, lcdc_arena *arena, lcdc_bitmap *bitmap)
{
    png_image image = {.version = PNG_IMAGE_VERSION};
    if (png_image_begin_read_from_memory(&image, scan->at, (size_t)(scan->end - scan->at)) == 0) {
        return lcdc_fail(scan->error, "%s: not a whole PNG image: %s", scan->name, image.message);
    }
    *bitmap = (lcdc_bitmap){.width = image.width, .height = image.height, .colour = true};
    bool fits = image.width <= LCDC_MAX_WIDTH && image.height <= LCDC_MAX_HEIGHT;
    bitmap->bytes = fits ? lcdc_arena_alloc(arena, lcdc_bitmap_size(bitmap)) : NULL;
    if (bitmap->bytes == NULL) {
        png_image_free(&image);
        return fits ? lcdc_fail_memory(scan->error)
                    : lcdc_fail(scan->error,
                                "%s: the image is %ux%u, larger than any glass; it needs a pixel for each "
                                "dot, as --ppm writes",
                                scan->name, bitmap->width, bitmap->height);
    }
    image.format = PNG_FORMAT_RGB;
    image.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
    return png_image_finish_read(&image, NULL, bitmap->bytes, 0, NULL) != 0 ||
           lcdc_fail(scan->error, "%s: not a whole PNG image: %s", scan->name, image.message);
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
        if (!bitmap->colour) {
            lcdc_bitmap_row(bitmap, y)[row_bytes - 1] &= (uint8_t)(0xFFU << (row_bytes * 8 - bitmap->width));
        }
    }
    return true;
}

bool lcdc_pbm_parse(const char *name, const void *bytes, size_t length, lcdc_arena *arena,
                    lcdc_bitmap *bitmap, lcdc_error *error)
{
    memset(bitmap, 0, sizeof *bitmap);
    if (length == 0) {
        return lcdc_fail(error, "%s: the file is empty, not an image", name);
    }
    scanner scan = {name, bytes, (const unsigned char *)bytes + length, 1, error};
    if (png_sig_cmp(scan.at, 0, length) == 0) {
        return read_png(&scan, arena, bitmap);
    }
    take(&scan, "\xEF\xBB\xBF");
    bool plain_colours = take(&scan, "P3");
    bitmap->colour = plain_colours || take(&scan, "P6");
    bool plain = !bitmap->colour && take(&scan, "P1");
    if (!bitmap->colour && !plain && !take(&scan, "P4")) {
        return lcdc_fail(error, "%s: not a PBM, PPM or PNG image; --pbm and --ppm write one", name);
    }
    unsigned maximum = UINT8_MAX;
    if (!read_size(&scan, "width", LCDC_MAX_WIDTH, &bitmap->width) ||
        !read_size(&scan, "height", LCDC_MAX_HEIGHT, &bitmap->height) ||
        (bitmap->colour && !read_size(&scan, "maximum", UINT8_MAX, &maximum))) {
        return false;
    }
    bitmap->bytes = lcdc_arena_alloc(arena, lcdc_bitmap_size(bitmap));
    if (!(bitmap->bytes == NULL ? lcdc_fail_memory(error)
          : plain_colours       ? read_plain_colours(&scan, bitmap, maximum)
          : plain               ? read_plain(&scan, bitmap)
                                : read_raw(&scan, bitmap))) {
        return false;
    }
    for (size_t at = 0; maximum != UINT8_MAX && at < lcdc_bitmap_size(bitmap); at++) {
        bitmap->bytes[at] =
            (uint8_t)(bitmap->bytes[at] < maximum ? (bitmap->bytes[at] * 255U + maximum / 2) / maximum : 255);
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
