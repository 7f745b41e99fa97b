/* Handing the user's sources to Verilator, and making sense of what it says about them. */
#ifndef LCDC_VERILATOR_SOURCES_H
#define LCDC_VERILATOR_SOURCES_H

#include "harness/simulators/verilator/toolchain.h"

#define LCDC_PREFIX "Vcore"
#define LCDC_ROOT LCDC_PREFIX "___024root" /* the class that holds the design */

/* The options of every Verilator run, which writes into `folder`, and then `files`. `legacy` reads all but
 * .sv files as Verilog-2005. */
void lcdc_sources_arguments(const lcdc_design *design, const lcdc_strings *files, bool legacy,
                            const char *folder, lcdc_command *command);

/* The design's files, and `more` after them, as one text with `line directives. */
bool lcdc_sources_preprocess(const lcdc_toolchain *tools, const lcdc_design *design, const lcdc_strings *more,
                             const char *folder, lcdc_buffer *text, lcdc_error *error);

/* Adds all that decides how the design is read, but for the contents of its files. */
void lcdc_sources_key(const lcdc_design *design, lcdc_cache_key *key);

/* Makes the entry depend on a file that Verilator read, and on the absence of any that would be found
 * before it. */
void lcdc_sources_depend(const lcdc_design *design, const char *path, lcdc_cache_entry *entry);

/* The files that the last Verilator run in `folder` read. */
bool lcdc_sources_read(const char *folder, lcdc_arena *arena, lcdc_strings *paths, lcdc_error *error);

/* Verilator's own errors, and what to do about the usual ones. Evaluates to false. */
bool lcdc_sources_explain(const char *output, lcdc_error *error);

#endif
