/* Allocations that are freed together. Start it zeroed. */
#pragma once

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct lcdc_arena {
    struct lcdc_arena_block *blocks;
    bool failed; /* memory ran out at some point: check once, before the results are used */
} lcdc_arena;

/* Called wherever memory runs out. The library's own does nothing, and the failure is passed on. The program
 * defines one that does not return, so code outside liblcdcheck never sees such a failure. */
void lcdc_out_of_memory(void);

/* calloc(), with that. */
void *lcdc_allocate(size_t count, size_t size);

/* Zeroed memory, or NULL. */
void *lcdc_arena_alloc(lcdc_arena *arena, size_t size);

/* These never return NULL: when memory runs out they set `failed` and give "". */
const char *lcdc_arena_copy(lcdc_arena *arena, const char *text);
const char *lcdc_arena_slice(lcdc_arena *arena, const char *text, size_t length);
const char *lcdc_arena_format(lcdc_arena *arena, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
const char *lcdc_arena_vformat(lcdc_arena *arena, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));

void lcdc_arena_free(lcdc_arena *arena);
