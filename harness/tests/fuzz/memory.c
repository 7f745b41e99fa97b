/* .mif, .coe and Intel HEX. */
#include <stdlib.h>
#include <string.h>

#include "harness/design/memory_files.h"
#include "harness/tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = strndup((const char *)data, size);
    fuzz_require(text != NULL);
    lcdc_buffer words = {0};
    lcdc_error error = {""};
    fuzz_require_cause(lcdc_memory_translate(text, &words, &error), &error);
    fuzz_require(strspn(lcdc_buffer_text(&words), "@0123456789abcdef \n") == words.length);
    lcdc_buffer_free(&words);
    free(text);
    return 0;
}
