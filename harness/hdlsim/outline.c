#include "harness/hdlsim/outline.h"

#include <stdlib.h>
#include <string.h>

#include "harness/base/error.h"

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

static void scan_verilog(lcdc_outline *outline, lcdc_arena *arena)
{
    const lcdc_tokens *tokens = &outline->tokens;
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
        } else if (is_name(tokens, index) && !lcdc_tokens_is(tokens, index - 1, ":") &&
                   (lcdc_tokens_is(tokens, index + 1, "#") ||
                    (is_name(tokens, index + 1) && lcdc_tokens_is(tokens, index + 2, "(")))) {
            /* Also "else if (": harmless, as no module has such a name. */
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

static void scan_vhdl(lcdc_outline *outline, lcdc_arena *arena)
{
    const lcdc_tokens *tokens = &outline->tokens;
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

void lcdc_outline_scan(lcdc_outline *outline, lcdc_arena *arena)
{
    (outline->tokens.language == LCDC_VHDL ? scan_vhdl : scan_verilog)(outline, arena);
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

static bool could_be_top(const lcdc_outline *outline, const lcdc_unit *unit)
{
    for (size_t index = 0; index < outline->instances.count; index++) {
        if (outline->instances.items[index].child == unit->name) {
            return false;
        }
    }
    return unit->has_ports && lcdc_outline_find(outline, unit->name) == unit;
}

static size_t count_beneath(const lcdc_outline *outline, const lcdc_unit *unit)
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
    free(found.items);
    return found.count;
}

static bool refuse_top(const lcdc_outline *outline, const char *name, lcdc_error *error)
{
    char names[1024] = "";
    for (size_t index = 0; index < outline->units.count; index++) {
        lcdc_append(names, sizeof names, "%s%s", index > 0 ? ", " : "", outline->units.items[index].name);
    }
    return lcdc_fail(error, "--top %s: the files define no such %s, but: %s", name,
                     outline->tokens.language == LCDC_VHDL ? "entity" : "module",
                     names[0] != '\0' ? names : "none");
}

typedef struct candidates {
    lcdc_top *tops;
    size_t *sizes;
    size_t count;
    const char *broken; /* the largest that does not compile */
    size_t broken_size;
} candidates;

/* The fault of the broken candidate is left in `error`. */
static void probe_all(const lcdc_outline *outline, lcdc_unit_probe *probe, void *context, candidates *found,
                      lcdc_error *error)
{
    for (size_t index = 0; index < outline->units.count; index++) {
        const lcdc_unit *unit = &outline->units.items[index];
        if (!could_be_top(outline, unit)) {
            continue;
        }
        size_t size = count_beneath(outline, unit);
        lcdc_error fault;
        if (probe(context, unit, &found->tops[found->count], &fault)) {
            found->sizes[found->count++] = size;
        } else if (size > found->broken_size) {
            found->broken = unit->name;
            found->broken_size = size;
            lcdc_error_set(error, "%s", fault.message);
        }
    }
}

bool lcdc_outline_choose_top(const lcdc_outline *outline, lcdc_workspace *space, lcdc_unit_probe *probe,
                             void *context, lcdc_top *top, lcdc_error *error)
{
    if (space->design->top != NULL) {
        const lcdc_unit *unit = lcdc_outline_find(outline, space->design->top);
        return unit != NULL ? probe(context, unit, top, error)
                            : refuse_top(outline, space->design->top, error);
    }
    candidates found = {
        .tops = lcdc_arena_alloc(&space->arena, (outline->units.count + 1) * sizeof(lcdc_top)),
        .sizes = lcdc_arena_alloc(&space->arena, (outline->units.count + 1) * sizeof(size_t))};
    if (found.tops == NULL || found.sizes == NULL) {
        return lcdc_fail_memory(error);
    }
    lcdc_error fault = {""};
    probe_all(outline, probe, context, &found, &fault);
    size_t chosen = 0;
    bool decided = lcdc_choose_top(found.tops, found.sizes, found.count, &chosen, error);
    if (found.broken != NULL && !decided) {
        return lcdc_fail(error, "%s", fault.message);
    }
    /* Passing over a stale top is a kindness, but passing over the real one would be a false pass. */
    if (found.broken != NULL && found.broken_size >= found.sizes[chosen]) {
        return lcdc_fail(error, "%s\nif %s is not the top, add: --top %s", fault.message, found.broken,
                         found.tops[chosen].name);
    }
    if (found.broken != NULL) {
        lcdc_workspace_warn(space, "passed over", "%s cannot be built, and was not taken for the top",
                            found.broken);
    }
    *top = found.tops[chosen];
    return decided;
}
