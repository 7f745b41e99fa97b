/* Stands in for libFuzzer in a normal build: runs a target once on each file named, and on each of its
 * beginnings, so that the seeds and every past crash stay tested. */
#include <stdio.h>

#include "harness/base/files.h"
#include "harness/tests/fuzz/fuzz.h"

enum { LARGEST_INPUT = 1 << 20, CUTS = 64 };

int main(int argc, char **argv)
{
    for (int index = 1; index < argc; index++) {
        lcdc_buffer input = {0};
        lcdc_error error;
        if (!lcdc_read_file(argv[index], LARGEST_INPUT, &input, &error)) {
            fprintf(stderr, "%s\n", error.message);
            return 2;
        }
        printf("%s\n", argv[index]);
        fflush(stdout);
        for (size_t cut = 1; cut <= CUTS; cut++) {
            LLVMFuzzerTestOneInput((const uint8_t *)lcdc_buffer_text(&input), input.length * cut / CUTS);
        }
        lcdc_buffer_free(&input);
    }
    return argc > 1 ? 0 : 2;
}
