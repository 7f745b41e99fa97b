/* Finding the files that a project names, which may have been written on another machine. */
#pragma once

#include "harness/base/arena.h"
#include "harness/base/list.h"
#include "lcdcheck.h"

/* "." for a bare name. */
const char *lcdc_folder_of(const char *path, lcdc_arena *arena);

/* The name without folder and extension. */
const char *lcdc_stem_of(const char *path, lcdc_arena *arena);

/* The file or folder that `name` means from `folder`, or NULL. Backslashes and the wrong letter case do no
 * harm. */
const char *lcdc_path_from(const char *folder, const char *name, lcdc_arena *arena);

/* Of `files`, the one with the base name of `name` whose path ends most like it, and then the one nearest to
 * `user`. NULL if there is none, or if that leaves two with different contents. */
const char *lcdc_path_namesake(const lcdc_strings *files, const char *name, const char *user);

/* Appends the files in a folder, by name. With `deep`, also those below it, except in hidden folders and in
 * those that vendors' tools fill. */
bool lcdc_folder_list(const char *folder, bool deep, lcdc_arena *arena, lcdc_strings *files,
                      lcdc_error *error);

/* The one search path, for includes, modules and memory files. */
typedef struct lcdc_search_path {
    lcdc_strings folders; /* those of -I, and then each source's own */
    lcdc_strings nearby;  /* all files of the project, and those beside its sources */
} lcdc_search_path;

/* As a simulator looks: here, and then in each folder. NULL if there is no such file. */
const char *lcdc_search_as_named(const lcdc_search_path *search, const char *name, lcdc_arena *arena);

/* The file that the file `user` means by a name, which may be that of another machine; or NULL. */
const char *lcdc_search_anywhere(const lcdc_search_path *search, const char *name, const char *user,
                                 lcdc_arena *arena);
