#include "harness/dropin/endings.h"

#include <string.h>
#include <strings.h>

#include "harness/base/error.h"
#include "harness/base/list.h"

const char *lcdc_format_of_path(const char *path, lcdc_error *error)
{
    static const char *const endings[][2] = {
        {".json", "json"}, {".xml", "junit"}, {".html", "html"}, {".vcd", "vcd"}, {".fst", "vcd"},
        {".png", "png"},   {".pbm", "pbm"},   {".ppm", "ppm"},   {".log", "log"}, {".txt", "text"},
    };
    const char *ending = strrchr(path, '.');
    for (size_t index = 0; ending != NULL && path[0] != '-' && index < LCDC_COUNT(endings); index++) {
        if (strcasecmp(ending, endings[index][0]) == 0) {
            return endings[index][1];
        }
    }
    lcdc_error_set(
        error,
        "'%s' is not a file that ends in .json, .xml, .html, .vcd, .fst, .png, .pbm, .ppm, .log or .txt",
        path);
    return NULL;
}
