/* Constraint files, both as Tcl and as statements. */
#include "harness/project/constraints.h"

#include "harness/base/units.h"
#include "harness/project/project.h"
#include "harness/tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    lcdc_store store = {0};
    lcdc_project project = lcdc_project_begin(&store);
    const char *text = lcdc_arena_slice(&store.arena, (const char *)data, size);
    lcdc_constraints_take(&project, "a.sdc", text);
    lcdc_constraints_take(&project, "a.ucf", text);
    for (size_t index = 0; index < project.clocks.count; index++) {
        fuzz_require(project.clocks.items[index].hz <= LCDC_MAX_HZ);
    }
    lcdc_store_close(&store);
    return 0;
}
