/* Text that was written for another character ROM. */
#include <ctype.h>
#include <stdlib.h>

#include "harness/bench/state.h"
#include "models/words.h"

/* The signs of a measurement give it away. After a letter, the module's own character is more likely meant.
 */
static const char *sign_meant(const lcdc_rom *own, const lcdc_rom *other, uint8_t before, uint8_t code)
{
    static const struct {
        uint32_t character;
        const char *name;
        bool needs_number;
    } signs[] = {{0xB0, "a degree sign", false}, {0xB5, "a micro sign", true}, {0x3A9, "an ohm sign", true}};
    for (size_t index = 0; index < LCDC_COUNT(signs); index++) {
        uint8_t there = 0;
        uint8_t here = 0;
        bool fits = before <= '~' && (signs[index].needs_number ? isdigit(before) : !isalpha(before));
        if (fits && lcdc_rom_code(other, signs[index].character, &there) && there == code &&
            !(lcdc_rom_code(own, signs[index].character, &here) && here == code)) {
            return signs[index].name;
        }
    }
    return NULL;
}

static bool hint_at_cell(lcdc_bench *bench, const lcdc_screen *screen, unsigned row, unsigned column)
{
    const lcdc_cell *cell = &screen->cells[row][column];
    /* A word of the module's own alphabet may start with that code. */
    bool word = column + 1 < screen->columns && cell[1].code > 0xA0;
    const lcdc_rom *other = NULL;
    for (size_t index = 0; cell->code > '~' && !word && (other = lcdc_rom_at(index)) != NULL; index++) {
        const char *sign = sign_meant(screen->rom, other, column > 0 ? cell[-1].code : ' ', cell->code);
        if (sign != NULL) {
            lcdc_bench_note(bench, LCDC_NOTE_REMARK, "other ROM",
                            "code %02Xh in row %u is %s in this module's ROM, and %s in %s. If your module "
                            "has that one, add --rom %s",
                            cell->code, row + 1, lcdc_say_character(screen->rom->unicode[cell->code]).text,
                            sign, other->name, other->name);
            return true;
        }
    }
    return false;
}

void lcdc_hint_at_other_rom(lcdc_bench *bench)
{
    bool open = bench->part.rom != NULL && lcdc_options_get(bench->options, "rom") == NULL;
    lcdc_screen *screen = open ? malloc(sizeof *screen) : NULL;
    if (screen == NULL) {
        return;
    }
    lcdc_bench_screen(bench, true, screen);
    for (unsigned row = 0; row < screen->rows; row++) {
        for (unsigned column = 0; open && column < screen->columns; column++) {
            open = !hint_at_cell(bench, screen, row, column);
        }
    }
    free(screen);
}
