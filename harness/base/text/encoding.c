#include "harness/base/text/encoding.h"

#include <string.h>

#include "harness/base/list.h"

/* A zero byte after this much is reported with its place, as damage to a text. */
enum { SHORTEST_TEXT = 16 };

#define MAGIC(bytes) bytes, sizeof(bytes) - 1

static bool starts_with(const uint8_t *bytes, size_t length, const char *magic, size_t magic_length)
{
    return length >= magic_length && memcmp(bytes, magic, magic_length) == 0;
}

lcdc_encoding lcdc_encoding_detect(const uint8_t *bytes, size_t length)
{
    static const struct {
        const char *bytes;
        size_t length;
        unsigned unit;
        bool big_endian;
    } marks[] = {{MAGIC("\xEF\xBB\xBF"), 1, false},
                 {MAGIC("\xFF\xFE\0\0"), 4, false},
                 {MAGIC("\0\0\xFE\xFF"), 4, true},
                 {MAGIC("\xFF\xFE"), 2, false},
                 {MAGIC("\xFE\xFF"), 2, true}};
    for (size_t index = 0; index < LCDC_COUNT(marks); index++) {
        if (starts_with(bytes, length, marks[index].bytes, marks[index].length)) {
            return (lcdc_encoding){marks[index].unit, marks[index].big_endian, marks[index].length};
        }
    }
    /* Without a mark, UTF-16 shows in its ASCII characters: the same one of each two bytes is zero. */
    size_t zeros[2] = {0, 0};
    for (size_t index = 0; index < length; index++) {
        zeros[index % 2] += bytes[index] == 0;
    }
    bool big_endian = zeros[0] > zeros[1];
    size_t many = zeros[big_endian ? 0 : 1];
    size_t few = zeros[big_endian ? 1 : 0];
    return many > length / 8 && few * 8 <= many ? (lcdc_encoding){2, big_endian, 0}
                                                : (lcdc_encoding){1, false, 0};
}

uint32_t lcdc_encoding_unit(lcdc_encoding encoding, const uint8_t *bytes)
{
    uint32_t value = 0;
    for (unsigned index = 0; index < encoding.unit; index++) {
        value = value << 8 | bytes[encoding.big_endian ? index : encoding.unit - 1 - index];
    }
    return value;
}

static bool looks_like_text(const uint8_t *bytes, size_t length)
{
    lcdc_encoding encoding = lcdc_encoding_detect(bytes, length);
    size_t controls = 0;
    for (size_t index = encoding.mark; index + encoding.unit <= length; index += encoding.unit) {
        uint32_t unit = lcdc_encoding_unit(encoding, bytes + index);
        if (unit == 0 && index < SHORTEST_TEXT) {
            return false;
        }
        controls += unit < ' ' && (unit < '\t' || unit > '\r');
    }
    return controls * 16 <= length / encoding.unit;
}

lcdc_content lcdc_content_detect(const uint8_t *bytes, size_t length, const char **description)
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
        if (starts_with(bytes, length, known[index].bytes, known[index].length)) {
            *description = known[index].description;
            return known[index].content;
        }
    }
    *description = "of an unknown kind";
    return looks_like_text(bytes, length) ? LCDC_CONTENT_TEXT : LCDC_CONTENT_OTHER;
}
