/* Whole files: reading one, and replacing one completely or not at all. */
#pragma once

#include <limits.h>
#include <stdio.h>

#include "harness/base/buffer.h"
#include "lcdcheck.h"

/* False, with the limit, if a file is longer than `most` bytes. */
bool lcdc_file_fits(const char *path, size_t most, lcdc_error *error);

/* Appends the file to `content`; refuses one longer than `most` bytes. */
bool lcdc_read_file(const char *path, size_t most, lcdc_buffer *content, lcdc_error *error);

bool lcdc_write_file(const char *path, const void *bytes, size_t length, lcdc_error *error);

/* Appends the file to a stream. On failure, errno says why. */
bool lcdc_copy_file(const char *path, FILE *out);

typedef struct lcdc_path {
    char text[PATH_MAX];
} lcdc_path;

/* "folder/name" */
lcdc_path lcdc_path_in(const char *folder, const char *name);

/* lcdc_write_file() for a string, in a folder. */
bool lcdc_write_text(const char *folder, const char *name, const char *text, lcdc_error *error);

/* What follows the last slash; it points into `path`. */
const char *lcdc_base_name(const char *path);

/* More, the more leading folders two paths share. */
size_t lcdc_path_kinship(const char *a, const char *b);

/* Makes the folders of a path, up to its last slash. */
bool lcdc_make_parents(const char *path, lcdc_error *error);

/* A regular one. False for NULL. */
bool lcdc_is_file(const char *path);

/* Whether two paths name one file, which need not exist yet. */
bool lcdc_same_file(const char *a, const char *b);

/* A file being written beside its destination. "-" is standard output; a device or pipe is written
 * directly. */
typedef struct lcdc_outfile {
    FILE *stream;
    char *path;
    char *draft; /* NULL when writing directly */
} lcdc_outfile;

bool lcdc_outfile_open(lcdc_outfile *file, const char *path, lcdc_error *error);

/* Either ends the file. Discarding one that is zeroed or already ended does nothing. */
bool lcdc_outfile_commit(lcdc_outfile *file, lcdc_error *error);
void lcdc_outfile_discard(lcdc_outfile *file);
