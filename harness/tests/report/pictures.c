#include <png.h>
#include <stdlib.h>

#include "harness/bench/pbm.h"
#include "harness/tests/report/runs.h"

#define BYTES(literal) literal, sizeof(literal) - 1

typedef struct file {
    const char *bytes;
    size_t length;
    const char *complaint;
} file;

static lcdc_arena arena;

Test(pbm, reads_one_picture_however_it_was_saved)
{
    static const file files[] = {
        {BYTES("P1\n3 2\n100\n011\n"), NULL},
        {BYTES("\xEF\xBB\xBFP1\r\n# by hand\r\n3\t2 # size\r\n1 0 0\r\n\r\n0 1 1"), NULL},
        {BYTES("P4\n3 2\n\x80\x60"), NULL},
        {BYTES("P4\n# padding bits are set\n3 2\n\x9F\x7F\n"), NULL},
        {BYTES("P4\r\n3 2\r\n\x80\x60"), NULL},
    };
    for (const file *at = files; at < files + sizeof files / sizeof files[0]; at++) {
        lcdc_bitmap dots;
        lcdc_error error;
        cr_assert(lcdc_pbm_read(write_bytes("a.pbm", at->bytes, at->length), &arena, &dots, &error), "%s",
                  error.message);
        cr_assert(dots.width == 3 && dots.height == 2 && dots.bytes[0] == 0x80 && dots.bytes[1] == 0x60);
    }
}

Test(pbm, reads_colours_however_they_were_saved)
{
    static const file files[] = {{BYTES("P6\n2 1\n255\n\xFF\x00\x00\x00\x55\xFF"), NULL},
                                 {BYTES("P6\r\n2 1\r\n3\r\n\x03\x00\x00\x00\x01\x03"), NULL},
                                 {BYTES("\xEF\xBB\xBFP3\r\n# GIMP\r\n2 1 15\r\n15 0 0\t0 5 15\r\n"), NULL}};
    for (const file *at = files; at < files + sizeof files / sizeof files[0]; at++) {
        lcdc_bitmap dots;
        lcdc_error error;
        cr_assert(lcdc_pbm_parse("a", at->bytes, at->length, &arena, &dots, &error), "%s", error.message);
        cr_assert(lcdc_bitmap_colour(&dots, 0, 0) == 0xFF0000 && lcdc_bitmap_colour(&dots, 1, 0) == 0x0055FF);
    }
}

Test(pbm, takes_raw_dots_that_look_like_blanks)
{
    lcdc_bitmap dots;
    cr_assert(lcdc_pbm_parse("a", BYTES("P4 8 2\r\n#"), &arena, &dots, NULL));
    cr_assert(dots.bytes[0] == '\n' && dots.bytes[1] == '#');
}

Test(pbm, names_what_is_wrong)
{
    static const file files[] = {
        {BYTES(""), "a.pbm: the file is empty"},
        {BYTES("\x89PNG"), "a.pbm: not a whole PNG image"},
        {BYTES("GIF89a"), "a.pbm: not a PBM, PPM or PNG image"},
        {BYTES("P6 1 1 256 abc"), "maximum must be a number from 1 to 255"},
        {BYTES("P6 1 2 255 abcde"), "cut off in row 2 of 2"},
        {BYTES("P3 1 1 15\n0 16 0"), "a.pbm:2: a colour must be a number from 0 to 15"},
        {BYTES("P3 1 1 15 0 1"), "cut off in row 1 of 1"},
        {BYTES("P1\n\n321 1\n"), "a.pbm:3: the image's width must be a number from 1 to 320"},
        {BYTES("P1 99999999999999999999 1"), "width must be"},
        {BYTES("P1 1 321"), "height must be a number from 1 to 320"},
        {BYTES("P1 1 0"), "height must be"},
        {BYTES("P1 2 2\n00\n02"), "a.pbm:3: a dot must be 0 or 1"},
        {BYTES("P1 2 2 000"), "cut off in row 2 of 2"},
        {BYTES("P4 9 2\nabc"), "cut off in row 2 of 2"},
        {BYTES("P4 8 1"), "cut off in row 1 of 1"},
        {BYTES("P4 8 1xy"), "a blank must follow the height"},
        {BYTES("P1 1 1 0 1"), "more in the file than its 1x1 dots"},
    };
    for (const file *at = files; at < files + sizeof files / sizeof files[0]; at++) {
        lcdc_bitmap dots;
        lcdc_error error;
        cr_assert_not(lcdc_pbm_parse("a.pbm", at->bytes, at->length, &arena, &dots, &error), "%s",
                      at->complaint);
        assert_contains(error.message, at->complaint);
    }
}

Test(pbm, is_written_as_expect_image_takes_it)
{
    player master = player_open("--module wg12232a");
    player_report(&master, "pbm", "dots.pbm");
    play_two_dots(&master);
    lcdc_bench_close(master.bench);
    const char *text = read_text(scratch("dots.pbm"));
    assert_contains(text, "P1\n122 32\n100");
    cr_assert_eq(count_of(text + strlen("P1\n122"), "1"), 2);

    master = player_open(format("--module wg12232a --expect-image %s", scratch("dots.pbm")));
    play_two_dots(&master);
    cr_assert_eq(lcdc_bench_verdict(master.bench), LCDC_PASS);
    lcdc_bench_close(master.bench);
}

typedef struct photo {
    unsigned width, height;
    uint8_t (*pixels)[3];
} photo;

static photo load_png(const char *path)
{
    png_image image = {.version = PNG_IMAGE_VERSION};
    cr_assert(png_image_begin_read_from_file(&image, path), "%s", image.message);
    image.format = PNG_FORMAT_RGB;
    photo loaded = {image.width, image.height, calloc((size_t)image.width * image.height, 3)};
    cr_assert(png_image_finish_read(&image, NULL, loaded.pixels, 0, NULL), "%s", image.message);
    return loaded;
}

static unsigned green_at(const photo *image, unsigned x, unsigned y)
{
    return image->pixels[y * image->width + x][1];
}

/* WH1602D's sheet: view area 66 x 16 mm, dots 0.55 x 0.65 at a pitch of 0.60 x 0.70, characters at a
 * pitch of 3.55 x 5.95. A pixel is 0.05 mm. */
Test(png, has_the_geometry_of_the_sheet)
{
    enum { BEZEL = 30, DARK = 60, LIGHT = 170 };
    player master = player_open("");
    player_report(&master, "png", "glass.png");
    player_wake(&master);
    player_write(&master, false, 0x40); /* CGRAM glyph 0: the first two dots of its first two rows */
    for (unsigned row = 0; row < 8; row++) {
        player_write(&master, true, row < 2 ? 0x18 : 0);
    }
    player_write(&master, false, 0x80);
    player_write(&master, true, 0);
    player_write(&master, false, 0xC1);
    player_write(&master, true, 0);
    player_write(&master, false, 0x0F); /* underline and blinking block, in the third cell of row 2 */
    player_finish(&master);
    lcdc_bench_close(master.bench);

    photo image = load_png(scratch("glass.png"));
    cr_assert_leq(abs((int)image.width - 2 * BEZEL - 1320), 2);
    cr_assert_leq(abs((int)image.height - 2 * BEZEL - 320), 2);
    const uint8_t *paper = image.pixels[BEZEL * image.width + BEZEL];
    cr_assert(paper[1] > paper[0] && paper[0] > 2 * paper[2], "the backlight is yellow-green");
    unsigned left = BEZEL + (1320 - 1124) / 2; /* the active area is 56.2 x 11.5 mm */
    unsigned top = BEZEL + (320 - 230) / 2;
    for (unsigned step = 0; step < 28; step++) {
        cr_assert_eq(green_at(&image, left + step, top) < DARK, step < 23 && step != 11, "x + %u", step);
        cr_assert_eq(green_at(&image, left, top + step) < DARK, step < 27 && step != 13, "y + %u", step);
    }
    cr_assert_lt(green_at(&image, left + 71, top + 119), DARK);
    cr_assert_gt(green_at(&image, left + 70, top + 119), LIGHT);
    cr_assert_gt(green_at(&image, left + 71, top + 118), LIGHT);
    cr_assert_lt(green_at(&image, left + 2 * 71, top + 119 + 7 * 14), DARK);
    unsigned blinking = green_at(&image, left + 2 * 71, top + 119);
    cr_assert(blinking > DARK && blinking < LIGHT);
    free(image.pixels);
}

Test(png, is_drawn_for_every_module_with_light_glass)
{
    const lcdc_module *module = NULL;
    for (size_t index = 0; (module = lcdc_module_at(index)) != NULL; index++) {
        if (module->panel.backlight == LCDC_BACKLIGHT_EMISSIVE) {
            continue;
        }
        player master = player_open(format("--module %s", module->name));
        player_report(&master, "png", "glass.png");
        player_finish(&master);
        lcdc_bench_close(master.bench);
        photo image = load_png(scratch("glass.png"));
        cr_assert_gt(green_at(&image, 40, 40), 150, "%s has light glass", module->name);
        cr_assert_lt(green_at(&image, 0, 0), 60, "%s has a bezel", module->name);
        free(image.pixels);
    }
}
