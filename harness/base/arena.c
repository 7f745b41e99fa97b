#include "harness/base/arena.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct lcdc_arena_block {
    struct lcdc_arena_block *next;
    max_align_t payload[];
};

__attribute__((weak)) void lcdc_out_of_memory(void)
{
}

void *lcdc_allocate(size_t count, size_t size)
{
    void *block = calloc(count > 0 ? count : 1, size);
    if (block == NULL) {
        lcdc_out_of_memory();
    }
    return block;
}

void *lcdc_arena_alloc(lcdc_arena *arena, size_t size)
{
    struct lcdc_arena_block *block =
        lcdc_allocate(1, size < SIZE_MAX / 2 ? sizeof *block + size : SIZE_MAX / 2);
    if (block == NULL) {
        arena->failed = true;
        return NULL;
    }
    block->next = arena->blocks;
    arena->blocks = block;
    return block->payload;
}

const char *lcdc_arena_slice(lcdc_arena *arena, const char *text, size_t length)
{
    char *copy = lcdc_arena_alloc(arena, length + 1);
    return copy != NULL ? memcpy(copy, text, length) : "";
}

const char *lcdc_arena_copy(lcdc_arena *arena, const char *text)
{
    return lcdc_arena_slice(arena, text, strlen(text));
}

const char *lcdc_arena_vformat(lcdc_arena *arena, const char *format, va_list arguments)
{
    char *text = NULL;
    if (vasprintf(&text, format, arguments) < 0) {
        lcdc_out_of_memory();
        arena->failed = true;
        return "";
    }
    const char *copy = lcdc_arena_copy(arena, text);
    free(text);
    return copy;
}

const char *lcdc_arena_format(lcdc_arena *arena, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = lcdc_arena_vformat(arena, format, arguments);
    va_end(arguments);
    return text;
}

void lcdc_arena_free(lcdc_arena *arena)
{
    while (arena->blocks != NULL) {
        struct lcdc_arena_block *next = arena->blocks->next;
        free(arena->blocks);
        arena->blocks = next;
    }
    arena->failed = false;
}
