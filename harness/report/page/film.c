#include "harness/report/page/film.h"

#include <stdlib.h>
#include <string.h>

#include "harness/report/json.h"

enum {
    FILM_BYTES = 256 << 10, /* of dots in the page, were every frame wholly different */
    EAGER_CHANGES = 1024    /* after each such number, one more change passes between drawings */
};

/* A picture that stays this long can be seen, and is always taken. */
#define VISIBLE_TIME (10 * LCDC_MS)

static size_t row_bytes(const lcdc_bitmap *dots)
{
    return (dots->width + 7) / 8;
}

static bool same_picture(const lcdc_frame *a, const lcdc_frame *b)
{
    bool same = a->on == b->on && a->dots.height == b->dots.height;
    for (unsigned y = 0; same && y < a->dots.height; y++) {
        same = memcmp(a->dots.bits[y], b->dots.bits[y], row_bytes(&a->dots)) == 0;
    }
    return same;
}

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
    for (size_t index = least; index < film->count; index++) {
        film->frames[index] = film->frames[index + 1];
    }
    film->thinned = true;
}

static void take_frame(lcdc_film *film, const lcdc_bench *bench)
{
    film->thinned |= film->skipped > 1;
    film->skipped = 0;
    lcdc_frame *frame = malloc(sizeof *frame);
    if (frame == NULL) {
        film->out_of_memory = true;
        return;
    }
    lcdc_screen screen;
    lcdc_bench_screen(bench, true, &screen);
    lcdc_screen_dots(&screen, &frame->dots);
    frame->time = film->changed_at;
    frame->transfers = film->transfers;
    frame->on = screen.on;
    if (film->count > 0 && same_picture(film->frames[film->count - 1], frame)) {
        free(frame);
        return;
    }
    film->frames[film->count++] = frame;
    if (film->count > LCDC_MAX_FRAMES ||
        film->count * row_bytes(&frame->dots) * frame->dots.height > FILM_BYTES) {
        thin_out(film);
    }
}

void lcdc_film_change(lcdc_film *film, const lcdc_bench *bench, lcdc_time time)
{
    film->changed_at = time;
    film->transfers = lcdc_bench_transfers(bench);
    if (++film->skipped > film->changes++ / EAGER_CHANGES) {
        take_frame(film, bench);
    }
}

void lcdc_film_wait(lcdc_film *film, const lcdc_bench *bench, lcdc_time time)
{
    if (film->skipped > 0 && time - film->changed_at >= VISIBLE_TIME) {
        take_frame(film, bench);
    }
}

/* The bytes of a frame, row after row; 0 past its end, and before the first frame. */
static uint8_t byte_at(const lcdc_frame *frame, size_t offset)
{
    size_t y = frame != NULL ? offset / row_bytes(&frame->dots) : 0;
    return frame != NULL && y < frame->dots.height ? frame->dots.bits[y][offset % row_bytes(&frame->dots)]
                                                   : 0;
}

/* Only the stretch that differs from the frame before, in hexadecimal. */
static json_t *frame_json(const lcdc_frame *frame, const lcdc_frame *before)
{
    size_t start = 0;
    size_t end = row_bytes(&frame->dots) * frame->dots.height;
    while (end > 0 && byte_at(frame, end - 1) == byte_at(before, end - 1)) {
        end--;
    }
    while (start < end && byte_at(frame, start) == byte_at(before, start)) {
        start++;
    }
    char hex[2 * sizeof frame->dots.bits + 1] = "";
    for (size_t offset = start; offset < end; offset++) {
        snprintf(hex + 2 * (offset - start), 3, "%02x", byte_at(frame, offset));
    }
    /* clang-format off */
    return json_pack("{so sI sb si si si ss}",
        "ns", lcdc_json_time(frame->time),
        "transfers", (json_int_t)frame->transfers,
        "on", frame->on,
        "width", (int)frame->dots.width,
        "height", (int)frame->dots.height,
        "offset", (int)start,
        "hex", hex);
    /* clang-format on */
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
