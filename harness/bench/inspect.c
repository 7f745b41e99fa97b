/* Looking into the module: its memories, registers and glass. */
#include <string.h>
#include <strings.h>

#include "harness/base/buffer.h"
#include "harness/base/error.h"
#include "harness/bench/state.h"

static void draw(const lcdc_bench *bench, lcdc_time now, bool intended, lcdc_screen *screen)
{
    const lcdc_part *part = &bench->part;
    lcdc_screen_clear(screen, &part->panel, part->rom, bench->canvases[intended]);
    for (unsigned chip = 0; chip < part->module->chip_count; chip++) {
        const lcdc_socket *socket = &bench->sockets[chip];
        part->module->chip->draw(intended && socket->intended != NULL ? socket->intended : socket->chip, now,
                                 screen);
    }
}

void lcdc_bench_screen(const lcdc_bench *bench, bool steady, lcdc_screen *screen)
{
    bench = bench->alone != NULL ? bench->alone : bench;
    draw(bench, steady ? LCDC_NO_TIME : bench->now, false, screen);
}

bool lcdc_bench_intended_screen(const lcdc_bench *bench, lcdc_screen *screen)
{
    lcdc_screen actual;
    draw(bench, LCDC_NO_TIME, false, &actual);
    draw(bench, LCDC_NO_TIME, true, screen);
    return !lcdc_screen_equal(screen, &actual);
}

static bool has_chip(const lcdc_module *module, unsigned chip, lcdc_error *error)
{
    static const char *const counts[] = {"one chip", "two chips", "three chips"};
    _Static_assert(sizeof counts / sizeof *counts == LCDC_MAX_CHIPS, "every count has words");
    return chip < module->chip_count ||
           lcdc_fail(error, "%s has only %s", module->title, counts[module->chip_count - 1]);
}

bool lcdc_bench_ram(const lcdc_bench *bench, unsigned chip, const char *memory, size_t address,
                    uint8_t *bytes, size_t count, lcdc_error *error)
{
    const lcdc_module *module = bench->part.module;
    if (!has_chip(module, chip, error)) {
        return false;
    }
    char known[128] = "";
    for (size_t index = 0; module->chip->memories[index].name != NULL; index++) {
        const lcdc_memory *candidate = &module->chip->memories[index];
        lcdc_append(known, sizeof known, "%s%s", index > 0 ? ", " : "", candidate->name);
        if (strcasecmp(memory, candidate->name) != 0) {
            continue;
        }
        if (address > candidate->size || count > candidate->size - address) {
            return lcdc_fail(error, "%s ends at address %zXh", candidate->name, candidate->size - 1);
        }
        for (size_t offset = 0; offset < count; offset++) {
            bytes[offset] = lcdc_chip_peek(module->chip, bench->sockets[chip].chip, index, address + offset);
        }
        return true;
    }
    return lcdc_fail(error, "%s has no memory '%.64s'; it has %s", module->title, memory, known);
}

bool lcdc_bench_register(const lcdc_bench *bench, unsigned chip, const char *name, unsigned *value,
                         lcdc_error *error)
{
    const lcdc_module *module = bench->part.module;
    if (!has_chip(module, chip, error)) {
        return false;
    }
    char known[512] = "";
    for (size_t index = 0; module->chip->registers[index] != NULL; index++) {
        if (strcasecmp(name, module->chip->registers[index]) == 0) {
            *value = module->chip->read_register(bench->sockets[chip].chip, bench->now, index);
            return true;
        }
        lcdc_append(known, sizeof known, "%s%s", index > 0 ? ", " : "", module->chip->registers[index]);
    }
    return lcdc_fail(error, "%s has no register '%.64s'; it has %s", module->title, name, known);
}

bool lcdc_bench_row(const lcdc_bench *bench, unsigned row, char *text, size_t size, lcdc_error *error)
{
    if (!lcdc_part_has_row(&bench->part, row, error)) {
        return false;
    }
    lcdc_screen screen;
    char shown[LCDC_ROW_SIZE];
    lcdc_bench_screen(bench, true, &screen);
    lcdc_screen_row_text(&screen, row - 1, shown);
    size_t needed = strlen(shown) + 1;
    if (needed > size) {
        return lcdc_fail(error, "row %u needs %zu bytes, not %zu", row, needed, size);
    }
    memcpy(text, shown, needed);
    return true;
}

void lcdc_bench_glass(const lcdc_bench *bench, bool steady, lcdc_bitmap *dots)
{
    lcdc_screen screen;
    lcdc_bench_screen(bench, steady, &screen);
    lcdc_screen_dots(&screen, dots);
}

bool lcdc_bench_dots(const lcdc_bench *bench, uint8_t *dots, size_t size, unsigned *width, unsigned *height,
                     lcdc_error *error)
{
    lcdc_bitmap glass;
    lcdc_bench_glass(bench, false, &glass);
    *width = glass.width;
    *height = glass.height;
    if (dots == NULL) {
        return true;
    }
    if (size < (size_t)glass.width * glass.height) {
        return lcdc_fail(error, "the glass has %ux%u dots, more than %zu", glass.width, glass.height, size);
    }
    for (unsigned y = 0; y < glass.height; y++) {
        for (unsigned x = 0; x < glass.width; x++) {
            *dots++ = lcdc_bitmap_get(&glass, x, y);
        }
    }
    return true;
}
