/* What one Verilog or VHDL file defines and uses, as far as its spelling shows. It needs no other file and
 * no tool, so it also works on files that do not compile. Both sides of an `ifdef count. */
#ifndef LCDC_SOURCE_H
#define LCDC_SOURCE_H

#include "harness/hdl/tokens.h"
#include "harness/pins/signal.h"

typedef enum lcdc_block_kind {
    LCDC_BLOCK_MODULE, /* or entity */
    LCDC_BLOCK_BODY,   /* an architecture or a package body, under the name of its owner */
    LCDC_BLOCK_PACKAGE /* or anything else that is used by naming it, such as an interface */
} lcdc_block_kind;

typedef struct lcdc_block {
    lcdc_block_kind kind;
    const char *name;
    size_t first, end;            /* its tokens */
    LCDC_LIST(lcdc_signal) ports; /* without ranges */
    bool hollow;                  /* a Verilog module with nothing but declarations */
} lcdc_block;

/* An instance. */
typedef struct lcdc_use {
    const char *name, *label;
    size_t token;                   /* its name's */
    size_t bracket;                 /* Verilog: the one that opens its connections */
    lcdc_strings ports, parameters; /* as it names them; "" for one that goes by its position */
    bool unnamed;                   /* no label: which is also how a task is called */
} lcdc_use;

typedef struct lcdc_source {
    const char *path, *text;
    lcdc_tokens tokens;
    LCDC_LIST(lcdc_block) blocks;
    LCDC_LIST(lcdc_use) uses;
    LCDC_LIST(lcdc_use) components; /* VHDL: declarations, with all their ports and generics */
    lcdc_strings includes, macros;  /* the macros that it defines */
} lcdc_source;

/* `text` must outlast the source. `failed` in the arena says if memory ran out. */
lcdc_source lcdc_source_scan(const char *path, const char *text, lcdc_language language, lcdc_arena *arena);
void lcdc_source_free(lcdc_source *source);

/* The line of a place in its text. */
unsigned lcdc_source_line(const lcdc_source *source, const char *place);

bool lcdc_block_has_port(const lcdc_block *block, const char *name, lcdc_language language);

#endif
