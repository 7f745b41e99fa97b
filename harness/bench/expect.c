/* Comparing the glass with what the user expects. */
#include <limits.h>
#include <string.h>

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
    return lcdc_rom_character(rom, cell->code) == character ||
           (lcdc_rom_code(rom, character, &look_alike) && look_alike == cell->code);
}

bool lcdc_bench_expect_row(lcdc_bench *bench, const char *place, unsigned row, const char *text,
                           lcdc_error *error)
{
    if (!lcdc_part_has_row(&bench->part, row, error)) {
        return false;
    }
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

bool lcdc_bench_expect_dots(lcdc_bench *bench, const char *place, const lcdc_bitmap *dots, lcdc_error *error)
{
    lcdc_bitmap glass;
    /* Pictures are written with whatever blinks at rest; lcdc_bench_dots() gives the present phase. */
    lcdc_bench_glass(bench, false, &glass);
    if (lcdc_bitmap_equal(&glass, dots)) {
        return true;
    }
    lcdc_bench_glass(bench, true, &glass);
    if (dots->width != glass.width || dots->height != glass.height) {
        return lcdc_fail(error, "the image is %ux%u dots, and the glass of %s is %ux%u", dots->width,
                         dots->height, bench->part.module->title, glass.width, glass.height);
    }
    if (glass.colour) {
        return lcdc_fail(error, "the glass of %s has colours, and the image has none",
                         bench->part.module->title);
    }
    unsigned count = 0;
    lcdc_extent first = {0, 0};
    lcdc_extent least = {UINT_MAX, UINT_MAX};
    lcdc_extent most = {0, 0};
    for (unsigned y = 0; y < glass.height; y++) {
        for (unsigned x = 0; x < glass.width; x++) {
            if (lcdc_bitmap_get(&glass, x, y) != lcdc_bitmap_get(dots, x, y)) {
                first = count++ == 0 ? (lcdc_extent){x, y} : first;
                least = (lcdc_extent){x < least.x ? x : least.x, first.y};
                most = (lcdc_extent){x > most.x ? x : most.x, y};
            }
        }
    }
    if (count > 0) {
        lcdc_bench_breach(bench, LCDC_RULE_EXPECT,
                          "%s: %u dot%s from the image, within x %u..%u, y %u..%u; the first, at x %u, y %u, "
                          "is %s on the glass",
                          place, count, count == 1 ? " differs" : "s differ", least.x, most.x, least.y,
                          most.y, first.x, first.y,
                          lcdc_bitmap_get(&glass, first.x, first.y) ? "dark" : "clear");
    }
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
    for (size_t index = 0; index < bench->options->rows.count; index++) {
        const lcdc_expected_row *expected = &bench->options->rows.items[index];
        if (!lcdc_bench_expect_row(bench, "--expect-row", expected->row, expected->text, error)) {
            return false;
        }
    }
    const char *path = lcdc_options_get(bench->options, "expect-image");
    return path == NULL || lcdc_bench_expect_dots(bench, path, &bench->expected_image, error) ||
           lcdc_fail_at(error, "%s", path);
}
