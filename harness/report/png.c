/* A picture of the module: its view area inside a bezel. */
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "harness/base/error.h"
#include "harness/report/format.h"
#include "harness/report/glass.h"

/* The palette runs from the paper's colour to the ink's, and the bezel's follows. */
enum { IDLE_INK = 7, BLINKING_INK = 45, FULL_INK = 100, BEZEL_INDEX, PALETTE_SIZE };
enum { BEZEL_PIXELS = 30, BEZEL_COLOUR = 0x1D1F22 };

typedef struct picture {
    lcdc_glass glass;
    lcdc_bitmap dots;
    unsigned width, height;
    uint8_t *pixels;
} picture;

static unsigned dot_position(const lcdc_glass_axis *axis, unsigned dots, unsigned dot)
{
    return BEZEL_PIXELS + axis->border + dot * axis->pitch + dot * axis->cells / dots * axis->cell_gap;
}

static unsigned picture_size(const lcdc_glass_axis *axis, unsigned dots)
{
    return dot_position(axis, dots, dots - 1) + axis->pitch + axis->border + BEZEL_PIXELS;
}

/* How much of a pixel the dot covers: a gap may be thinner than one. */
static double cover(const lcdc_glass_axis *axis, unsigned offset)
{
    double left = axis->dot - offset;
    return left > 1 ? 1 : left > 0 ? left : 0;
}

static void paint_dot(picture *image, unsigned x, unsigned y, unsigned ink)
{
    const lcdc_glass *glass = &image->glass;
    size_t top = dot_position(&glass->y, image->dots.height, y);
    size_t left = dot_position(&glass->x, image->dots.width, x);
    for (unsigned down = 0; down < glass->y.pitch; down++) {
        for (unsigned across = 0; across < glass->x.pitch; across++) {
            image->pixels[(top + down) * image->width + left + across] =
                (uint8_t)(ink * cover(&glass->x, across) * cover(&glass->y, down));
        }
    }
}

static void paint(picture *image, const lcdc_screen *screen)
{
    memset(image->pixels, BEZEL_INDEX, (size_t)image->width * image->height);
    for (size_t y = BEZEL_PIXELS; y < image->height - BEZEL_PIXELS; y++) {
        memset(image->pixels + y * image->width + BEZEL_PIXELS, 0, image->width - 2 * BEZEL_PIXELS);
    }
    const lcdc_bitmap *dots = &image->dots;
    for (unsigned y = 0; y < dots->height; y++) {
        for (unsigned x = 0; x < dots->width; x++) {
            /* A still picture shows the blinking block half dark, as a camera would. */
            const lcdc_cell *cell =
                &screen
                     ->cells[y * image->glass.y.cells / dots->height][x * image->glass.x.cells / dots->width];
            unsigned background = cell->blinks ? BLINKING_INK : IDLE_INK;
            paint_dot(image, x, y, lcdc_bitmap_get(dots, x, y) ? FULL_INK : background);
        }
    }
}

static void fill_palette(const lcdc_glass *glass, uint8_t palette[PALETTE_SIZE][3])
{
    for (unsigned channel = 0; channel < 3; channel++) {
        unsigned shift = 16 - 8 * channel;
        unsigned paper = glass->paper >> shift & 0xFF;
        unsigned ink = glass->ink >> shift & 0xFF;
        for (unsigned shade = 0; shade <= FULL_INK; shade++) {
            palette[shade][channel] = (uint8_t)((paper * (FULL_INK - shade) + ink * shade) / FULL_INK);
        }
        palette[BEZEL_INDEX][channel] = (uint8_t)((unsigned)BEZEL_COLOUR >> shift);
    }
}

static bool put_png(const lcdc_target *target, png_image header, const uint8_t *pixels, const void *palette,
                    lcdc_error *error)
{
    header.version = PNG_IMAGE_VERSION;
    return png_image_write_to_stdio(&header, target->stream, 0, pixels, 0, palette) != 0 ||
           lcdc_fail(error, "cannot write %s: %s", target->path, header.message);
}

static bool write_png(const lcdc_bench *bench, const lcdc_target *target, lcdc_error *error)
{
    lcdc_screen screen;
    lcdc_bench_screen(bench, true, &screen);
    if (screen.dots.colour) {
        return put_png(
            target,
            (png_image){.width = screen.dots.width, .height = screen.dots.height, .format = PNG_FORMAT_RGB},
            screen.dots.bytes, NULL, error);
    }
    picture image = {.glass = lcdc_glass_of(&lcdc_bench_part(bench)->panel)};
    lcdc_screen_dots(&screen, &image.dots);
    image.width = picture_size(&image.glass.x, image.dots.width);
    image.height = picture_size(&image.glass.y, image.dots.height);
    image.pixels = malloc((size_t)image.width * image.height);
    if (image.pixels == NULL) {
        return lcdc_fail_memory(error);
    }
    paint(&image, &screen);
    uint8_t palette[PALETTE_SIZE][3];
    fill_palette(&image.glass, palette);
    png_image header = {.width = image.width,
                        .height = image.height,
                        .format = PNG_FORMAT_RGB_COLORMAP,
                        .colormap_entries = PALETTE_SIZE};
    bool written = put_png(target, header, image.pixels, palette, error);
    free(image.pixels);
    return written;
}

const lcdc_format lcdc_png_format = {.name = "png", .write = write_png};
