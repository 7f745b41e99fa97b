#include "harness/hdl/index.h"

#include <stdlib.h>
#include <string.h>

#include "harness/base/files.h"
#include "harness/base/matching.h"
#include "harness/base/text/textfile.h"
#include "harness/project/paths.h"
#include "harness/project/project.h"

enum { MAX_SCANNED_BYTES = 32 << 20 };

static size_t odd_blank_length(const char *text, bool utf8)
{
    static const char *const blanks[] = {"\u00A0", "\u2002", "\u2003", "\u2009",
                                         "\u200B", "\u202F", "\u3000"};
    for (size_t index = 0; utf8 && index < LCDC_COUNT(blanks); index++) {
        if (lcdc_starts_with(text, blanks[index])) {
            return strlen(blanks[index]);
        }
    }
    return !utf8 && *text == '\xA0';
}

/* Web pages and word processors leave these between the words. Strings and comments keep theirs. */
static const char *plain_blanks(char *text, lcdc_language language)
{
    lcdc_tokens tokens = {.language = language};
    lcdc_tokens_add(&tokens, text, 0);
    bool utf8 = lcdc_text_is_utf8(text);
    const char *first = NULL;
    for (const lcdc_token *token = tokens.list.items; token < tokens.list.items + tokens.list.count;
         token++) {
        char *start = text + (token->text - text);
        bool word = token->kind != LCDC_TOKEN_STRING && *start != '\'';
        for (char *next = start; word && next < start + token->length; next++) {
            size_t length = *next & 0x80 ? odd_blank_length(next, utf8) : 0;
            first = first == NULL && length > 0 ? next : first;
            memset(next, ' ', length);
        }
    }
    free(tokens.list.items);
    return first;
}

lcdc_member *lcdc_pool_add(lcdc_pool *pool, const char *path)
{
    for (size_t index = 0; index < pool->members.count; index++) {
        const char *known = pool->members.items[index]->source.path;
        if (strcmp(lcdc_base_name(known), lcdc_base_name(path)) == 0 && lcdc_same_file(known, path)) {
            return pool->members.items[index];
        }
    }
    lcdc_buffer content = {0};
    char *text = lcdc_text_read(path, MAX_SCANNED_BYTES, &content, NULL)
                     ? lcdc_arena_alloc(pool->arena, content.length + 1)
                     : NULL;
    lcdc_member *member = text != NULL ? lcdc_arena_alloc(pool->arena, sizeof *member) : NULL;
    if (member != NULL && LCDC_PUSH(pool->members, member)) {
        lcdc_language language = lcdc_is_vhdl(path) ? LCDC_VHDL : LCDC_VERILOG;
        memcpy(text, lcdc_buffer_text(&content), content.length);
        member->odd_blank = plain_blanks(text, language);
        member->source = lcdc_source_scan(path, text, language, pool->arena);
    } else if (member != NULL) {
        pool->arena->failed = true;
    }
    lcdc_buffer_free(&content);
    return member;
}

lcdc_definition lcdc_pool_find(const lcdc_pool *pool, lcdc_block_kind kind, const char *name,
                               const lcdc_member *user)
{
    lcdc_definition found = {0};
    size_t best = 0;
    for (size_t index = 0; index < pool->members.count; index++) {
        lcdc_member *member = pool->members.items[index];
        const lcdc_source *source = &member->source;
        bool foreign = user != NULL && user->source.tokens.language != source->tokens.language;
        for (const lcdc_block *block = source->blocks.items;
             block < source->blocks.items + source->blocks.count; block++) {
            if (block->kind != kind || (foreign && kind != LCDC_BLOCK_MODULE) ||
                !lcdc_same_name(foreign ? LCDC_VHDL : source->tokens.language, block->name, name)) {
                continue;
            }
            size_t rank =
                16U * member->listed + 8U * !block->hollow + 4U * (member == user) + 2U * !foreign + 1U;
            size_t merit =
                rank * PATH_MAX + (user != NULL ? lcdc_path_kinship(source->path, user->source.path) : 0);
            if (merit > best) {
                found = (lcdc_definition){member, block, NULL};
                best = merit;
            } else if (merit == best && found.member != NULL &&
                       strcmp(source->text, found.member->source.text) != 0) {
                found.rival = member;
            }
        }
    }
    return found;
}

void lcdc_pool_free(lcdc_pool *pool)
{
    for (size_t index = 0; index < pool->members.count; index++) {
        lcdc_source_free(&pool->members.items[index]->source);
    }
    free(pool->members.items);
}
