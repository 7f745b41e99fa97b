/* Comparing the glass with what the user expects. */
#include <limits.h>
#include <string.h>

#include "harness/base/buffer.h"
#include "harness/base/error.h"
#include "harness/bench/pbm.h"
#include "harness/bench/state.h"
#include "models/utf8.h"

static int trimmed_length(const char *text)
{
    size_t length = strnlen(text, INT_MAX);
    while (length > 0 && text[length - 1] == ' ') {
        length--;
    }
    return (int)length;
}

static bool cell_shows(const lcdc_rom *rom, const lcdc_cell *cell, uint32_t character)
{
    if (rom == NULL) {
        return cell->character == character;
    }
    uint8_t look_alike = 0;
    return rom->unicode[cell->code] == character ||
           (lcdc_rom_code(rom, character, &look_alike) && look_alike == cell->code);
}

bool lcdc_bench_expect_row(lcdc_bench *bench, const char *place, unsigned row, const char *text,
                           lcdc_error *error)
{
    if (!lcdc_part_has_row(&bench->part, row, error)) {
        return false;
    }
    bench->glass_expected = true;
    lcdc_screen screen;
    lcdc_bench_screen(bench, true, &screen);
    bool same = true;
    bool visible = true;
    const char *rest = text;
    for (unsigned column = 0; column < screen.columns; column++) {
        const lcdc_cell *cell = &screen.cells[row - 1][column];
        if (screen.rom == NULL && cell->character == 0) {
            continue;
        }
        uint32_t wanted = *rest != '\0' ? lcdc_utf8_next(&rest) : ' ';
        same &= cell_shows(screen.rom, cell, wanted);
        visible &= cell->shown || wanted == ' ';
    }
    char shown[LCDC_ROW_SIZE];
    lcdc_screen_row_text(&screen, row - 1, shown);
    if (!same || trimmed_length(rest) > 0) {
        lcdc_bench_breach(bench, LCDC_RULE_EXPECT, "%s: row %u is \"%.*s\", expected \"%.*s\"", place, row,
                          trimmed_length(shown), shown, trimmed_length(text), text);
    } else if (!visible) {
        lcdc_bench_breach(bench, LCDC_RULE_EXPECT, "%s: row %u holds \"%.*s\", but the display is off", place,
                          row, trimmed_length(shown), shown);
    }
    return true;
}

typedef struct difference {
    unsigned count;
    lcdc_extent first, least, most;
} difference;

/* In an image with colours, a dot is on where it stands out from the glass: bright on an OLED, else dark. */
static bool is_on(const lcdc_panel *panel, const lcdc_bitmap *image, unsigned x, unsigned y)
{
    if (!image->colour) {
        return lcdc_bitmap_get(image, x, y);
    }
    return ((lcdc_bitmap_colour(image, x, y) & 0x808080) != 0) ==
           (panel->backlight == LCDC_BACKLIGHT_EMISSIVE);
}

static difference compare(const lcdc_bench *bench, bool steady, const lcdc_bitmap *image, lcdc_bitmap *glass)
{
    lcdc_screen screen;
    lcdc_bench_screen(bench, steady, &screen);
    lcdc_screen_dots(&screen, glass);
    difference found = {.least = {UINT_MAX, UINT_MAX}};
    for (unsigned y = 0; y < glass->height && y < image->height; y++) {
        for (unsigned x = 0; x < glass->width && x < image->width; x++) {
            if (glass->colour ? ((lcdc_bitmap_colour(glass, x, y) ^ lcdc_bitmap_colour(image, x, y)) &
                                 ~screen.filler) != 0
                              : lcdc_bitmap_get(glass, x, y) != is_on(&bench->part.panel, image, x, y)) {
                found.first = found.count++ == 0 ? (lcdc_extent){x, y} : found.first;
                found.least = (lcdc_extent){x < found.least.x ? x : found.least.x, found.first.y};
                found.most = (lcdc_extent){x > found.most.x ? x : found.most.x, y};
            }
        }
    }
    return found;
}

bool lcdc_bench_expect_dots(lcdc_bench *bench, const char *place, const lcdc_bitmap *dots, lcdc_error *error)
{
    const lcdc_part *part = &bench->part;
    if (part->panel.colour && !dots->colour) {
        return lcdc_fail(error,
                         "the glass of %s has colours, and the image has none; --ppm writes one that has",
                         part->module->title);
    }
    bench->glass_expected = true;
    lcdc_bitmap glass;
    /* Pictures are written with whatever blinks at rest; lcdc_bench_dots() gives the present phase. */
    difference found = compare(bench, false, dots, &glass);
    if (dots->width != glass.width || dots->height != glass.height) {
        return lcdc_fail(error, "the image is %ux%u dots, and the glass of %s is %ux%u", dots->width,
                         dots->height, part->module->title, glass.width, glass.height);
    }
    if (found.count == 0 || (found = compare(bench, true, dots, &glass)).count == 0) {
        return true;
    }
    char seen[64] = "";
    if (glass.colour) {
        lcdc_append(seen, sizeof seen, "#%06X, not #%06X,",
                    lcdc_bitmap_colour(&glass, found.first.x, found.first.y),
                    lcdc_bitmap_colour(dots, found.first.x, found.first.y));
    } else {
        static const char *const words[2][2] = {{"clear", "dark"}, {"dark", "lit"}};
        lcdc_append(seen, sizeof seen, "%s",
                    words[part->panel.backlight == LCDC_BACKLIGHT_EMISSIVE]
                         [lcdc_bitmap_get(&glass, found.first.x, found.first.y)]);
    }
    lcdc_bench_breach(bench, LCDC_RULE_EXPECT,
                      "%s: %u dot%s from the image, within x %u..%u, y %u..%u; the first, at x %u, y %u, "
                      "is %s on the glass",
                      place, found.count, found.count == 1 ? " differs" : "s differ", found.least.x,
                      found.most.x, found.least.y, found.most.y, found.first.x, found.first.y, seen);
    return true;
}

/* Before the run, so that a slip costs no simulation and an output cannot replace the image first. */
bool lcdc_expectations_load(lcdc_bench *bench, lcdc_error *error)
{
    for (size_t index = 0; index < bench->options->rows.count; index++) {
        if (!lcdc_part_has_row(&bench->part, bench->options->rows.items[index].row, error)) {
            return lcdc_fail_at(error, "--expect-row");
        }
    }
    const char *path = lcdc_options_get(bench->options, "expect-image");
    if (path == NULL) {
        return true;
    }
    return lcdc_pbm_read(path, &bench->arena, &bench->expected_image, error) ||
           lcdc_fail_at(error, "--expect-image");
}

bool lcdc_expectations_check(lcdc_bench *bench, lcdc_error *error)
{
    LCDC_EACH (expected, bench->options->rows) {
        if (!lcdc_bench_expect_row(bench, "--expect-row", expected->row, expected->text, error)) {
            return false;
        }
    }
    const char *path = lcdc_options_get(bench->options, "expect-image");
    return path == NULL || lcdc_bench_expect_dots(bench, path, &bench->expected_image, error) ||
           lcdc_fail_at(error, "%s", path);
}
