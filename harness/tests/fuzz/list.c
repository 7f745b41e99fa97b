/* The file lists of -f. */
#include <string.h>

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
    lcdc_design design = {0};
    lcdc_arena arena = {0};
    lcdc_error error = {""};
    fuzz_require_cause(lcdc_design_add_list(&design, &arena, "-", &error), &error);
    lcdc_design_free(&design);
    lcdc_arena_free(&arena);
    return 0;
}
