/* Writing for a terminal: colour, wrapped lines and the framed screen. All text is made printable. */
#pragma once

#include <stdio.h>

#include "models/screen.h"

typedef enum lcdc_ink {
    LCDC_INK_PLAIN,
    LCDC_INK_STRONG,
    LCDC_INK_FAINT,
    LCDC_INK_GOOD,
    LCDC_INK_DOUBT,
    LCDC_INK_BAD
} lcdc_ink;

typedef struct lcdc_terminal {
    FILE *stream;
    bool colour;
    bool markup;     /* it is the content of an XML or HTML element */
    unsigned margin; /* blanks before every line */
    unsigned column; /* of the next character, not counting the margin */
} lcdc_terminal;

void lcdc_terminal_put(lcdc_terminal *terminal, lcdc_ink ink, const char *text);
void lcdc_terminal_format(lcdc_terminal *terminal, lcdc_ink ink, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Moves on to a column, by at least one blank unless the line is empty. */
void lcdc_terminal_tab(lcdc_terminal *terminal, unsigned column);
void lcdc_terminal_end_line(lcdc_terminal *terminal);

/* Starts a new line at `indent` unless `width` more columns fit; says whether it did. */
bool lcdc_terminal_make_room(lcdc_terminal *terminal, unsigned indent, unsigned width);

/* Writes the rest of a line, and carries on at `indent` after a line break or a full line. */
void lcdc_terminal_paragraph(lcdc_terminal *terminal, unsigned indent, const char *text);

unsigned lcdc_terminal_width(const char *text);

void lcdc_terminal_screen(lcdc_terminal *terminal, const lcdc_screen *screen);
