#include "harness/tests/support/saving.h"

#include <iconv.h>
#include <stdlib.h>
#include <zlib.h>

#include "harness/base/buffer.h"
#include "harness/tests/support/support.h"

static const char *write_encoded(const char *name, lcdc_buffer *text, const char *encoding)
{
    size_t size = 4 * text->length + 4;
    char *bytes = malloc(size);
    char *from = text->bytes;
    char *to = bytes;
    size_t unread = text->length;
    iconv_t converter = iconv_open(encoding, "UTF-8");
    cr_assert_eq(iconv(converter, &from, &unread, &to, &size), 0);
    iconv_close(converter);
    const char *path = write_bytes(name, bytes, (size_t)(to - bytes));
    free(bytes);
    return path;
}

const char *write_saved(const char *name, const char *text, saving way)
{
    static const struct {
        const char *mark, *line_end, *encoding;
    } ways[SAVING_COUNT] = {
        [SAVED_PLAIN] = {"", "\n", "UTF-8"},
        [SAVED_CRLF] = {"", "\r\n", "UTF-8"},
        [SAVED_CR] = {"", "\r", "UTF-8"},
        [SAVED_WITH_MARK] = {"\uFEFF", "\n", "UTF-8"},
        [SAVED_UTF16LE] = {"\uFEFF", "\r\n", "UTF-16LE"},
        [SAVED_UTF16BE] = {"\uFEFF", "\n", "UTF-16BE"},
        [SAVED_UTF32] = {"\uFEFF", "\n", "UTF-32LE"},
    };
    if (way == SAVED_GZIP) {
        gzFile file = gzopen(scratch(name), "wb");
        cr_assert(file != NULL && gzputs(file, text) >= 0 && gzclose(file) == Z_OK);
        return scratch(name);
    }
    lcdc_buffer saved = {0};
    lcdc_buffer_format(&saved, "%s", ways[way].mark);
    for (; *text != '\0'; text++) {
        if (*text == '\n') {
            lcdc_buffer_format(&saved, "%s", ways[way].line_end);
        } else {
            lcdc_buffer_add(&saved, text, 1);
        }
    }
    const char *path = write_encoded(name, &saved, ways[way].encoding);
    lcdc_buffer_free(&saved);
    return path;
}
