/* The VCD reader, with the text decoder before it and the pin finder and checker behind it. */
#include "harness/tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_set_input(data, size);
    fuzz_trace(size);
    return 0;
}
