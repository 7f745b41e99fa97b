/* The settings of Xilinx's wizards. */
#include <string.h>

#include "harness/design/wizards.h"
#include "harness/project/project.h"
#include "harness/tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    lcdc_store store = {0};
    lcdc_project project = lcdc_project_begin(&store);
    lcdc_design design = {.project = &project, .store = &store, .notes.arena = &store.arena};
    lcdc_error error = {""};
    lcdc_buffer verilog = {0};
    const char *why = NULL;
    const char *text = lcdc_arena_slice(&store.arena, (const char *)data, size);
    /* It would look for a memory file anywhere. */
    if (strcasestr(text, ".coe") == NULL) {
        fuzz_require_cause(lcdc_wizard_translate(&design, "core.xci", text, &verilog, &why, &error), &error);
        fuzz_require(why != NULL || strpbrk(lcdc_buffer_text(&verilog), "`$\\") == NULL);
    }
    lcdc_buffer_free(&verilog);
    lcdc_store_close(&store);
    return 0;
}
