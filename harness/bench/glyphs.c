#include "harness/bench/glyphs.h"

#include <iconv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "harness/base/list.h"

enum { PLANE_SIZE = 0x10000, GLYPH_ROWS = 16, CHARSET_COUNT = LCDC_CHARSET_BIG5 + 1 };

typedef struct glyph {
    uint16_t rows[GLYPH_ROWS];
    uint8_t width; /* 0 where the font has none */
} glyph;

struct lcdc_glyphs {
    char *path;
    bool tried;
    glyph *plane;                      /* by code point; NULL until it is loaded */
    iconv_t converters[CHARSET_COUNT]; /* NULL until one is opened */
    char trouble[512];
};

static const char *const usual_places[] = {"/usr/share/unifont/unifont.hex",
                                           "/usr/local/share/unifont/unifont.hex"};

lcdc_glyphs *lcdc_glyphs_new(const char *path)
{
    lcdc_glyphs *glyphs = calloc(1, sizeof *glyphs);
    if (glyphs != NULL && path != NULL && (glyphs->path = strdup(path)) == NULL) {
        free(glyphs);
        return NULL;
    }
    return glyphs;
}

void lcdc_glyphs_free(lcdc_glyphs *glyphs)
{
    if (glyphs == NULL) {
        return;
    }
    for (size_t index = 0; index < CHARSET_COUNT; index++) {
        if (glyphs->converters[index] != NULL) {
            iconv_close(glyphs->converters[index]);
        }
    }
    free(glyphs->plane);
    free(glyphs->path);
    free(glyphs);
}

static uint16_t hex_value(const char *digits, size_t count)
{
    unsigned value = 0;
    for (size_t index = 0; index < count; index++) {
        unsigned digit = (unsigned char)digits[index];
        value = value << 4 | (digit <= '9' ? digit - '0' : (digit | 0x20) - 'a' + 10);
    }
    return (uint16_t)value;
}

/* A line is "0041:" and 16 rows of two or four hex digits. False for any other. */
static bool read_line(const char *line, glyph *plane)
{
    static const char hex[] = "0123456789ABCDEFabcdef";
    if (strspn(line, hex) != 4 || line[4] != ':') {
        return false;
    }
    size_t digits = strspn(line + 5, hex), per_row = digits / GLYPH_ROWS;
    if (digits != 32 && digits != 64) {
        return false;
    }
    glyph *entry = &plane[hex_value(line, 4)];
    entry->width = (uint8_t)(per_row * 4);
    for (size_t row = 0; row < GLYPH_ROWS; row++) {
        entry->rows[row] = (uint16_t)(hex_value(line + 5 + row * per_row, per_row) << (16 - entry->width));
    }
    return true;
}

static glyph *read_font(const char *path)
{
    FILE *file = fopen(path, "re");
    if (file == NULL) {
        return NULL;
    }
    glyph *plane = calloc(PLANE_SIZE, sizeof *plane);
    bool any = false;
    char line[128];
    /* Bounded, in case the path names something that is no font and never ends. */
    for (unsigned count = 0; plane != NULL && count < 4 * PLANE_SIZE && fgets(line, sizeof line, file);
         count++) {
        any |= read_line(line, plane);
    }
    fclose(file);
    if (!any) {
        free(plane);
        return NULL;
    }
    return plane;
}

static void load(lcdc_glyphs *glyphs)
{
    glyphs->tried = true;
    if (glyphs->path != NULL) {
        glyphs->plane = read_font(glyphs->path);
    }
    for (size_t index = 0; glyphs->path == NULL && glyphs->plane == NULL && index < LCDC_COUNT(usual_places);
         index++) {
        glyphs->plane = read_font(usual_places[index]);
    }
    if (glyphs->plane == NULL) {
        snprintf(glyphs->trouble, sizeof glyphs->trouble,
                 "text mode needs a font, and there is none in %.300s: install the package unifont (sudo apt "
                 "install unifont)",
                 glyphs->path != NULL ? glyphs->path : usual_places[0]);
    }
}

static bool to_unicode(lcdc_glyphs *glyphs, lcdc_charset charset, uint16_t code, uint16_t *character)
{
    const char *name = charset == LCDC_CHARSET_BIG5 ? "BIG5" : "GB2312";
    if (glyphs->converters[charset] == NULL) {
        iconv_t converter = iconv_open("UCS-2BE", name);
        if ((intptr_t)converter == -1) {
            snprintf(glyphs->trouble, sizeof glyphs->trouble,
                     "text mode needs iconv to know %s: install the C library's gconv modules", name);
            return false;
        }
        glyphs->converters[charset] = converter;
    }
    char in[2] = {(char)(code >> 8), (char)(code & 0xFF)};
    unsigned char out[2] = {0};
    char *from = in, *to = (char *)out;
    size_t in_left = sizeof in, out_left = sizeof out;
    bool converted = iconv(glyphs->converters[charset], &from, &in_left, &to, &out_left) == 0;
    *character = (uint16_t)(out[0] << 8 | out[1]);
    return converted;
}

uint16_t lcdc_glyphs_character(void *context, lcdc_charset charset, uint16_t code)
{
    uint16_t character = 0;
    return to_unicode(context, charset, code, &character) ? character : 0;
}

bool lcdc_glyphs_get(void *context, lcdc_charset charset, uint16_t code, uint16_t rows[16])
{
    lcdc_glyphs *glyphs = context;
    if (!glyphs->tried) {
        load(glyphs);
    }
    bool two_bytes = charset == LCDC_CHARSET_GB2312 || charset == LCDC_CHARSET_BIG5;
    uint16_t character = code;
    if (glyphs->plane == NULL || (charset == LCDC_CHARSET_ASCII && (code < ' ' || code > '~')) ||
        (two_bytes && !to_unicode(glyphs, charset, code, &character))) {
        return false;
    }
    const glyph *found = &glyphs->plane[character];
    unsigned padding = two_bytes && found->width == 8 ? 4 : 0;
    for (size_t row = 0; row < GLYPH_ROWS; row++) {
        rows[row] = (uint16_t)(found->rows[row] >> padding);
    }
    return found->width != 0;
}

const char *lcdc_glyphs_trouble(const lcdc_glyphs *glyphs)
{
    return glyphs->trouble;
}
