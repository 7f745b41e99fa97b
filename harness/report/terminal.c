#include "harness/report/terminal.h"

#include <stdarg.h>
#include <string.h>

#include "harness/base/buffer.h"
#include "harness/report/escape.h"
#include "models/words.h"

enum { LINE_WIDTH = 100, BRAILLE = 0x2800, UPPER_HALF = 0x2580, MOST_COLOURED_DOTS = 80 };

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
    for (unsigned blank = 0; terminal->column == 0 && blank < terminal->margin; blank++) {
        fputc(' ', terminal->stream);
    }
    fputs((terminal->markup ? lcdc_say_in_markup : lcdc_say_character)(character).text, terminal->stream);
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
    char line[sizeof "─" * 2 * LINE_WIDTH] = ""; /* the widest glass takes 160 columns */
    for (unsigned column = 0; column < width; column++) {
        lcdc_append(line, sizeof line, "─");
    }
    lcdc_terminal_format(terminal, LCDC_INK_FAINT, "%s%s%s", left, line, right);
}

/* A row is one chip's, and all its cells with anything in them are visible or none is. */
static bool is_hidden(const lcdc_screen *screen, unsigned row)
{
    bool hidden = false;
    for (const lcdc_cell *cell = screen->cells[row]; cell < screen->cells[row] + screen->columns; cell++) {
        hidden |= !cell->shown && cell->code != ' ';
    }
    return hidden;
}

static void put_row(lcdc_terminal *terminal, const lcdc_screen *screen, unsigned row, unsigned width)
{
    char text[LCDC_ROW_SIZE] = "";
    if (!is_hidden(screen, row)) {
        lcdc_screen_row_text(screen, row, text);
    }
    lcdc_terminal_format(terminal, LCDC_INK_STRONG, "%s%*s", text, (int)(width - lcdc_terminal_width(text)),
                         "");
}

static void put_hidden_rows(lcdc_terminal *terminal, const lcdc_screen *screen)
{
    for (unsigned row = 0; row < screen->rows; row++) {
        char text[LCDC_ROW_SIZE];
        lcdc_screen_row_text(screen, row, text);
        int length = (int)strlen(text);
        while (length > 0 && text[length - 1] == ' ') {
            length--;
        }
        if (is_hidden(screen, row) && length > 0) {
            lcdc_terminal_format(terminal, LCDC_INK_DOUBT, "row %u holds \"%.*s\", which is not visible",
                                 row + 1, length, text);
            lcdc_terminal_end_line(terminal);
        }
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

static void put_dots(lcdc_terminal *terminal, const lcdc_bitmap *dots, unsigned y, unsigned scale)
{
    for (unsigned x = 0; x < dots->width; x += scale) {
        put_character(terminal, scale == 1 ? block_at(dots, x, y) : braille_at(dots, x, y));
    }
}

/* The mean colour of a block of dots, as RRGGBBh. */
static uint32_t blend(const lcdc_bitmap *dots, unsigned left, unsigned top, unsigned width, unsigned height)
{
    unsigned sums[3] = {0}, count = 0;
    for (unsigned y = top; y < top + height && y < dots->height; y++) {
        for (size_t x = left; x < left + width && x < dots->width; x++, count++) {
            for (size_t channel = 0; channel < 3; channel++) {
                sums[channel] += lcdc_bitmap_row(dots, y)[3 * x + channel];
            }
        }
    }
    return count == 0 ? 0 : sums[0] / count << 16 | sums[1] / count << 8 | sums[2] / count;
}

/* The letter of the nearest pure colour, where there is no colour to print with. */
static uint32_t letter_of(uint32_t colour)
{
    unsigned red = colour >> 16, green = colour >> 8 & 0xFF, blue = colour & 0xFF;
    unsigned top = red > green ? red : green;
    top = top > blue ? top : blue;
    char letter = LCDC_COLOUR_LETTERS[4 * (2 * red > top) + 2 * (2 * green > top) + (2 * blue > top)];
    return top < 0x20 ? ' ' : letter == '#' && top < 0xA0 ? '+' : (uint32_t)letter;
}

static void put_colours(lcdc_terminal *terminal, const lcdc_bitmap *dots, unsigned y, unsigned scale)
{
    uint64_t inks = UINT64_MAX;
    for (unsigned x = 0; x < dots->width; x += scale) {
        uint32_t upper = blend(dots, x, y, scale, scale), lower = blend(dots, x, y + scale, scale, scale);
        if (terminal->colour && inks != ((uint64_t)upper << 32 | lower)) {
            inks = (uint64_t)upper << 32 | lower;
            fprintf(terminal->stream, "\033[38;2;%u;%u;%u;48;2;%u;%u;%um", upper >> 16, upper >> 8 & 0xFF,
                    upper & 0xFF, lower >> 16, lower >> 8 & 0xFF, lower & 0xFF);
        }
        put_character(terminal,
                      terminal->colour ? UPPER_HALF : letter_of(blend(dots, x, y, scale, 2 * scale)));
    }
    fputs(terminal->colour ? "\033[0m" : "", terminal->stream);
}

/* So many dots across and twice as many down make one character, which keeps the dots square. */
static unsigned scale_of(const lcdc_bitmap *dots)
{
    unsigned longest = dots->width > dots->height ? dots->width : dots->height;
    return dots->colour                    ? (longest + MOST_COLOURED_DOTS - 1) / MOST_COLOURED_DOTS
           : dots->width + 2 <= LINE_WIDTH ? 1
                                           : 2;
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
    unsigned scale = scale_of(&screen->dots);
    unsigned width = screen->graphic ? (screen->dots.width + scale - 1) / scale : widest_row(screen);
    put_border(terminal, "┌", width, "┐");
    lcdc_terminal_end_line(terminal);
    unsigned lines = screen->graphic ? (screen->dots.height + 2 * scale - 1) / (2 * scale) : screen->rows;
    for (unsigned line = 0; line < lines; line++) {
        lcdc_terminal_put(terminal, LCDC_INK_FAINT, "│");
        if (screen->graphic) {
            (screen->dots.colour ? put_colours : put_dots)(terminal, &screen->dots, 2 * scale * line, scale);
        } else {
            put_row(terminal, screen, line, width);
        }
        lcdc_terminal_put(terminal, LCDC_INK_FAINT, "│");
        lcdc_terminal_end_line(terminal);
    }
    put_border(terminal, "└", width, "┘");
    if (!screen->on) {
        lcdc_terminal_put(terminal, LCDC_INK_DOUBT, " display off");
    } else if (screen->dots.colour) {
        lcdc_terminal_format(terminal, LCDC_INK_FAINT, " 1:%u%s", scale,
                             terminal->colour ? "" : ", a letter for each colour");
    }
    lcdc_terminal_end_line(terminal);
    put_hidden_rows(terminal, screen);
}
