#include "harness/base/list.h"

#include <stdlib.h>
#include <string.h>

bool lcdc_list_reserve(void *items, size_t *capacity, size_t wanted, size_t item_size)
{
    if (wanted <= *capacity) {
        return true;
    }
    size_t grown = *capacity < 8 ? 8 : *capacity * 2;
    grown = grown < wanted ? wanted : grown;
    void *block = NULL;
    memcpy(&block, items, sizeof block);
    block = reallocarray(block, grown, item_size);
    if (block == NULL) {
        return false;
    }
    memcpy(items, &block, sizeof block);
    *capacity = grown;
    return true;
}

bool lcdc_strings_have(const lcdc_strings *strings, const char *text)
{
    for (size_t index = 0; index < strings->count; index++) {
        if (strcmp(strings->items[index], text) == 0) {
            return true;
        }
    }
    return false;
}
