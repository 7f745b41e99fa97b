/* The CSV reader. */
#include <string.h>

#include "harness/tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    /* Without a dollar sign nothing is taken for a VCD, which has its own target. */
    if (size > 0 && memchr(data, '$', size) == NULL) {
        fuzz_set_input(data, size);
        fuzz_trace(size);
    }
    return 0;
}
