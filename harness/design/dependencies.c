#include "harness/design/dependencies.h"

#include <string.h>

#include "harness/project/project.h"

static bool need(lcdc_member *member)
{
    bool news = member != NULL && !member->needed;
    if (news) {
        member->needed = true;
    }
    return news;
}

static bool need_includes(const lcdc_design *design, lcdc_pool *pool, const lcdc_member *user)
{
    bool news = false;
    for (size_t index = 0; index < user->source.includes.count; index++) {
        const char *name = user->source.includes.items[index];
        const char *path = lcdc_design_locate(design, pool->arena, name, user->source.path);
        lcdc_member *member = path != NULL ? lcdc_pool_add(pool, path) : NULL;
        if (member != NULL) {
            member->included = true;
            news |= need(member);
        }
    }
    return news;
}

static bool is_defined(const lcdc_pool *pool, const char *macro)
{
    for (size_t index = 0; index < pool->members.count; index++) {
        if (pool->members.items[index]->needed &&
            lcdc_strings_have(&pool->members.items[index]->source.macros, macro)) {
            return true;
        }
    }
    return false;
}

static bool mentions(const lcdc_pool *pool, const lcdc_member *user, const char *before, const char *name)
{
    const lcdc_tokens *tokens = &user->source.tokens;
    return strcasestr(user->source.text, name) != NULL &&
           lcdc_tokens_find(tokens, 0, lcdc_arena_format(pool->arena, "%s%s", before, name)) <
               tokens->list.count;
}

/* Whether `other` has a package, an architecture or a macro that `user` needs. */
static bool serves(const lcdc_pool *pool, const lcdc_member *other, const lcdc_member *user)
{
    const lcdc_source *source = &other->source;
    for (const lcdc_block *block = source->blocks.items; block < source->blocks.items + source->blocks.count;
         block++) {
        bool own = block->kind == LCDC_BLOCK_BODY &&
                   (lcdc_pool_find(pool, LCDC_BLOCK_MODULE, block->name, other).member == user ||
                    lcdc_pool_find(pool, LCDC_BLOCK_PACKAGE, block->name, other).member == user);
        /* What an included file instantiates belongs to no part. */
        bool named =
            (block->kind == LCDC_BLOCK_PACKAGE || (block->kind == LCDC_BLOCK_MODULE && user->included)) &&
            mentions(pool, user, "", block->name) &&
            lcdc_pool_find(pool, block->kind, block->name, user).member == other;
        if (own || named) {
            return true;
        }
    }
    for (size_t index = 0; index < source->macros.count; index++) {
        const char *macro = source->macros.items[index];
        /* A macro that is only tested counts where the file is surely part of the design. */
        if ((mentions(pool, user, "`", macro) ||
             (other->listed &&
              (mentions(pool, user, "ifdef ", macro) || mentions(pool, user, "ifndef ", macro)))) &&
            !is_defined(pool, macro)) {
            return true;
        }
    }
    return false;
}

void lcdc_need_dependencies(const lcdc_design *design, lcdc_pool *pool)
{
    for (bool news = true; news;) {
        news = false;
        for (size_t user = 0; user < pool->members.count; user++) {
            news |=
                pool->members.items[user]->needed && need_includes(design, pool, pool->members.items[user]);
        }
        for (size_t user = 0; !news && user < pool->members.count; user++) {
            for (size_t other = 0; pool->members.items[user]->needed && other < pool->members.count;
                 other++) {
                lcdc_member *member = pool->members.items[other];
                news |= !member->needed && serves(pool, member, pool->members.items[user]) && need(member);
            }
        }
    }
}
