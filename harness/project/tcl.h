/* The commands of a Tcl file, read as data. Nothing is run: the only thing understood is `set NAME VALUE`,
 * so that a later $NAME has its value. */
#pragma once

#include "harness/base/arena.h"
#include "harness/base/list.h"

enum { LCDC_TCL_WORDS = 64 };

typedef struct lcdc_tcl_command {
    /* Without their braces or quotes; one in square brackets keeps them. Further words are dropped. */
    const char *words[LCDC_TCL_WORDS];
    size_t count;
    unsigned line;
} lcdc_tcl_command;

/* Start it zeroed but for `rest` and `arena`. */
typedef struct lcdc_tcl {
    const char *rest;
    lcdc_arena *arena;
    unsigned lines;
    const struct lcdc_tcl_variable *variables;
} lcdc_tcl;

/* False after the last. */
bool lcdc_tcl_next(lcdc_tcl *script, lcdc_tcl_command *command);

/* The command inside a word in square brackets, or the items of a list. */
lcdc_tcl_command lcdc_tcl_split(const lcdc_tcl *script, const char *word);

/* The place of the word after an option, or 0. */
size_t lcdc_tcl_option(const lcdc_tcl_command *command, const char *option);
