#include "harness/simulators/console.h"

#include "harness/report/escape.h"

#include <stdio.h>

/* A core that prints at every clock would bury the report. */
enum { MAX_LINES = 1000, MAX_LINE_BYTES = 8192 };

static void end_line(lcdc_console *console)
{
    lcdc_buffer line = {0};
    for (const char *rest = lcdc_buffer_text(&console->partial); *rest != '\0';) {
        lcdc_buffer_format(&line, "%s", lcdc_say_character(lcdc_next_printable(&rest)).text);
    }
    bool last = ++console->lines == MAX_LINES;
    if (dprintf(console->descriptor, "%s\n%s", lcdc_buffer_text(&line),
                last ? "(the rest of what the core prints is left out)\n" : "") < 0 ||
        last) {
        console->descriptor = 0;
    }
    lcdc_buffer_free(&line);
    lcdc_buffer_clear(&console->partial);
}

void lcdc_console_write(lcdc_console *console, const char *bytes, size_t length)
{
    for (size_t index = 0; console->descriptor > 0 && index < length; index++) {
        lcdc_buffer_add(&console->partial, bytes + index, bytes[index] != '\n' && bytes[index] != '\0');
        if (bytes[index] == '\n' || console->partial.length == MAX_LINE_BYTES) {
            end_line(console);
        }
    }
}

void lcdc_console_close(lcdc_console *console)
{
    lcdc_console_write(console, "\n", console->partial.length > 0);
    lcdc_buffer_free(&console->partial);
}

void lcdc_note_diverted(lcdc_notes *notes, const char *path)
{
    lcdc_notes_add(notes, LCDC_NOTE_REMARK, "not written",
                   "the core writes to %.200s; that went to a scratch folder", path);
}
