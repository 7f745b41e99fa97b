/* Handing the user's sources to Verilator. */
#pragma once

#include "harness/simulators/verilator/toolchain.h"

#define LCDC_PREFIX "Vcore"
#define LCDC_ROOT LCDC_PREFIX "___024root" /* the class that holds the design */

/* The options of every Verilator run, which writes into `folder`, and then `files` or, for NULL, the
 * design's. `legacy` reads all but .sv files as Verilog-2005. */
void lcdc_sources_arguments(const lcdc_design *design, const lcdc_strings *files, bool legacy,
                            const char *folder, lcdc_command *command);

/* The design's files as one text with `line directives; NULL on failure. */
char *lcdc_sources_preprocess(const lcdc_toolchain *tools, const lcdc_design *design, const char *folder,
                              lcdc_setback *setback);

/* Makes the entry depend on a file that Verilator read, and on the absence of any that would be found
 * before it. */
void lcdc_sources_depend(const lcdc_design *design, const char *path, lcdc_cache_entry *entry);

/* The files that the last Verilator run in `folder` read. */
bool lcdc_sources_read(const char *folder, lcdc_arena *arena, lcdc_strings *paths, lcdc_error *error);
