#include "harness/bench/bench.h"
#include "harness/report/formats.h"

/* Plain, a row a line, so that a change to an expected image shows in a diff. */
static bool write_pbm(void *state, const lcdc_bench *bench, const lcdc_target *target, lcdc_error *error)
{
    (void)state;
    (void)error;
    lcdc_bitmap dots;
    lcdc_bench_glass(bench, true, &dots);
    fprintf(target->stream, "P1\n%u %u\n", dots.width, dots.height);
    for (unsigned y = 0; y < dots.height; y++) {
        for (unsigned x = 0; x < dots.width; x++) {
            fputc(lcdc_bitmap_get(&dots, x, y) ? '1' : '0', target->stream);
        }
        fputc('\n', target->stream);
    }
    return true;
}

const lcdc_format lcdc_pbm_format = {.name = "pbm", .write = write_pbm};
