#include "harness/design/design.h"

#include <stdio.h>

lcdc_design lcdc_design_derive(const lcdc_design *design)
{
    lcdc_design next = *design;
    next.files.count = next.files.capacity = 0;
    next.files.items = NULL;
    next.notes.list.capacity = next.notes.list.count;
    return next;
}

void lcdc_design_add_generated(lcdc_design *design, const char *path, const char *name, const char *text)
{
    lcdc_source *source = lcdc_arena_alloc(&design->store->arena, sizeof *source);
    *source = (lcdc_source){.path = name, .text = text};
    LCDC_ADD(&design->store->arena, design->files, (lcdc_design_file){path, source});
}

size_t lcdc_design_count_vhdl(const lcdc_design *design)
{
    size_t count = 0;
    LCDC_EACH (file, design->files) {
        count += lcdc_is_vhdl(file->path);
    }
    return count;
}

void lcdc_design_key(const lcdc_design *design, lcdc_cache_key *key)
{
    lcdc_cache_key_add_program(key, "/proc/self/exe");
    lcdc_cache_key_add(key, design->top != NULL ? design->top : "");
    lcdc_cache_key_add(key, design->store->as_simulated ? "as simulated" : "");
    LCDC_EACH (file, design->files) {
        lcdc_cache_key_add(key, file->path);
    }
    const lcdc_strings *const lists[] = {&design->search.folders, &design->defines, &design->parameters};
    for (size_t index = 0; index < LCDC_COUNT(lists); index++) {
        lcdc_cache_key_add(key, "");
        LCDC_EACH (text, *lists[index]) {
            lcdc_cache_key_add(key, *text);
        }
    }
}

bool lcdc_design_tests_low(const lcdc_design *design, const char *signal)
{
    static const char *const tests[][2] = {{"negedge ", ""}, {"(!", ")"},     {"(~", ")"},
                                           {"(", "==0)"},    {"(", "==1'b0"}, {"", "='0'"}};
    size_t count = 0;
    for (size_t index = 0; index < LCDC_COUNT(tests); index++) {
        char phrase[256];
        snprintf(phrase, sizeof phrase, "%s%s%s", tests[index][0], signal, tests[index][1]);
        count += lcdc_design_mentions(design, phrase);
    }
    return count > 0;
}

size_t lcdc_design_mentions(const lcdc_design *design, const char *phrase)
{
    size_t count = 0;
    LCDC_EACH (entry, design->index.entries) {
        const lcdc_tokens *tokens = &(*entry)->source->tokens;
        for (size_t at = 0; (at = lcdc_tokens_find(tokens, at, phrase)) < tokens->list.count; at++) {
            count++;
        }
    }
    return count;
}
