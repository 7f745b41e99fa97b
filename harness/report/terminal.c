#include "harness/report/terminal.h"

#include <stdarg.h>
#include <string.h>

#include "harness/base/buffer.h"
#include "harness/report/escape.h"
#include "models/words.h"

enum { LINE_WIDTH = 100, BRAILLE = 0x2800 };

/* Not wcwidth(): that depends on a locale, which is the caller's to set. */
static unsigned character_width(uint32_t character)
{
    bool wide = (character >= 0x2E80 && character <= 0xD7A3) || (character >= 0xFF01 && character <= 0xFF60);
    return wide ? 2 : 1;
}

static unsigned span_width(const char *text, const char *end)
{
    unsigned width = 0;
    while (text < end) {
        width += character_width(lcdc_next_printable(&text));
    }
    return width;
}

unsigned lcdc_terminal_width(const char *text)
{
    return span_width(text, strchr(text, '\0'));
}

static void put_character(lcdc_terminal *terminal, uint32_t character)
{
    fprintf(terminal->stream, "%*s%s", terminal->column == 0 ? (int)terminal->margin : 0, "",
            lcdc_say_character(character).text);
    terminal->column += character_width(character);
}

static void put_span(lcdc_terminal *terminal, const char *text, const char *end)
{
    while (text < end) {
        put_character(terminal, lcdc_next_printable(&text));
    }
}

void lcdc_terminal_put(lcdc_terminal *terminal, lcdc_ink ink, const char *text)
{
    static const char *const codes[] = {[LCDC_INK_STRONG] = "1",
                                        [LCDC_INK_FAINT] = "2",
                                        [LCDC_INK_GOOD] = "1;32",
                                        [LCDC_INK_DOUBT] = "1;33",
                                        [LCDC_INK_BAD] = "1;31"};
    bool inked = terminal->colour && ink != LCDC_INK_PLAIN;
    if (inked) {
        fprintf(terminal->stream, "\033[%sm", codes[ink]);
    }
    put_span(terminal, text, strchr(text, '\0'));
    if (inked) {
        fputs("\033[0m", terminal->stream);
    }
}

void lcdc_terminal_format(lcdc_terminal *terminal, lcdc_ink ink, const char *format, ...)
{
    char text[2048];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    lcdc_terminal_put(terminal, ink, text);
}

void lcdc_terminal_tab(lcdc_terminal *terminal, unsigned column)
{
    if (terminal->column > 0) {
        put_character(terminal, ' ');
    }
    while (terminal->column < column) {
        put_character(terminal, ' ');
    }
}

void lcdc_terminal_end_line(lcdc_terminal *terminal)
{
    fputc('\n', terminal->stream);
    terminal->column = 0;
}

bool lcdc_terminal_make_room(lcdc_terminal *terminal, unsigned indent, unsigned width)
{
    if (terminal->column <= indent || terminal->margin + terminal->column + width <= LINE_WIDTH) {
        return false;
    }
    lcdc_terminal_end_line(terminal);
    lcdc_terminal_tab(terminal, indent);
    return true;
}

void lcdc_terminal_paragraph(lcdc_terminal *terminal, unsigned indent, const char *text)
{
    while (*text != '\0') {
        const char *word = text + strspn(text, " ");
        const char *end = word + strcspn(word, " \n");
        if (*end == ' ' && end[-1] >= '0' && end[-1] <= '9') { /* a number stays with its unit */
            end += 1 + strcspn(end + 1, " \n");
        }
        bool wrapped = lcdc_terminal_make_room(terminal, indent, span_width(text, end));
        put_span(terminal, wrapped ? word : text, end);
        text = end;
        if (*text == '\n' && *++text != '\0') {
            lcdc_terminal_end_line(terminal);
            lcdc_terminal_tab(terminal, indent);
        }
    }
    lcdc_terminal_end_line(terminal);
}

static void put_border(lcdc_terminal *terminal, const char *left, unsigned width, const char *right)
{
    lcdc_buffer line = {0};
    lcdc_buffer_format(&line, "%s", left);
    for (unsigned column = 0; column < width; column++) {
        lcdc_buffer_format(&line, "─");
    }
    lcdc_buffer_format(&line, "%s", right);
    lcdc_terminal_put(terminal, LCDC_INK_FAINT, line.bytes != NULL ? line.bytes : "");
    lcdc_buffer_free(&line);
}

static void put_rows(lcdc_terminal *terminal, const lcdc_screen *screen, unsigned width)
{
    for (unsigned row = 0; row < screen->rows; row++) {
        char text[LCDC_ROW_SIZE];
        lcdc_screen_row_text(screen, row, text);
        lcdc_terminal_put(terminal, LCDC_INK_FAINT, "│");
        lcdc_terminal_format(terminal, screen->on ? LCDC_INK_STRONG : LCDC_INK_FAINT, "%s%*s", text,
                             (int)(width - lcdc_terminal_width(text)), "");
        lcdc_terminal_put(terminal, LCDC_INK_FAINT, "│");
        lcdc_terminal_end_line(terminal);
    }
}

static bool is_dark(const lcdc_bitmap *dots, unsigned x, unsigned y)
{
    return x < dots->width && y < dots->height && lcdc_bitmap_get(dots, x, y);
}

static uint32_t block_at(const lcdc_bitmap *dots, unsigned x, unsigned y)
{
    static const uint32_t halves[] = {' ', 0x2580, 0x2584, 0x2588};
    return halves[is_dark(dots, x, y) + 2 * is_dark(dots, x, y + 1)];
}

static uint32_t braille_at(const lcdc_bitmap *dots, unsigned x, unsigned y)
{
    static const uint8_t bits[4][2] = {{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}};
    uint32_t pattern = 0;
    for (unsigned dot = 0; dot < 8; dot++) {
        pattern |= is_dark(dots, x + dot % 2, y + dot / 2) ? bits[dot / 2][dot % 2] : 0U;
    }
    return pattern != 0 ? BRAILLE + pattern : ' ';
}

/* `scale` dots across and twice as many down make one character, which keeps the dots square. */
static void put_dots(lcdc_terminal *terminal, const lcdc_bitmap *dots, unsigned scale)
{
    for (unsigned y = 0; y < dots->height; y += 2 * scale) {
        lcdc_terminal_put(terminal, LCDC_INK_FAINT, "│");
        for (unsigned x = 0; x < dots->width; x += scale) {
            put_character(terminal, scale == 1 ? block_at(dots, x, y) : braille_at(dots, x, y));
        }
        lcdc_terminal_put(terminal, LCDC_INK_FAINT, "│");
        lcdc_terminal_end_line(terminal);
    }
}

static unsigned widest_row(const lcdc_screen *screen)
{
    unsigned widest = 0;
    for (unsigned row = 0; row < screen->rows; row++) {
        char text[LCDC_ROW_SIZE];
        lcdc_screen_row_text(screen, row, text);
        unsigned width = lcdc_terminal_width(text);
        widest = width > widest ? width : widest;
    }
    return widest;
}

void lcdc_terminal_screen(lcdc_terminal *terminal, const lcdc_screen *screen)
{
    unsigned scale = screen->dots.width + 2 <= LINE_WIDTH ? 1 : 2;
    unsigned width = screen->graphic ? (screen->dots.width + scale - 1) / scale : widest_row(screen);
    put_border(terminal, "┌", width, "┐");
    lcdc_terminal_end_line(terminal);
    if (screen->graphic) {
        put_dots(terminal, &screen->dots, scale);
    } else {
        put_rows(terminal, screen, width);
    }
    put_border(terminal, "└", width, "┘");
    if (!screen->on) {
        lcdc_terminal_put(terminal, LCDC_INK_DOUBT, " display off");
        lcdc_terminal_put(terminal, LCDC_INK_PLAIN, screen->graphic ? "" : ": the glass shows none of this");
    }
    lcdc_terminal_end_line(terminal);
}
