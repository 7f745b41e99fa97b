/* A growing array. Start it zeroed, and free() its items. */
#ifndef LCDC_LIST_H
#define LCDC_LIST_H

#include <stdbool.h>
#include <stddef.h>

#define LCDC_LIST(type)         \
    struct {                    \
        type *items;            \
        size_t count, capacity; \
    } /* NOLINT(bugprone-macro-parentheses) */

/* False when out of memory. `list` is evaluated more than once. */
#define LCDC_PUSH(list, ...)                                                                                 \
    (lcdc_list_reserve(&(list).items, &(list).capacity, (list).count + 1, sizeof(__typeof__(*(list).items))) \
         ? ((list).items[(list).count++] = (__VA_ARGS__), true)                                              \
         : false)

#define LCDC_COUNT(array) (sizeof(array) / sizeof(__typeof__((array)[0])))

typedef LCDC_LIST(const char *) lcdc_strings;

bool lcdc_strings_have(const lcdc_strings *strings, const char *text);

/* `items` is the address of the list's pointer. */
bool lcdc_list_reserve(void *items, size_t *capacity, size_t wanted, size_t item_size);

#endif
