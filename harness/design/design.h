/* The design: the sources that one simulation is made from. Each stage takes one, and gives the next. */
#pragma once

#include "harness/hdl/index.h"
#include "harness/project/project.h"

typedef struct lcdc_design_file {
    const char *path;          /* what a tool is given: the user's file, or a copy of ours */
    const lcdc_source *source; /* what that holds, under the user's name. A generated one may be unscanned */
} lcdc_design_file;

/* A vendor block that has no model, or has ports that its model lacks. See vendor_blocks.h. */
typedef struct lcdc_black_box {
    const char *module, *place;
    const char *why; /* it has no model: "" if it is just not known. NULL if it has one */
    bool wildcard;   /* an instance has .* */
} lcdc_black_box;

/* Wider than a port is likely to be, and a width that none has. */
enum { LCDC_BLACK_BOX_BITS = 1021 };

typedef struct lcdc_design {
    const lcdc_project *project;
    lcdc_store *store;
    LCDC_LIST(lcdc_design_file) files; /* in the order in which they are compiled */
    lcdc_index index; /* their sources before any lowering, with all that those include or find by name */
    lcdc_search_path search;
    lcdc_strings defines, parameters; /* as in the project */
    const char *top;                  /* NULL until it is chosen */
    const char *next_top;             /* the one to offer if that sends nothing, or NULL */
    bool as_synthesized; /* registers start at 0 and integers wrap, as they always do in Verilator */
    bool drops_delays;   /* likewise, # delays do nothing */
    const lcdc_source *vendor_blocks; /* the file of them, or NULL */
    LCDC_LIST(lcdc_black_box) black_boxes;
    bool makes_clocks, may_refuse; /* the vendor blocks have an lcdc_made_clock, or an lcdc_refusal */
    lcdc_notes notes;              /* what was read, and how */
} lcdc_design;

/* The same design with no files yet. Nothing that is added to it touches the first. */
lcdc_design lcdc_design_derive(const lcdc_design *design);

/* Adds a file that lcdcheck has made, and whose structure no later stage needs. */
void lcdc_design_add_generated(lcdc_design *design, const char *path, const char *name, const char *text);

size_t lcdc_design_count_vhdl(const lcdc_design *design);

/* Adds all that decides how the design is read, but for the contents of its files. */
void lcdc_design_key(const lcdc_design *design, lcdc_cache_key *key);

/* Whether the sources test a signal for being low, as they would a reset that is active low. */
bool lcdc_design_tests_low(const lcdc_design *design, const char *signal);

/* How often a name, or a run of tokens, stands in the sources. */
size_t lcdc_design_mentions(const lcdc_design *design, const char *phrase);
