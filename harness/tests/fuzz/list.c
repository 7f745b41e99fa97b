/* The file lists of -f. */
#include <string.h>

#include "harness/project/file_list.h"
#include "harness/project/project.h"
#include "harness/tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    /* Files that an input names stay within the working folder. */
    if (size == 0 || memchr(data, '/', size) != NULL || memchr(data, '\\', size) != NULL ||
        memchr(data, '$', size) != NULL) {
        return 0;
    }
    fuzz_set_input(data, size);
    lcdc_store store = {0};
    lcdc_project project = lcdc_project_begin(&store);
    lcdc_error error = {""};
    fuzz_require_cause(lcdc_project_add_list(&project, "-", &error), &error);
    lcdc_store_close(&store);
    return 0;
}
