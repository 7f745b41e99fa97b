/* Constraint files, both as Tcl and as statements. */
#include "harness/project/constraints.h"

#include "harness/base/units.h"
#include "harness/project/project.h"
#include "harness/tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    lcdc_design design = {0};
    lcdc_arena arena = {0};
    const char *text = lcdc_arena_slice(&arena, (const char *)data, size);
    lcdc_constraints_take(&design, &arena, "a.sdc", text);
    lcdc_constraints_take(&design, &arena, "a.ucf", text);
    for (size_t index = 0; index < design.clocks.count; index++) {
        fuzz_require(design.clocks.items[index].hz <= LCDC_MAX_HZ);
    }
    lcdc_design_free(&design);
    lcdc_arena_free(&arena);
    return 0;
}
