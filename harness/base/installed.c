#include "harness/base/installed.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "harness/base/error.h"
#include "harness/base/list.h"

bool lcdc_installed_path(lcdc_place place, const char *name, char path[PATH_MAX], lcdc_error *error)
{
    /* From the program's folder: in a build tree, then once installed. */
    static const char *const folders[][2] = {
        [LCDC_PLACE_DATA] = {"share/lcdcheck", LCDC_BIN_TO_DATA},
        [LCDC_PLACE_LIBRARY] = {"lib", LCDC_BIN_TO_LIBRARY},
        [LCDC_PLACE_INCLUDE] = {"include", LCDC_BIN_TO_INCLUDE},
    };
    char program[PATH_MAX];
    if (realpath("/proc/self/exe", program) == NULL) {
        return lcdc_fail_errno(error, "cannot tell where lcdcheck is installed");
    }
    *strrchr(program, '/') = '\0';
    for (size_t index = 0; index < LCDC_COUNT(folders[place]); index++) {
        char candidate[2 * PATH_MAX];
        snprintf(candidate, sizeof candidate, "%s/%s/%s", program, folders[place][index], name);
        if (realpath(candidate, path) != NULL) {
            return true;
        }
    }
    return lcdc_fail(error, "%s/%s/%s is missing: install lcdcheck again", program, folders[place][1], name);
}
