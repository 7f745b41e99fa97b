/* From what the user names to the files that a simulator gets. */
#ifndef LCDC_PREPARE_H
#define LCDC_PREPARE_H

#include "harness/simulators/simulator.h"

/* A source, a folder, a project file or a constraint file. */
bool lcdc_design_add_operand(lcdc_design *design, lcdc_arena *arena, const char *path, lcdc_error *error);

/* Of a folder or project, keeps what the top needs. Then does lcdc_design_complete(), reads the constraints,
 * puts mended copies in the place of files that need them, and adds a file with the vendor blocks that are
 * used. */
bool lcdc_design_prepare(lcdc_design *design, lcdc_arena *arena, const char *library, lcdc_error *error);

#endif
