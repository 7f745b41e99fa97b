/* The settings of Xilinx's wizards. */
#include <string.h>

#include "harness/design/vendor/cores.h"
#include "harness/project/project.h"
#include "harness/tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    lcdc_design design = {0};
    lcdc_arena arena = {0};
    lcdc_error error = {""};
    lcdc_buffer verilog = {0};
    const char *why = NULL;
    const char *text = lcdc_arena_slice(&arena, (const char *)data, size);
    /* It would look for a memory file anywhere. */
    if (strcasestr(text, ".coe") == NULL) {
        fuzz_require_cause(lcdc_core_translate(&design, &arena, "core.xci", text, &verilog, &why, &error),
                           &error);
        fuzz_require(why != NULL || strpbrk(lcdc_buffer_text(&verilog), "`$\\") == NULL);
    }
    lcdc_buffer_free(&verilog);
    lcdc_design_free(&design);
    lcdc_arena_free(&arena);
    return 0;
}
