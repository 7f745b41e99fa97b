/* What a core does besides moving its pins: it prints, and it writes files. */
#pragma once

#include "harness/base/buffer.h"
#include "harness/project/notes.h"

/* Start it with the first. */
typedef struct lcdc_console {
    int descriptor; /* 0 discards all */
    size_t lines;
    lcdc_buffer partial;
} lcdc_console;

/* Shows the first lines, with a stand-in for whatever would steer a terminal. */
void lcdc_console_write(lcdc_console *console, const char *bytes, size_t length);
void lcdc_console_close(lcdc_console *console);

void lcdc_note_diverted(lcdc_notes *notes, const char *path);
