/* Folders and project files. They are read as data: nothing in them is run. */
#pragma once

#include "harness/project/project.h"
#include "harness/project/xml.h"

/* Takes the one project in or below a folder, or else all that it holds. */
bool lcdc_project_open_folder(lcdc_project *project, const char *folder, lcdc_error *error);

/* Takes the project file that was listed. Among several sources of its own folder, a wildcard has picked it
 * up, and it counts for nothing. */
bool lcdc_project_open_listed(lcdc_project *project, lcdc_error *error);

/* ---- For the reader of each format ---- */

typedef struct lcdc_project_file {
    lcdc_project *project;
    lcdc_arena *arena;
    const char *path, *folder;
    lcdc_error *error;
    unsigned lists; /* how many further files of settings have been opened */
} lcdc_project_file;

/* A file that the project lists, from `folder`. One that is missing, or of no use here, is no failure. */
bool lcdc_project_file_take_path(lcdc_project_file *reader, const char *folder, const char *name);

/* `kind` is t for the top, or the letter of the option -I, -D or -G. The command line's own come first. */
bool lcdc_project_file_take_setting(lcdc_project_file *reader, char kind, const char *value);

bool lcdc_quartus_read(lcdc_project_file *reader, const char *path);
bool lcdc_vivado_read(lcdc_project_file *reader, const lcdc_elements *xml);
bool lcdc_ise_read(lcdc_project_file *reader, const lcdc_elements *xml);
bool lcdc_gowin_read(lcdc_project_file *reader, const lcdc_elements *xml);
bool lcdc_lattice_read(lcdc_project_file *reader, const lcdc_elements *xml);
bool lcdc_tiny_tapeout_read(lcdc_project_file *reader, const char *text);
