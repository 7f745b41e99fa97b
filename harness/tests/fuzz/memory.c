/* .mif, .coe and Intel HEX. */
#include <stdlib.h>
#include <string.h>

#include "harness/design/memory_files.h"
#include "harness/tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = strndup((const char *)data, size);
    fuzz_require(text != NULL);
    lcdc_arena arena = {0};
    lcdc_memory_file memory = {
        .width = (unsigned)size % 3 * 8, .radix = (unsigned)size % 2 * 16, .words.arena = &arena};
    lcdc_error error = {""};
    fuzz_require_cause(lcdc_memory_translate(text, &memory, &error), &error);
    fuzz_require(strspn(lcdc_buffer_text(&memory.words), "@0123456789abcdef \n") == memory.words.length);
    lcdc_arena_free(&arena);
    free(text);
    return 0;
}
