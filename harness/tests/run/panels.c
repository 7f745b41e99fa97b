/* The OLED and colour modules as a user meets them: examples, pictures and options. */
#include <stdlib.h>

#include "harness/bench/pbm.h"
#include "harness/tests/support/support.h"

#define EXAMPLE(name) SOURCE("rtl/examples/" name ".sv")

static lcdc_arena arena;

static lcdc_bitmap load(const char *name)
{
    lcdc_bitmap image;
    lcdc_error error;
    cr_assert(lcdc_pbm_read(scratch(name), &arena, &image, &error), "%s", error.message);
    return image;
}

Test(panels, the_oled_example_is_recognised_and_drawn)
{
    ran result = LCDCHECK("sim", EXAMPLE("picture_ssd1306"), "--strict", "--ppm", "glass.ppm", "--json", "-");
    assert_status(result, 0);
    cr_assert_str_eq(text_of(result.json, "module"), "ssd1306");
    lcdc_bitmap image = load("glass.ppm");
    for (int y = 0; y < 64; y++) {
        for (int x = 0; x < 128; x++) {
            int distance = abs(2 * x - 127) / 2 + abs(2 * y - 63) / 2;
            bool lit = x % 127 == 0 || y % 63 == 0 || (x < 8 && y < 8) || distance % 16 < 2;
            cr_assert_eq(lcdc_bitmap_colour(&image, x, y), lit ? 0xFFFFFF : 0, "the dot at %d, %d", x, y);
        }
    }
}

Test(panels, the_colour_example_is_recognised_and_drawn)
{
    static const uint32_t bars[] = {0xFFFFFF, 0xFFFF00, 0x00FFFF, 0x00FF00, 0xFF00FF, 0xFF0000, 0x0000FF, 0};
    ran result = LCDCHECK("sim", EXAMPLE("picture_st7789"), "--strict", "--png", "glass.png");
    assert_status(result, 0);
    assert_contains(result.out, "##########yyyyyyyyyyccccccccccggggggggggmmmmmmmmmmrrrrrrrrrrbbbbbbbbbb ");
    lcdc_bitmap image = load("glass.png");
    cr_assert(image.width == 240 && image.height == 240);
    for (size_t x = 0; x < 240; x++) {
        cr_assert_eq(lcdc_bitmap_colour(&image, x, 159), bars[x / 30]);
        cr_assert_eq(lcdc_bitmap_colour(&image, x, 239) & 0xF8F8F8, (x & 0xF8) * 0x010101);
    }
}

static const char *woken(const char *statements)
{
    return write_text("v.vec", format("module st7735\nbus 8080\ninit\nwait 120ms\ncommand 11h\nwait 120ms\n"
                                      "command 29h 36h\ndata C0h\ncommand 3Ah\ndata 55h\ncommand 2Ch\n%s\n",
                                      statements));
}

static const char *image_with(unsigned red)
{
    static char bytes[32 + 3 * 128 * 160];
    int header = snprintf(bytes, sizeof bytes, "P6 128 160 255\n");
    bytes[header] = (char)red;
    return write_bytes("want.ppm", bytes, (size_t)header + (size_t)3 * 128 * 160);
}

Test(panels, colours_are_compared_in_the_bits_that_were_sent)
{
    const char *vector = woken("data 80h 00h");
    assert_status(LCDCHECK("run", vector, "--expect-image", image_with(0x80)), 0);
    assert_status(LCDCHECK("run", vector, "--expect-image", image_with(0x87)), 0);
    ran result = LCDCHECK("run", vector, "--expect-image", image_with(0x88));
    assert_status(result, 1);
    assert_contains(result.out, "#880000");
}

Test(panels, a_smooth_picture_shows_which_way_round_its_bytes_belong)
{
    for (int swapped = 0; swapped < 2; swapped++) {
        const char *rows = "";
        for (unsigned at = 0; at < 128 * 12; at++) {
            unsigned pixel = (at % 128 / 4) << 11 | (at / 128 + 20) << 5 | (31 - at % 128 / 4);
            rows = at % 4 != 0
                       ? rows
                       : format("%srepeat 4\ndata %u %u\nend\n", rows, swapped ? pixel & 0xFF : pixel >> 8,
                                swapped ? pixel >> 8 : pixel & 0xFF);
        }
        assert_status(LCDCHECK("run", woken(rows), "--strict"), swapped);
    }
}

Test(panels, options_that_do_not_fit_the_glass_are_refused)
{
    static const char *const cases[][2] = {{"module st7735\noffset 5, 0", "up to 4,2"},
                                           {"module ssd1306\noffset 1", "up to 0,0"},
                                           {"module st7789\noffset 2x1", "not COLUMN,ROW"},
                                           {"module wh1602d\noffset 0", "for colour and OLED glass"},
                                           {"module ssd1306\ninversion on", "does not apply"},
                                           {"module st7789\nvcc pump", "does not apply"},
                                           {"module st7789\nsize 128x160", "240x320, 240x240 or 135x240"}};
    for (size_t index = 0; index < sizeof cases / sizeof *cases; index++) {
        ran result = LCDCHECK("run", write_text("v.vec", format("%s\ncommand 0\n", cases[index][0])));
        assert_status(result, 2);
        assert_contains(result.err, cases[index][1]);
    }
}

Test(panels, figures_that_nothing_measures_are_listed)
{
    static const char *const cases[][2] = {{"module sh1106\nbus i2c", "its maximum of 900 ns"},
                                           {"module ili9341\nbus 8080", "TRATFM"},
                                           {"backpack pcf8574", "(tr: at most 1000 ns)"}};
    for (size_t index = 0; index < sizeof cases / sizeof *cases; index++) {
        const char *vector = write_text("v.vec", format("%s\ncommand 0\n", cases[index][0]));
        assert_contains(LCDCHECK("run", vector, "--json", "-").out, cases[index][1]);
    }
}
