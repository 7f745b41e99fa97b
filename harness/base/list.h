/* A growing array. Start it zeroed. It grows either in an arena, or on the heap: then free() its items. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "harness/base/arena.h"

#define LCDC_LIST(type)         \
    struct {                    \
        type *items;            \
        size_t count, capacity; \
    } /* NOLINT(bugprone-macro-parentheses) */

/* False when out of memory. `list` is evaluated more than once. */
#define LCDC_PUSH(list, ...)                                                 \
    (lcdc_list_grow(NULL, &(list).items, &(list).capacity, (list).count + 1, \
                    sizeof(__typeof__(*(list).items)))                       \
         ? ((list).items[(list).count++] = (__VA_ARGS__), true)              \
         : false)

/* For the program alone: see lcdc_out_of_memory(). */
#define LCDC_ADD(arena, list, ...)                                            \
    (lcdc_list_grow(arena, &(list).items, &(list).capacity, (list).count + 1, \
                    sizeof(__typeof__(*(list).items))),                       \
     (void)((list).items[(list).count++] = (__VA_ARGS__)))

/* A list in an arena with the same items, to which more can be added without touching the first. */
#define LCDC_SHARE(list)                         \
    {                                            \
        (list).items, (list).count, (list).count \
    }

/* `item` points to each in turn. The list must not grow meanwhile. */
/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define LCDC_EACH(item, list) \
    for (__typeof__(&*(list).items) item = (list).items; item < (list).items + (list).count; item++)
/* NOLINTEND(bugprone-macro-parentheses) */

#define LCDC_COUNT(array) (sizeof(array) / sizeof(__typeof__((array)[0])))

typedef LCDC_LIST(const char *) lcdc_strings;

bool lcdc_strings_have(const lcdc_strings *strings, const char *text);

/* The first that is this text in any letter case, or NULL. */
const char *lcdc_strings_find_caseless(const lcdc_strings *strings, const char *text);

/* `items` is the address of the list's pointer. */

bool lcdc_list_grow(lcdc_arena *arena, void *items, size_t *capacity, size_t wanted, size_t item_size);
