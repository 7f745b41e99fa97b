/* The JSON is not given to jansson: it can nest deeper than that allows, and has file names unescaped. */
#include "harness/sim/verilator/tree.h"

#include <stdlib.h>
#include <string.h>

#include "harness/base/buffer.h"
#include "harness/text/textfile.h"

static const struct {
    const char *xml, *json;
} field_keys[] = {
    [LCDC_FIELD_NAME] = {" name=\"", "\"name\":\""},
    [LCDC_FIELD_ID] = {" id=\"", "\"addr\":\""},
    [LCDC_FIELD_TYPE] = {" dtype_id=\"", "\"dtypep\":\""},
    [LCDC_FIELD_INNER_TYPE] = {" sub_dtype_id=\"", "\"refDTypep\":\""},
    [LCDC_FIELD_DIRECTION] = {" dir=\"", "\"direction\":\""},
    [LCDC_FIELD_EDGE] = {" edgeType=\"", "\"edgeType\":\""},
};

static bool is_json(const lcdc_tree *tree)
{
    return tree->files != NULL;
}

/* Where the line names its node's kind; NULL for a line that only opens or closes a list. */
static const char *kind_in(const lcdc_tree *tree, const char *line)
{
    const char *opening = is_json(tree) ? "{\"type\":\"" : "<";
    size_t length = strlen(opening);
    line += strspn(line, " ");
    return strncmp(line, opening, length) == 0 && line[length] != '/' ? line + length : NULL;
}

/* What follows the key, or "". */
static const char *after(const char *text, const char *key)
{
    const char *found = strstr(text, key);
    return found != NULL ? found + strlen(key) : "";
}

static const char *value_of(const lcdc_tree *tree, size_t node, lcdc_field field)
{
    return after(tree->nodes.items[node], is_json(tree) ? field_keys[field].json : field_keys[field].xml);
}

/* A value up to its closing quote, without escapes. In JSON, Verilator escapes a name twice. */
static const char *unescape(const lcdc_tree *tree, const char *value)
{
    static const struct {
        const char *letter, *escape;
        bool json;
    } escapes[] = {{"<", "&lt;", false},    {">", "&gt;", false},   {"&", "&amp;", false},
                   {"\"", "&quot;", false}, {"'", "&apos;", false}, {"\"", "\\\\\\\"", true},
                   {"\\", "\\\\\\\\", true}};
    lcdc_buffer plain = {0};
    for (; *value != '"' && *value != '\0'; value++) {
        const char *letter = value;
        for (size_t index = 0; letter == value && index < LCDC_COUNT(escapes); index++) {
            size_t length = strlen(escapes[index].escape);
            if (escapes[index].json == is_json(tree) && strncmp(value, escapes[index].escape, length) == 0) {
                letter = escapes[index].letter;
                value += length - 1;
            }
        }
        lcdc_buffer_add(&plain, letter, 1);
    }
    const char *result = lcdc_arena_copy(tree->arena, lcdc_buffer_text(&plain));
    tree->arena->failed |= plain.failed;
    lcdc_buffer_free(&plain);
    return result;
}

lcdc_tree lcdc_tree_read(char *text, const char *files, lcdc_arena *arena)
{
    lcdc_tree tree = {.files = files, .arena = arena};
    for (const char *line; !arena->failed && (line = lcdc_text_cut_line(&text)) != NULL;) {
        size_t node = tree.nodes.count;
        arena->failed |= kind_in(&tree, line) != NULL && !LCDC_PUSH(tree.nodes, line);
        tree.types = lcdc_tree_is(&tree, node, "typetable") ? node : tree.types;
    }
    return tree;
}

size_t lcdc_tree_depth(const lcdc_tree *tree, size_t node)
{
    return strspn(tree->nodes.items[node], " ") / 2;
}

bool lcdc_tree_is(const lcdc_tree *tree, size_t node, const char *kind)
{
    const char *found = node < tree->nodes.count ? kind_in(tree, tree->nodes.items[node]) : NULL;
    return found != NULL && strcspn(found, " \"") == strlen(kind) &&
           strncasecmp(found, kind, strlen(kind)) == 0;
}

const char *lcdc_tree_text(const lcdc_tree *tree, size_t node, lcdc_field field)
{
    return unescape(tree, value_of(tree, node, field));
}

size_t lcdc_tree_top(const lcdc_tree *tree)
{
    for (size_t node = 0; node < tree->types; node++) {
        /* JSON does not mark it, but lists the modules from the top down. */
        if (lcdc_tree_is(tree, node, "module") &&
            (is_json(tree) || strstr(tree->nodes.items[node], " topModule=\"1\"") != NULL)) {
            return node;
        }
    }
    return 0;
}

size_t lcdc_tree_type(const lcdc_tree *tree, size_t node, lcdc_field field)
{
    const char *id = value_of(tree, node, field);
    size_t length = strcspn(id, "\"");
    for (size_t type = tree->types; length > 0 && type < tree->nodes.count; type++) {
        if (strncmp(value_of(tree, type, LCDC_FIELD_ID), id, length + 1) == 0) {
            return type;
        }
    }
    return 0;
}

void lcdc_tree_range(const lcdc_tree *tree, size_t node, int *left, int *right)
{
    const char *line = tree->nodes.items[node];
    const char *first = after(line, is_json(tree) ? "\"range\":\"" : " left=\"");
    *left = (int)strtol(first, NULL, 10);
    *right = (int)strtol(after(first, is_json(tree) ? ":" : " right=\""), NULL, 10);
}

static const char *file_named(const lcdc_tree *tree, const char *id)
{
    if (is_json(tree)) {
        const char *name = after(tree->files, lcdc_arena_format(tree->arena, "\"%s\": {\"filename\":\"", id));
        return lcdc_arena_slice(tree->arena, name, strcspn(name, "\""));
    }
    for (size_t node = 0; node < tree->types; node++) {
        if (lcdc_tree_is(tree, node, "file") && strcmp(lcdc_tree_text(tree, node, LCDC_FIELD_ID), id) == 0) {
            return unescape(tree, after(tree->nodes.items[node], " filename=\""));
        }
    }
    return "";
}

const char *lcdc_tree_place(const lcdc_tree *tree, size_t node)
{
    /* It starts with the file's ID, a comma and the line. */
    const char *place = after(tree->nodes.items[node], is_json(tree) ? "\"loc\":\"" : " loc=\"");
    const char *file = file_named(tree, lcdc_arena_slice(tree->arena, place, strcspn(place, ",")));
    return file[0] != '\0'
               ? lcdc_arena_format(tree->arena, "%s:%ld", file, strtol(after(place, ","), NULL, 10))
               : "the design";
}
