/* The PBM reader. */
#include "harness/bench/pbm.h"
#include "harness/tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    lcdc_bitmap bitmap;
    lcdc_error error = {""};
    bool accepted = lcdc_pbm_parse("input", data, size, &bitmap, &error);
    fuzz_require_cause(accepted, &error);
    fuzz_require(!accepted || (bitmap.width <= LCDC_MAX_WIDTH && bitmap.height <= LCDC_MAX_HEIGHT));
    return 0;
}
