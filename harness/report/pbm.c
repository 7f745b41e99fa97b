/* The dots of the glass as a PBM or PPM picture. */
#include "harness/bench/bench.h"
#include "harness/report/format.h"

/* Plain, a row a line, so that a change to an expected image shows in a diff. */
static bool write_pbm(const lcdc_bench *bench, const lcdc_target *target, lcdc_error *error)
{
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

/* Without colours, a dot that is on is white on an OLED and black on an LCD. */
static bool write_ppm(const lcdc_bench *bench, const lcdc_target *target, lcdc_error *error)
{
    (void)error;
    lcdc_bitmap dots;
    lcdc_bench_glass(bench, true, &dots);
    fprintf(target->stream, "P6\n%u %u\n255\n", dots.width, dots.height);
    if (dots.colour) {
        fwrite(dots.bytes, 1, lcdc_bitmap_size(&dots), target->stream);
        return true;
    }
    bool emissive = lcdc_bench_part(bench)->panel.backlight == LCDC_BACKLIGHT_EMISSIVE;
    for (unsigned y = 0; y < dots.height; y++) {
        for (unsigned x = 0; x < dots.width; x++) {
            fwrite(lcdc_bitmap_get(&dots, x, y) == emissive ? "\xFF\xFF\xFF" : "\0\0\0", 1, 3,
                   target->stream);
        }
    }
    return true;
}

const lcdc_format lcdc_ppm_format = {.name = "ppm", .write = write_ppm};
const lcdc_format lcdc_pbm_format = {.name = "pbm", .write = write_pbm};
