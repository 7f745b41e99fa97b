#include "harness/base/list.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Without an arena, on the heap. */
bool lcdc_list_grow(lcdc_arena *arena, void *items, size_t *capacity, size_t wanted, size_t item_size)
{
    if (wanted <= *capacity) {
        return true;
    }
    size_t grown = *capacity < 8 ? 8 : *capacity * 2;
    grown = grown < wanted ? wanted : grown;
    void *old = NULL;
    memcpy(&old, items, sizeof old);
    void *block =
        arena != NULL ? lcdc_arena_alloc(arena, grown * item_size) : reallocarray(old, grown, item_size);
    if (block == NULL) {
        lcdc_out_of_memory();
        return false;
    }
    if (arena != NULL && old != NULL) {
        memcpy(block, old, *capacity * item_size);
    }
    memcpy(items, &block, sizeof block);
    *capacity = grown;
    return true;
}

bool lcdc_strings_have(const lcdc_strings *strings, const char *text)
{
    LCDC_EACH (string, *strings) {
        if (strcmp(*string, text) == 0) {
            return true;
        }
    }
    return false;
}

const char *lcdc_strings_find_caseless(const lcdc_strings *strings, const char *text)
{
    LCDC_EACH (own, *strings) {
        if (strcasecmp(*own, text) == 0) {
            return *own;
        }
    }
    return NULL;
}
