/* The character ROMs of the HD44780 family, as Unicode. */
#ifndef LCDC_ROM_H
#define LCDC_ROM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct lcdc_rom {
    const char *name; /* "a00", "a02", "european", "cyrillic" */
    const char *source;
    uint16_t unicode[256]; /* 0 for CGRAM codes, and where the glyph is unknown */
} lcdc_rom;

const lcdc_rom *lcdc_rom_at(size_t index); /* NULL past the last */
const lcdc_rom *lcdc_rom_find(const char *name);

/* What stands for a code in text: its character, a circled digit for CGRAM, else U+FFFD. */
uint32_t lcdc_rom_character(const lcdc_rom *rom, uint8_t code);

/* The code that shows a character, look-alikes included. */
bool lcdc_rom_code(const lcdc_rom *rom, uint32_t character, uint8_t *code);

#endif
