/* Whatever a core writes, under any path, becomes a file in a scratch folder, which only that run reads back.
 * A Verilated model opens files through model_start.c, and Icarus and GHDL through preload/confine.c. */
#pragma once

#include <errno.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

/* How the paths of the scratch files start, for preload/confine.c. */
#define LCDC_CONFINEMENT_VARIABLE "LCDCHECK_WRITES"

/* What that prints before each path that it diverts. */
#define LCDC_CONFINEMENT_SIGN "lcdcheck diverts "

static inline bool lcdc_mode_writes(const char *mode)
{
    return strpbrk(mode, "wa+") != NULL;
}

/* Gives the file to open in place of `path`: `diverted`, or for one that is only read `original`, or NULL.
 * A pipe or a device is never read, since that could wait for ever. */
static inline const char *lcdc_confine(const char *prefix, const char *path, const char *original,
                                       const char *mode, char diverted[PATH_MAX])
{
    enum { LONGEST_NAME = 200 };
    path += strncmp(path, "./", 2) == 0 ? 2 : 0;
    snprintf(diverted, PATH_MAX, "%s%s", prefix,
             path + (strlen(path) > LONGEST_NAME ? strlen(path) - LONGEST_NAME : 0));
    for (char *slash = diverted + strlen(prefix); (slash = strchr(slash, '/')) != NULL;) {
        *slash = '%';
    }
    struct stat status;
    if (lcdc_mode_writes(mode) || stat(diverted, &status) == 0) {
        return diverted;
    }
    errno = ENOENT;
    return original != NULL && stat(original, &status) == 0 && S_ISREG(status.st_mode) ? original : NULL;
}
