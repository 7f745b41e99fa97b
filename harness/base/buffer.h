/* A growing string, or run of bytes. Start it zeroed. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "harness/base/arena.h"

typedef struct lcdc_buffer {
    char *bytes;
    size_t length, capacity;
    bool failed;       /* memory ran out at some point: check once, at the end */
    lcdc_arena *arena; /* optional: it grows there, and needs no freeing */
} lcdc_buffer;

void lcdc_buffer_add(lcdc_buffer *buffer, const void *bytes, size_t length);
void lcdc_buffer_format(lcdc_buffer *buffer, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Never NULL, and always terminated. */
const char *lcdc_buffer_text(const lcdc_buffer *buffer);

void lcdc_buffer_clear(lcdc_buffer *buffer);
void lcdc_buffer_free(lcdc_buffer *buffer);

/* Appends to the string in a fixed array, and cuts what does not fit. */
void lcdc_append(char *text, size_t size, const char *format, ...) __attribute__((format(printf, 3, 4)));

#define LCDC_WORD_LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"

typedef struct lcdc_shell_word {
    char text[4096];
} lcdc_shell_word;

/* As one word of a command to paste: quoted, if a shell would read anything into it. */
lcdc_shell_word lcdc_say_for_shell(const char *format, ...) __attribute__((format(printf, 1, 2)));
