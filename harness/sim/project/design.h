/* Gathering a design from the command line and its file lists. */
#ifndef LCDC_DESIGN_H
#define LCDC_DESIGN_H

#include "harness/base/arena.h"
#include "harness/sim/simulator.h"

/* Each copies what it keeps into `arena`. */
bool lcdc_design_add_file(lcdc_design *design, lcdc_arena *arena, const char *path, lcdc_error *error);
bool lcdc_design_add_folder(lcdc_design *design, lcdc_arena *arena, const char *path, lcdc_error *error);
bool lcdc_design_add_define(lcdc_design *design, lcdc_arena *arena, const char *setting, lcdc_error *error);
bool lcdc_design_add_parameter(lcdc_design *design, lcdc_arena *arena, const char *setting,
                               lcdc_error *error);

/* A file list as Verilator's -f takes it. Its paths may also be relative to the list itself. */
bool lcdc_design_add_list(lcdc_design *design, lcdc_arena *arena, const char *path, lcdc_error *error);

/* Adds the folder of each file, and those modules of `library` (a folder, or NULL) that the files use
 * and do not bring along. Then moves each package before its first user. */
bool lcdc_design_complete(lcdc_design *design, lcdc_arena *arena, const char *library, lcdc_error *error);

bool lcdc_is_vhdl(const char *path);

/* Whether the sources test a signal for being low, as they would a reset that is active low. */
bool lcdc_design_tests_low(const lcdc_design *design, const char *signal);

/* How often a name, or a run of tokens, stands in the listed files. */
size_t lcdc_design_mentions(const lcdc_design *design, const char *phrase);

void lcdc_design_free(lcdc_design *design);

#endif
