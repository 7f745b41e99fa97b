/* Gathering a design from the command line and its file lists. */
#ifndef LCDC_DESIGN_H
#define LCDC_DESIGN_H

#include "harness/base/arena.h"
#include "harness/simulators/simulator.h"

#define LCDC_SOURCE_FILES "v sv vhd vhdl"
#define LCDC_PROJECT_FILES "qsf qpf xpr xise gprj"
#define LCDC_CONSTRAINT_FILES "sdc xdc ucf lpf pcf"
#define LCDC_CORE_FILES "xci xco"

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

/* Reads the tokens of files that were added since. */
bool lcdc_design_read_added(lcdc_design *design, lcdc_arena *arena, lcdc_error *error);

bool lcdc_is_vhdl(const char *path);

/* Whether the sources test a signal for being low, as they would a reset that is active low. */
bool lcdc_design_tests_low(const lcdc_design *design, const char *signal);

/* How often a name, or a run of tokens, stands in the listed files. */
size_t lcdc_design_mentions(const lcdc_design *design, const char *phrase);

/* Whether a module is one that is missing, and has only its ports. */
bool lcdc_design_lacks(const lcdc_design *design, const char *module);

/* ---- For the readers of a project ---- */

/* For the report. Set-up notes of one label, which must last, make one list. */
void lcdc_design_note(lcdc_design *design, lcdc_arena *arena, lcdc_note_kind kind, const char *label,
                      const char *format, ...) __attribute__((format(printf, 5, 6)));

/* A file of settings, decoded; NULL on failure. */
const char *lcdc_design_read_text(const lcdc_design *design, lcdc_arena *arena, const char *path,
                                  lcdc_error *error);

/* The file that the file `user` means by a name, or NULL. */
const char *lcdc_design_locate(const lcdc_design *design, lcdc_arena *arena, const char *name,
                               const char *user);

/* Stores a file in the cache while the design lasts, and gives its path, or NULL on failure. The path depends
 * on the text, so all that went into it is in the key of every build from it. */
const char *lcdc_design_keep(lcdc_design *design, lcdc_arena *arena, const char *name,
                             const lcdc_buffer *text, lcdc_error *error);

void lcdc_design_free(lcdc_design *design);

#endif
