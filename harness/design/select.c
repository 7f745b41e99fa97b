#include "harness/design/select.h"

#include <stdlib.h>
#include <string.h>

#include "harness/base/error.h"
#include "harness/base/files.h"
#include "harness/base/matching.h"
#include "harness/design/dependencies.h"
#include "harness/design/vendor/cores.h"
#include "harness/hdl/index.h"
#include "harness/project/paths.h"
#include "harness/project/project.h"

enum { MAX_OFFERED = 20, MAX_POOLED = 5000 };

/* A module or entity, and what it instantiates. */
typedef struct part {
    lcdc_member *member;
    const lcdc_block *block;
    LCDC_LIST(struct part *) children;
    const lcdc_member *rival;
    bool outdated; /* it names a port that a module beneath it no longer has */
    bool used, beneath;
} part;

typedef struct selection {
    lcdc_design *design;
    lcdc_arena *arena;
    lcdc_pool pool;
    LCDC_LIST(part) parts;
    LCDC_LIST(part *) reached; /* from the part last walked, itself first */
} selection;

/* What wizards leave beside a block: its bare ports, a template, a netlist, or a wrapper around a library
 * that only the vendor has. */
static bool is_leftover(const selection *all, const char *path)
{
    static const char *const endings[] = {"_bb",   "_stub",        "_inst",   "_tmp",
                                          "_tmpl", "_sim_netlist", "_funcsim"};
    const char *stem = lcdc_stem_of(path, all->arena);
    const char *ending = strrchr(stem, '_');
    for (size_t index = 0; ending != NULL && index < LCDC_COUNT(endings); index++) {
        size_t kept = strlen(stem) - strlen(endings[index]);
        if (strlen(stem) > strlen(endings[index]) && strcmp(stem + kept, endings[index]) == 0) {
            return true;
        }
    }
    return false;
}

/* That of a memory is of no use even if we have no model of the core; that of a PLL may be. */
static bool is_wrapper_of_core(const selection *all, const lcdc_member *member)
{
    return strstr(member->source.text, "Xilinx") != NULL &&
           lcdc_core_exists(all->design, all->arena, lcdc_stem_of(member->source.path, all->arena),
                            strcasestr(member->source.text, "_mem_gen_v") == NULL);
}

static bool fill_pool(selection *all, lcdc_error *error)
{
    lcdc_design *design = all->design;
    size_t listed = design->files.count;
    for (size_t index = 0; index < listed + (design->origin != NULL ? design->nearby.count : 0); index++) {
        const char *path = index < listed ? design->files.items[index] : design->nearby.items[index - listed];
        if (index >= listed && (!lcdc_has_extension(path, LCDC_SOURCE_FILES) || is_leftover(all, path))) {
            continue;
        }
        if (all->pool.members.count == MAX_POOLED) {
            return lcdc_fail(error, "more than %d source files: name the folder of the project itself",
                             MAX_POOLED);
        }
        lcdc_member *member = lcdc_pool_add(&all->pool, path);
        if (member != NULL && is_wrapper_of_core(all, member)) {
            lcdc_source_free(&all->pool.members.items[--all->pool.members.count]->source);
        } else if (member != NULL) {
            member->listed |= index < listed;
        }
    }
    return true;
}

static part *part_of(const selection *all, const lcdc_block *block)
{
    for (size_t index = 0; block != NULL && index < all->parts.count; index++) {
        if (all->parts.items[index].block == block) {
            return &all->parts.items[index];
        }
    }
    return NULL;
}

static bool names_lost_port(const lcdc_use *use, const lcdc_source *child)
{
    for (size_t index = 0; child->includes.count == 0 && index < use->ports.count; index++) {
        if (strcasestr(child->text, use->ports.items[index]) == NULL && use->ports.items[index][0] != '*') {
            return true;
        }
    }
    return false;
}

static void link_block(selection *all, lcdc_member *member, const lcdc_block *block)
{
    part *parent = part_of(all, block->kind == LCDC_BLOCK_BODY
                                    ? lcdc_pool_find(&all->pool, LCDC_BLOCK_MODULE, block->name, member).block
                                    : block);
    const lcdc_source *source = &member->source;
    for (const lcdc_use *use = source->uses.items;
         parent != NULL && use < source->uses.items + source->uses.count; use++) {
        if (use->token < block->first || use->token >= block->end) {
            continue;
        }
        lcdc_definition found = lcdc_pool_find(&all->pool, LCDC_BLOCK_MODULE, use->name, member);
        part *child = part_of(all, found.block);
        if (child != NULL && child != parent) {
            all->arena->failed |= !LCDC_PUSH(parent->children, child);
            child->rival = found.rival;
            parent->outdated |= names_lost_port(use, &child->member->source);
        }
    }
}

static void link_parts(selection *all)
{
    for (unsigned pass = 0; pass < 2; pass++) {
        for (size_t index = 0; index < all->pool.members.count; index++) {
            lcdc_member *member = all->pool.members.items[index];
            const lcdc_block *blocks = member->source.blocks.items;
            for (const lcdc_block *block = blocks; block < blocks + member->source.blocks.count; block++) {
                if (pass == 1) {
                    link_block(all, member, block);
                } else if (block->kind == LCDC_BLOCK_MODULE) {
                    all->arena->failed |= !LCDC_PUSH(all->parts, (part){.member = member, .block = block});
                }
            }
        }
    }
}

static void walk(selection *all, part *top)
{
    for (; all->reached.count > 0; all->reached.count--) {
        all->reached.items[all->reached.count - 1]->beneath = false;
    }
    top->beneath = true;
    all->arena->failed |= !LCDC_PUSH(all->reached, top);
    for (size_t next = 0; next < all->reached.count; next++) {
        const part *parent = all->reached.items[next];
        for (size_t index = 0; index < parent->children.count; index++) {
            part *child = parent->children.items[index];
            all->arena->failed |= !child->beneath && !LCDC_PUSH(all->reached, child);
            child->beneath = true;
        }
    }
}

/* ---- The top ---- */

typedef struct contest {
    LCDC_LIST(part *) parts;
    LCDC_LIST(lcdc_top) tops; /* with the ports of the first part beneath each that has an LCD's */
    LCDC_LIST(size_t) sizes;
} contest;

/* Deep in a design, ports called data and enable are as likely a memory's. */
static bool speaks_of_lcd(const part *own)
{
    static const char *const words[] = {"lcd", "oled", "44780", "1602", "tft"};
    bool speaks = false;
    for (size_t index = 0; index < LCDC_COUNT(words); index++) {
        speaks |= strcasestr(own->member->source.text, words[index]) != NULL;
    }
    return speaks;
}

static void enter(selection *all, contest *entries, part *candidate)
{
    walk(all, candidate);
    lcdc_top top = {candidate->block->name, candidate->block->ports.items, candidate->block->ports.count};
    for (size_t index = 0; index < all->reached.count && !lcdc_top_has_connector(&top); index++) {
        const lcdc_block *block = all->reached.items[index]->block;
        lcdc_top inner = {top.name, block->ports.items, block->ports.count};
        top = lcdc_top_has_connector(&inner) && speaks_of_lcd(all->reached.items[index]) ? inner : top;
    }
    if (entries->tops.count > 0 &&
        lcdc_top_has_connector(&top) != lcdc_top_has_connector(entries->tops.items)) {
        if (!lcdc_top_has_connector(&top)) {
            return;
        }
        entries->parts.count = entries->tops.count = entries->sizes.count = 0;
    }
    all->arena->failed |= !LCDC_PUSH(entries->parts, candidate) || !LCDC_PUSH(entries->tops, top) ||
                          !LCDC_PUSH(entries->sizes, all->reached.count);
}

/* Designs in different folders or languages are different projects. */
static bool lie_apart(const selection *all, const contest *entries)
{
    bool apart = false;
    for (size_t index = 1; index < entries->parts.count; index++) {
        apart |= entries->parts.items[index]->member->source.tokens.language !=
                     entries->parts.items[0]->member->source.tokens.language ||
                 strcmp(lcdc_folder_of(entries->parts.items[index]->member->source.path, all->arena),
                        lcdc_folder_of(entries->parts.items[0]->member->source.path, all->arena)) != 0;
    }
    return apart;
}

static bool ask_which(const selection *all, const contest *entries, lcdc_error *error)
{
    const char *origin = all->design->origin != NULL ? all->design->origin : ".";
    char commands[3000] = "";
    for (size_t index = 0; index < entries->parts.count && index < MAX_OFFERED; index++) {
        const part *own = entries->parts.items[index];
        size_t namesakes = 0;
        for (size_t other = 0; other < entries->parts.count; other++) {
            namesakes += strcasecmp(entries->parts.items[other]->block->name, own->block->name) == 0;
        }
        /* A file that is named comes before those that are found. */
        lcdc_append(commands, sizeof commands, "\n  lcdcheck sim %s%s%s --top %s",
                    lcdc_shell_word(origin, all->arena), namesakes > 1 ? " " : "",
                    namesakes > 1 ? lcdc_shell_word(own->member->source.path, all->arena) : "",
                    lcdc_shell_word(own->block->name, all->arena));
    }
    return lcdc_fail(error, "%s holds %zu designs. Which one?%s%s", origin, entries->parts.count, commands,
                     entries->parts.count > MAX_OFFERED ? "\n  ..." : "");
}

static void enter_unused(selection *all, contest *entries, bool only_listed)
{
    for (part *parent = all->parts.items; parent < all->parts.items + all->parts.count; parent++) {
        /* What a testbench instantiates can still be the top. */
        bool counts =
            parent->block->ports.count > 0 && !parent->outdated && (parent->member->listed || !only_listed);
        for (size_t index = 0; counts && index < parent->children.count; index++) {
            parent->children.items[index]->used = true;
        }
    }
    for (part *own = all->parts.items; own < all->parts.items + all->parts.count; own++) {
        if (own->used || own->block->ports.count == 0 || (only_listed && !own->member->listed)) {
            continue;
        }
        if (own->outdated) {
            lcdc_design_note(all->design, all->arena, LCDC_NOTE_WARNING, "other top",
                             "%1$s names ports that are gone and was passed over; --top %1$s shows which",
                             own->block->name);
        } else {
            enter(all, entries, own);
        }
    }
}

static void enter_named(selection *all, contest *entries, const char *name)
{
    lcdc_definition best = lcdc_pool_find(&all->pool, LCDC_BLOCK_MODULE, name, NULL);
    for (part *own = all->parts.items; own < all->parts.items + all->parts.count; own++) {
        /* Quartus takes a top in any letter case. */
        if (best.block != NULL && (best.rival == NULL || best.member->listed)
                ? own->block == best.block
                : strcasecmp(own->block->name, name) == 0) {
            enter(all, entries, own);
        }
    }
}

/* Nothing in it or beneath it has an LCD's pins, or so much as speaks of one. */
static bool has_no_lcd(selection *all, const contest *entries)
{
    walk(all, entries->parts.items[0]);
    bool silent = !lcdc_top_has_connector(entries->tops.items);
    for (size_t index = 0; index < all->reached.count; index++) {
        silent &= !speaks_of_lcd(all->reached.items[index]);
    }
    return silent;
}

static void clear(contest *entries)
{
    free(entries->parts.items);
    free(entries->tops.items);
    free(entries->sizes.items);
    *entries = (contest){0};
}

/* A project's top may have been switched to another part of it. */
static void enter_other(selection *all, contest *entries)
{
    contest others = {0};
    enter_unused(all, &others, true);
    bool found = others.tops.count == 1 && lcdc_top_has_connector(others.tops.items) &&
                 speaks_of_lcd(others.parts.items[0]);
    if (found) {
        lcdc_design_note(all->design, all->arena, LCDC_NOTE_WARNING, "other top",
                         "the project's top, %1$s, has no LCD in it, so %2$s was checked; --top %1$s insists",
                         entries->tops.items[0].name, others.tops.items[0].name);
        clear(entries);
        *entries = others;
    } else {
        clear(&others);
    }
}

static part *choose_top(selection *all, lcdc_error *error)
{
    lcdc_design *design = all->design;
    const char *name = design->top != NULL ? design->top : design->project_top;
    contest entries = {0};
    if (name != NULL) {
        enter_named(all, &entries, name);
    }
    if (design->top == NULL && entries.parts.count == 1 && has_no_lcd(all, &entries)) {
        enter_other(all, &entries);
    }
    bool named = entries.parts.count > 0 || design->top != NULL;
    if (!named && name != NULL) {
        lcdc_design_note(
            design, all->arena, LCDC_NOTE_WARNING, "other top",
            "the project's top, %s, is in no Verilog or VHDL file, so only a part of it was checked", name);
    }
    if (!named) {
        enter_unused(all, &entries,
                     design->files.count > 0 &&
                         (design->origin == NULL || lcdc_has_extension(design->origin, LCDC_PROJECT_FILES)));
    }
    size_t chosen = 0;
    part *top = NULL;
    if (entries.parts.count == 0 || all->arena->failed) {
        lcdc_error_set(error, "%s has no Verilog or VHDL %s%s",
                       design->origin != NULL ? design->origin : "the list",
                       named ? "that defines " : "module with ports", named ? name : "");
    } else if (entries.parts.count > 1 && (named || lie_apart(all, &entries) ||
                                           !lcdc_choose_top(entries.tops.items, entries.sizes.items,
                                                            entries.tops.count, &chosen, NULL))) {
        ask_which(all, &entries, error);
    } else {
        top = entries.parts.items[chosen];
    }
    for (size_t index = 0; top != NULL && index < entries.parts.count; index++) {
        if (index != chosen && lcdc_top_has_connector(&entries.tops.items[index])) {
            lcdc_design_note(design, all->arena, LCDC_NOTE_SETUP, "other tops", "%s",
                             entries.tops.items[index].name);
        }
    }
    clear(&entries);
    return top;
}

/* ---- Its files ---- */

static bool list_needed(selection *all, lcdc_error *error)
{
    lcdc_design *design = all->design;
    design->files.count = 0;
    if (design->origin != NULL) {
        lcdc_design_note(design, all->arena, LCDC_NOTE_SETUP, "project", "%s", design->origin);
    }
    bool done = true;
    /* Macros must be defined before they are used. */
    for (unsigned pass = 0; pass < 2; pass++) {
        for (size_t index = 0; done && index < all->pool.members.count; index++) {
            const lcdc_member *member = all->pool.members.items[index];
            const char *path = member->source.path;
            if ((member->source.macros.count > 0 && (member->source.blocks.count == 0 || !member->listed)) ==
                (pass == 1)) {
                continue;
            }
            if (member->needed) {
                lcdc_design_note(design, all->arena, LCDC_NOTE_SETUP, "sources", "%s", path);
            }
            if (member->needed && !member->included) {
                done = LCDC_PUSH(design->files, path) || lcdc_fail_memory(error);
            } else if (!member->needed && (member->listed || design->project_top == NULL)) {
                lcdc_design_note(design, all->arena, LCDC_NOTE_SETUP, "not needed", "%s", path);
            }
        }
    }
    return done;
}

bool lcdc_design_keep_needed(lcdc_design *design, lcdc_arena *arena, lcdc_error *error)
{
    selection all = {.design = design, .arena = arena, .pool.arena = arena};
    part *top = NULL;
    if (fill_pool(&all, error)) {
        link_parts(&all);
        top = choose_top(&all, error);
    }
    if (top != NULL) {
        design->top = top->block->name;
        walk(&all, top);
        for (part **own = all.reached.items; own < all.reached.items + all.reached.count; own++) {
            (*own)->member->needed = true;
            if ((*own)->rival != NULL) {
                lcdc_design_note(design, arena, LCDC_NOTE_WARNING, "defined twice",
                                 "%s was taken from %s; name %s to take that one", (*own)->block->name,
                                 (*own)->member->source.path, (*own)->rival->source.path);
            }
        }
        lcdc_need_dependencies(design, &all.pool);
    }
    bool done = top != NULL && list_needed(&all, error);
    for (size_t index = 0; index < all.parts.count; index++) {
        free(all.parts.items[index].children.items);
    }
    free(all.parts.items);
    free(all.reached.items);
    lcdc_pool_free(&all.pool);
    return done;
}
