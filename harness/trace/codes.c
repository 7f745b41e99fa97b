#include "harness/trace/codes.h"

#include <stdlib.h>

#include "harness/base/arena.h"

enum { FIRST_CAPACITY = 256 };

/* FNV-1a, with the high bits folded into the low ones that index the table. */
static uint32_t hash_of(lcdc_lexeme code)
{
    uint32_t hash = 2166136261U;
    for (size_t index = 0; index < code.length; index++) {
        hash = (hash ^ (unsigned char)code.text[index]) * 16777619U;
    }
    return hash ^ hash >> 15;
}

static bool starts_with(const lcdc_codes *codes, const lcdc_code_entry *entry, lcdc_lexeme code)
{
    const char *text = codes->text.bytes + entry->offset;
    size_t same = 0;
    while (same < code.length && text[same] == code.text[same]) {
        same++;
    }
    return same == code.length;
}

uint32_t lcdc_codes_find_long(const lcdc_codes *codes, lcdc_lexeme code)
{
    uint32_t hash = hash_of(code);
    for (size_t slot = hash; codes->count > 0; slot++) {
        const lcdc_code_entry *entry = &codes->entries[slot & (codes->capacity - 1)];
        if (entry->net_plus_one == 0 ||
            (entry->hash == hash && entry->length == code.length && starts_with(codes, entry, code))) {
            return entry->net_plus_one - 1;
        }
    }
    return LCDC_NO_NET;
}

static void place(lcdc_code_entry *entries, size_t capacity, lcdc_code_entry entry)
{
    size_t slot = entry.hash;
    while (entries[slot & (capacity - 1)].net_plus_one != 0) {
        slot++;
    }
    entries[slot & (capacity - 1)] = entry;
}

static void grow(lcdc_codes *codes)
{
    size_t capacity = codes->capacity > 0 ? 2 * codes->capacity : FIRST_CAPACITY;
    lcdc_code_entry *entries = lcdc_allocate(capacity, sizeof *entries);

    for (size_t slot = 0; slot < codes->capacity; slot++) {
        if (codes->entries[slot].net_plus_one != 0) {
            place(entries, capacity, codes->entries[slot]);
        }
    }
    free(codes->entries);
    codes->entries = entries;
    codes->capacity = capacity;
}

void lcdc_codes_add(lcdc_codes *codes, lcdc_lexeme code, uint32_t net)
{
    if (code.length <= 2) {
        codes->short_plus_one[lcdc_short_code_index(code)] = net + 1;
        return;
    }
    lcdc_code_entry entry = {hash_of(code), net + 1, (uint32_t)codes->text.length, (uint32_t)code.length};
    lcdc_buffer_add(&codes->text, code.text, code.length);
    if (2 * codes->count >= codes->capacity) {
        grow(codes);
    }
    place(codes->entries, codes->capacity, entry);
    codes->count++;
}

bool lcdc_codes_extend(const lcdc_codes *codes, lcdc_lexeme code)
{
    for (size_t second = 1; code.length == 1 && second <= UINT8_MAX; second++) {
        if (codes->short_plus_one[lcdc_short_code_index(code) | second << 8] != 0) {
            return true;
        }
    }
    for (size_t slot = 0; slot < codes->capacity; slot++) {
        if (codes->entries[slot].length > code.length && starts_with(codes, &codes->entries[slot], code)) {
            return true;
        }
    }
    return false;
}

void lcdc_codes_free(lcdc_codes *codes)
{
    free(codes->entries);
    lcdc_buffer_free(&codes->text);
}
