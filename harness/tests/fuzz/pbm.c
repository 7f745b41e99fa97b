/* The PBM reader. */
#include "harness/bench/pbm.h"
#include "harness/tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    lcdc_bitmap bitmap;
    lcdc_arena arena = {0};
    lcdc_error error = {""};
    bool accepted = lcdc_pbm_parse("input", data, size, &arena, &bitmap, &error);
    lcdc_arena_free(&arena);
    fuzz_require_cause(accepted, &error);
    fuzz_require(!accepted || (bitmap.width <= LCDC_MAX_WIDTH && bitmap.height <= LCDC_MAX_HEIGHT));
    return 0;
}
