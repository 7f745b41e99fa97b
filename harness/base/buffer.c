#include "harness/base/buffer.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "harness/base/list.h"

void lcdc_buffer_add(lcdc_buffer *buffer, const void *bytes, size_t length)
{
    if (!lcdc_list_grow(buffer->arena, &buffer->bytes, &buffer->capacity, buffer->length + length + 1, 1)) {
        buffer->failed = true;
        return;
    }
    memcpy(buffer->bytes + buffer->length, bytes, length);
    buffer->length += length;
    buffer->bytes[buffer->length] = '\0';
}

void lcdc_buffer_format(lcdc_buffer *buffer, const char *format, ...)
{
    char *text = NULL;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    if (length < 0) {
        lcdc_out_of_memory();
        buffer->failed = true;
        return;
    }
    lcdc_buffer_add(buffer, text, (size_t)length);
    free(text);
}

const char *lcdc_buffer_text(const lcdc_buffer *buffer)
{
    return buffer->length > 0 ? buffer->bytes : "";
}

void lcdc_buffer_clear(lcdc_buffer *buffer)
{
    buffer->length = 0;
}

void lcdc_buffer_free(lcdc_buffer *buffer)
{
    if (buffer->arena == NULL) {
        free(buffer->bytes);
    }
    *buffer = (lcdc_buffer){.arena = buffer->arena};
}

void lcdc_append(char *text, size_t size, const char *format, ...)
{
    size_t used = strnlen(text, size);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + used, size - used, format, arguments);
    va_end(arguments);
}

lcdc_shell_word lcdc_say_for_shell(const char *format, ...)
{
    lcdc_shell_word plain, quoted = {"'"};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(plain.text, sizeof plain.text, format, arguments);
    va_end(arguments);
    for (const char *next = plain.text; *next != '\0'; next++) {
        lcdc_append(quoted.text, sizeof quoted.text, *next == '\'' ? "'\\'%c" : "%c", *next);
    }
    lcdc_append(quoted.text, sizeof quoted.text, "'");
    return plain.text[0] != '\0' && plain.text[strspn(plain.text, LCDC_WORD_LETTERS "-+=:,./")] == '\0'
               ? plain
               : quoted;
}
