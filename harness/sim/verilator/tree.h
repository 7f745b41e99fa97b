/* An elaborated design as Verilator dumps it: in XML up to version 5.044, and in JSON after that. Both
 * have one node a line, indented two blanks a level, so one reader serves both. */
#ifndef LCDC_TREE_H
#define LCDC_TREE_H

#include "harness/base/arena.h"
#include "harness/base/list.h"

typedef struct lcdc_tree {
    LCDC_LIST(const char *) nodes;
    size_t types;      /* the type table's node, which follows the design; 0 if there is none */
    const char *files; /* with JSON, the text of its meta file; NULL means XML */
    lcdc_arena *arena;
} lcdc_tree;

typedef enum lcdc_field {
    LCDC_FIELD_NAME,
    LCDC_FIELD_ID,
    LCDC_FIELD_TYPE,       /* the ID of a variable's type */
    LCDC_FIELD_INNER_TYPE, /* the ID of what a type is made of, or stands for */
    LCDC_FIELD_DIRECTION,
    LCDC_FIELD_EDGE
} lcdc_field;

/* Cuts `text` into nodes in place. The caller frees `nodes.items`. */
lcdc_tree lcdc_tree_read(char *text, const char *files, lcdc_arena *arena);

size_t lcdc_tree_depth(const lcdc_tree *tree, size_t node);

/* Whether the node is of a kind, such as "var". False past the last node. */
bool lcdc_tree_is(const lcdc_tree *tree, size_t node, const char *kind);

/* "" if the node has no such field. */
const char *lcdc_tree_text(const lcdc_tree *tree, size_t node, lcdc_field field);

/* The top module, or 0. */
size_t lcdc_tree_top(const lcdc_tree *tree);

/* The type that a field of the node refers to, or 0. */
size_t lcdc_tree_type(const lcdc_tree *tree, size_t node, lcdc_field field);

/* Of a basic type; both are 0 for a single bit. */
void lcdc_tree_range(const lcdc_tree *tree, size_t node, int *left, int *right);

/* "file:line". */
const char *lcdc_tree_place(const lcdc_tree *tree, size_t node);

#endif
