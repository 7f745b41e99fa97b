#include "harness/base/installed.h"

#include <dlfcn.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "harness/base/error.h"
#include "harness/base/list.h"

/* From the program's folder: in a build tree, then once installed. */
static const char *const folders[][2] = {
    [LCDC_PLACE_DATA] = {"share/lcdcheck", LCDC_BIN_TO_DATA},
    [LCDC_PLACE_LIBRARY] = {"lib", LCDC_BIN_TO_LIBRARY},
    [LCDC_PLACE_INCLUDE] = {"include", LCDC_BIN_TO_INCLUDE},
};

static bool find_from(const char *folder, const char *to_program, lcdc_place place, const char *name,
                      char path[PATH_MAX])
{
    for (size_t index = 0; index < LCDC_COUNT(folders[place]); index++) {
        char candidate[2 * PATH_MAX];
        snprintf(candidate, sizeof candidate, "%s/%s/%s/%s", folder, to_program, folders[place][index], name);
        if (realpath(candidate, path) != NULL) {
            return true;
        }
    }
    return false;
}

/* In a simulator or a user's bench the program is not ours, but the shared object that holds this code is. */
static bool find_from_library(lcdc_place place, const char *name, char path[PATH_MAX])
{
    static const char *const to_program[] = {"..", "../..", LCDC_LIBRARY_TO_BIN, ("../" LCDC_LIBRARY_TO_BIN)};
    char library[PATH_MAX];
    Dl_info object;
    if (dladdr(folders, &object) == 0 || strcmp(object.dli_fname, program_invocation_name) == 0 ||
        realpath(object.dli_fname, library) == NULL) {
        return false;
    }
    *strrchr(library, '/') = '\0';
    for (size_t index = 0; index < LCDC_COUNT(to_program); index++) {
        if (find_from(library, to_program[index], place, name, path)) {
            return true;
        }
    }
    return false;
}

bool lcdc_installed_path(lcdc_place place, const char *name, char path[PATH_MAX], lcdc_error *error)
{
    char program[PATH_MAX];
    if (realpath("/proc/self/exe", program) == NULL) {
        return lcdc_fail_errno(error, "cannot tell where lcdcheck is installed");
    }
    *strrchr(program, '/') = '\0';
    return find_from(program, ".", place, name, path) || find_from_library(place, name, path) ||
           lcdc_fail(error, "%s/%s/%s is missing: install lcdcheck again", program, folders[place][1], name);
}
