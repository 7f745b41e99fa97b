/* The cache's folder: where it is, and keeping it within its limits. */
#ifndef LCDC_CACHE_FOLDER_H
#define LCDC_CACHE_FOLDER_H

#include <limits.h>

#include "lcdcheck.h"

#define LCDC_CACHE_MANIFEST "manifest"

enum { LCDC_CACHE_NAME_LENGTH = 32 };

/* Makes it if need be. */
bool lcdc_cache_root(char root[PATH_MAX], lcdc_error *error);

/* Removes all that is in a folder, without following links. */
void lcdc_cache_empty(const char *folder);

/* Removes entries that nobody has open: abandoned ones, and the oldest while there are too many. */
void lcdc_cache_trim(void);

#endif
