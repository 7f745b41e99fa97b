#include "harness/hdl/outline.h"

#include <stdlib.h>
#include <string.h>

#include "harness/base/error.h"

enum { MAX_TOPS = 64 };

/* ---- Scanning ---- */

static bool is_name(const lcdc_tokens *tokens, size_t index)
{
    return lcdc_token_at(tokens, index).kind == LCDC_TOKEN_NAME;
}

/* A Verilog name is the same with and without its escape. */
static const char *name_at(const lcdc_tokens *tokens, size_t index, lcdc_arena *arena)
{
    const char *name = lcdc_token_text(tokens, index, arena);
    return tokens->language == LCDC_VERILOG && name[0] == '\\' ? name + 1 : name;
}

const lcdc_unit *lcdc_outline_find(const lcdc_outline *outline, const char *name)
{
    for (size_t index = outline->units.count; index-- > 0;) {
        if (lcdc_same_name(outline->tokens.language, outline->units.items[index].name, name)) {
            return &outline->units.items[index];
        }
    }
    return NULL;
}

static bool module_has_ports(const lcdc_tokens *tokens, size_t index)
{
    while (lcdc_tokens_is(tokens, index, "import")) {
        index = lcdc_tokens_skip_to(tokens, index, ";") + 1;
    }
    if (lcdc_tokens_is(tokens, index, "#")) {
        index = lcdc_tokens_skip_to(tokens, index + 2, ")") + 1;
    }
    return lcdc_tokens_is(tokens, index, "(") && !lcdc_tokens_is(tokens, index + 1, ")");
}

bool lcdc_outline_is_instance(const lcdc_tokens *tokens, size_t index)
{
    return is_name(tokens, index) && !LCDC_TOKENS_ANY(tokens, index - 1, ":", "module") &&
           (lcdc_tokens_is(tokens, index + 1, "#") ||
            (is_name(tokens, index + 1) && LCDC_TOKENS_ANY(tokens, index + 2, "(", "[")));
}

static void scan_verilog(lcdc_outline *outline, const lcdc_tokens *tokens, lcdc_arena *arena)
{
    const char *parent = "";
    for (size_t index = 0; index < tokens->list.count; index++) {
        if (lcdc_tokens_is(tokens, index, "module") || lcdc_tokens_is(tokens, index, "macromodule")) {
            index +=
                lcdc_tokens_is(tokens, index + 1, "automatic") || lcdc_tokens_is(tokens, index + 1, "static")
                    ? 2
                    : 1;
            parent = name_at(tokens, index, arena);
            lcdc_unit unit = {parent, index, module_has_ports(tokens, index + 1)};
            arena->failed |= !LCDC_PUSH(outline->units, unit);
        } else if (lcdc_outline_is_instance(tokens, index)) {
            arena->failed |=
                !LCDC_PUSH(outline->instances, (lcdc_instance){parent, name_at(tokens, index, arena)});
        }
    }
}

static bool entity_has_ports(const lcdc_tokens *tokens, size_t index)
{
    if (lcdc_tokens_is(tokens, index, "generic")) {
        index = lcdc_tokens_skip_to(tokens, index, ";") + 1;
    }
    return lcdc_tokens_is(tokens, index, "port");
}

static void scan_vhdl(lcdc_outline *outline, const lcdc_tokens *tokens, lcdc_arena *arena)
{
    const char *parent = "";
    for (size_t index = 0; index < tokens->list.count; index++) {
        if (lcdc_tokens_is(tokens, index, "entity") && lcdc_tokens_is(tokens, index + 2, "is")) {
            lcdc_unit unit = {name_at(tokens, index + 1, arena), index + 1,
                              entity_has_ports(tokens, index + 3)};
            arena->failed |= !LCDC_PUSH(outline->units, unit);
        } else if (lcdc_tokens_is(tokens, index, "architecture") && lcdc_tokens_is(tokens, index + 2, "of")) {
            parent = name_at(tokens, index + 3, arena);
        } else if (lcdc_tokens_is(tokens, index + 1, "map")) {
            /* "NAME port map" or "NAME(ARCHITECTURE) port map" */
            bool bracket = lcdc_tokens_is(tokens, index - 1, ")") && lcdc_tokens_is(tokens, index - 3, "(");
            size_t child = bracket ? index - 4 : index - 1;
            arena->failed |=
                !LCDC_PUSH(outline->instances, (lcdc_instance){parent, name_at(tokens, child, arena)});
        }
    }
}

void lcdc_outline_add(lcdc_outline *outline, const lcdc_tokens *tokens, lcdc_arena *arena)
{
    (tokens->language == LCDC_VHDL ? scan_vhdl : scan_verilog)(outline, tokens, arena);
}

void lcdc_outline_scan(lcdc_outline *outline, lcdc_arena *arena)
{
    lcdc_outline_add(outline, &outline->tokens, arena);
    size_t kept = 0;
    for (size_t index = 0; index < outline->instances.count; index++) {
        lcdc_instance instance = outline->instances.items[index];
        const lcdc_unit *parent = lcdc_outline_find(outline, instance.parent);
        const lcdc_unit *child = lcdc_outline_find(outline, instance.child);
        /* What a testbench instantiates can still be the top. */
        if (parent != NULL && child != NULL && parent != child && parent->has_ports) {
            outline->instances.items[kept++] = (lcdc_instance){parent->name, child->name};
        }
    }
    outline->instances.count = kept;
}

void lcdc_outline_free(lcdc_outline *outline)
{
    free(outline->tokens.list.items);
    free(outline->units.items);
    free(outline->instances.items);
}

/* ---- Choosing the top. Instances now share their units' name pointers ---- */

static bool could_be_top(const lcdc_outline *outline, const lcdc_unit *unit, const char *without)
{
    for (size_t index = 0; index < outline->instances.count; index++) {
        if (outline->instances.items[index].child == unit->name &&
            outline->instances.items[index].parent != without) {
            return false;
        }
    }
    return unit->has_ports && unit->name != without && lcdc_outline_find(outline, unit->name) == unit;
}

lcdc_strings lcdc_outline_beneath(const lcdc_outline *outline, const lcdc_unit *unit)
{
    lcdc_strings found = {0};
    bool room = LCDC_PUSH(found, unit->name);
    for (size_t next = 0; room && next < found.count; next++) {
        for (size_t index = 0; room && index < outline->instances.count; index++) {
            lcdc_instance instance = outline->instances.items[index];
            bool new = instance.parent == found.items[next];
            for (size_t known = 0; new &&known < found.count; known++) {
                new = found.items[known] != instance.child;
            }
            room = !new || LCDC_PUSH(found, instance.child);
        }
    }
    return found;
}

typedef struct contest {
    const lcdc_outline *outline;
    lcdc_unit_probe *probe;
    void *context;
    lcdc_top tops[MAX_TOPS];
    size_t sizes[MAX_TOPS];
    size_t count;
    const char *broken; /* the largest that does not compile */
    size_t broken_size;
    bool outdated;
    lcdc_error complaint;
} contest;

static bool enter_all(contest *all, const char *without, lcdc_error *error)
{
    const lcdc_outline *outline = all->outline;
    size_t entered = 0;
    for (size_t index = 0; index < outline->units.count; index++) {
        entered += could_be_top(outline, &outline->units.items[index], without) ? 1 : 0;
    }
    if (entered > MAX_TOPS) {
        return lcdc_fail(error, "%zu modules could be the top: name one with --top", entered);
    }
    for (size_t index = 0; index < outline->units.count; index++) {
        const lcdc_unit *unit = &outline->units.items[index];
        if (!could_be_top(outline, unit, without)) {
            continue;
        }
        lcdc_strings beneath = lcdc_outline_beneath(outline, unit);
        size_t size = beneath.count;
        free(beneath.items);
        lcdc_error complaint;
        lcdc_probe_result result = all->probe(all->context, unit, &all->tops[all->count], &complaint);
        if (result == LCDC_PROBE_FAILED) {
            return lcdc_fail(error, "%s", complaint.message);
        }
        if (result == LCDC_PROBE_COMPILED) {
            all->sizes[all->count++] = size;
        } else if (size > all->broken_size) {
            all->broken = unit->name;
            all->broken_size = size;
            all->outdated = result == LCDC_PROBE_OUTDATED;
            all->complaint = complaint;
        }
    }
    return true;
}

/* A module that does not compile may be a stale one, or the very one that the user means. */
static bool judge(const contest *all, lcdc_top *top, lcdc_error *error)
{
    size_t chosen = 0;
    bool decided = lcdc_choose_top(all->tops, all->sizes, all->count, &chosen, error);
    if (all->broken != NULL && all->count == 0) {
        return lcdc_fail(error, "%s", all->complaint.message);
    }
    if (all->broken != NULL &&
        (all->broken_size > all->sizes[chosen] || !lcdc_top_has_connector(&all->tops[chosen]))) {
        return lcdc_fail(error, "%s\nIf %s is not your top, name that with --top.", all->complaint.message,
                         all->broken);
    }
    *top = all->tops[chosen];
    return decided;
}

bool lcdc_outline_choose_top(const lcdc_outline *outline, lcdc_arena *arena, lcdc_unit_probe *probe,
                             void *context, lcdc_top *top, const char **warning, lcdc_error *error)
{
    contest first = {.outline = outline, .probe = probe, .context = context};
    contest second = first;
    if (!enter_all(&first, NULL, error)) {
        return false;
    }
    /* A top that no longer fits the core beneath it has been left behind: the core is what is meant. */
    if (!judge(&first, top, error) && !(first.outdated && enter_all(&second, first.broken, NULL) &&
                                        judge(&second, top, NULL) && lcdc_top_has_connector(top))) {
        return false;
    }
    *warning =
        first.broken == NULL
            ? NULL
            : lcdc_arena_format(arena, "%1$s does not compile and was passed over; --top %1$s shows why",
                                first.broken);
    return true;
}
