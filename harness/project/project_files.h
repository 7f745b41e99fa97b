/* Folders and project files. They are read as data: nothing in them is run. */
#ifndef LCDC_PROJECT_H
#define LCDC_PROJECT_H

#include "harness/project/xml.h"
#include "harness/simulators/simulator.h"

/* Takes the one project in or below a folder, or else all that it holds. */
bool lcdc_project_add_folder(lcdc_design *design, lcdc_arena *arena, const char *folder, lcdc_error *error);

/* Takes the project file that was listed. Among several sources of its own folder, a wildcard has picked it
 * up, and it counts for nothing. */
bool lcdc_project_open_listed(lcdc_design *design, lcdc_arena *arena, lcdc_error *error);

/* ---- For the reader of each format ---- */

typedef struct lcdc_project {
    lcdc_design *design;
    lcdc_arena *arena;
    const char *path, *folder;
    lcdc_error *error;
    unsigned lists; /* how many further files of settings have been opened */
} lcdc_project;

/* A file that the project lists, from `folder`. One that is missing, or of no use here, is no failure. */
bool lcdc_project_take_file(lcdc_project *project, const char *folder, const char *name);

/* `kind` is t for the top, or the letter of the option -I, -D or -G. The command line's own come first. */
bool lcdc_project_take_setting(lcdc_project *project, char kind, const char *value);

bool lcdc_quartus_read(lcdc_project *project, const char *path);
bool lcdc_vivado_read(lcdc_project *project, const lcdc_elements *xml);
bool lcdc_ise_read(lcdc_project *project, const lcdc_elements *xml);
bool lcdc_gowin_read(lcdc_project *project, const lcdc_elements *xml);

#endif
