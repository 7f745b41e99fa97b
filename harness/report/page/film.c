#include "harness/report/page/film.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "harness/report/json.h"

enum {
    FILM_BYTES = 256 << 10, /* of dots in the page, were every frame wholly different */
    FEWEST_FRAMES = 16,     /* however large they are */
    EAGER_CHANGES = 1024,   /* after each such number, one more change passes between drawings */
    EAGER_IN_COLOUR = 16    /* the same where a drawing costs a hundred times as much */
};

/* A picture that stays this long can be seen, and is always taken. */
#define VISIBLE_TIME (10 * LCDC_MS)

static lcdc_time gap_without(const lcdc_film *film, size_t index)
{
    return film->frames[index + 1]->time - film->frames[index - 1]->time;
}

/* Drops the frame that leaves the smallest gap. So the film covers the run evenly, and keeps the first
 * frame, the last, and those beside a pause. */
static void thin_out(lcdc_film *film)
{
    size_t least = 1;
    for (size_t index = 2; index + 1 < film->count; index++) {
        least = gap_without(film, index) < gap_without(film, least) ? index : least;
    }
    free(film->frames[least]);
    film->count--;
    memmove(&film->frames[least], &film->frames[least + 1], (film->count - least) * sizeof(lcdc_frame *));
    film->thinned = true;
}

static void take_frame(lcdc_film *film, const lcdc_bench *bench)
{
    film->thinned |= film->skipped > 1;
    film->skipped = 0;
    lcdc_screen screen;
    lcdc_bitmap dots;
    lcdc_bench_screen(bench, true, &screen);
    lcdc_screen_dots(&screen, &dots);
    const lcdc_frame *last = film->count > 0 ? film->frames[film->count - 1] : NULL;
    if (last != NULL && last->on == screen.on && lcdc_bitmap_equal(&last->dots, &dots)) {
        return;
    }
    size_t size = lcdc_bitmap_size(&dots);
    lcdc_frame *frame = malloc(sizeof *frame + size);
    if (frame == NULL) {
        film->out_of_memory = true;
        return;
    }
    *frame = (lcdc_frame){film->changed_at, film->transfers, screen.on, dots};
    frame->dots.bytes = memcpy(frame->bytes, dots.bytes, size);
    film->frames[film->count++] = frame;
    if (film->count > LCDC_MAX_FRAMES || (film->count > FEWEST_FRAMES && film->count * size > FILM_BYTES)) {
        thin_out(film);
    }
}

void lcdc_film_change(lcdc_film *film, const lcdc_bench *bench, lcdc_time time)
{
    film->changed_at = time;
    film->transfers = lcdc_bench_transfers(bench);
    if (++film->skipped >
        film->changes++ / (lcdc_bench_part(bench)->panel.colour ? EAGER_IN_COLOUR : EAGER_CHANGES)) {
        take_frame(film, bench);
    }
}

void lcdc_film_wait(lcdc_film *film, const lcdc_bench *bench, lcdc_time time)
{
    /* A colour chip announces whole rows only, and the run may end in the middle of one. */
    if (time == LCDC_NEVER && lcdc_bench_part(bench)->panel.colour) {
        film->skipped++;
    }
    if (film->skipped > 0 && time - film->changed_at >= VISIBLE_TIME) {
        take_frame(film, bench);
    }
}

/* The bytes of a frame, row after row; 0 past its end, and before the first frame. */
static uint8_t byte_at(const lcdc_frame *frame, size_t offset)
{
    return frame != NULL && offset < lcdc_bitmap_size(&frame->dots) ? frame->bytes[offset] : 0;
}

static char *hexadecimal(const uint8_t *bytes, size_t count)
{
    char *hex = calloc(2 * count + 1, 1);
    for (size_t at = 0; hex != NULL && at < 2 * count; at++) {
        hex[at] = "0123456789abcdef"[at % 2 == 0 ? bytes[at / 2] >> 4 : bytes[at / 2] & 0xF];
    }
    return hex;
}

static char *png_of(const lcdc_bitmap *dots)
{
    png_image image = {
        .version = PNG_IMAGE_VERSION, .width = dots->width, .height = dots->height, .format = PNG_FORMAT_RGB};
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    uint8_t *file = malloc(size);
    bool made = file != NULL && png_image_write_to_memory(&image, file, &size, 0, dots->bytes, 0, NULL) != 0;
    char *hex = made ? hexadecimal(file, size) : NULL;
    free(file);
    return hex;
}

/* Only the stretch that differs from the frame before, in hexadecimal; in colour, a whole PNG file. */
static json_t *frame_json(const lcdc_frame *frame, const lcdc_frame *before)
{
    size_t start = 0;
    size_t end = lcdc_bitmap_size(&frame->dots);
    while (end > 0 && byte_at(frame, end - 1) == byte_at(before, end - 1)) {
        end--;
    }
    while (start < end && byte_at(frame, start) == byte_at(before, start)) {
        start++;
    }
    char *hex = frame->dots.colour ? png_of(&frame->dots) : hexadecimal(frame->bytes + start, end - start);
    /* clang-format off */
    json_t *json = json_pack("{so sI sb si si si ss so*}",
        "ns", lcdc_json_time(frame->time),
        "transfers", (json_int_t)frame->transfers,
        "on", frame->on,
        "width", (int)frame->dots.width,
        "height", (int)frame->dots.height,
        "offset", (int)start,
        "hex", hex,
        "colour", frame->dots.colour ? json_true() : NULL);
    /* clang-format on */
    free(hex);
    return json;
}

json_t *lcdc_film_json(const lcdc_film *film)
{
    json_t *frames = film->out_of_memory ? NULL : json_array();
    for (size_t index = 0; index < film->count; index++) {
        frames = lcdc_json_push(frames,
                                frame_json(film->frames[index], index > 0 ? film->frames[index - 1] : NULL));
    }
    return json_pack("{sb so}", "thinned", film->thinned, "frames", frames);
}

void lcdc_film_free(lcdc_film *film)
{
    while (film->count > 0) {
        free(film->frames[--film->count]);
    }
}
