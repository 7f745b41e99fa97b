/* The character ROMs of the HD44780 family, as Unicode. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { LCDC_UNKNOWN_CHARACTER = 0xFFFD };

typedef struct lcdc_rom {
    const char *name; /* "a00", "a02", "european", "cyrillic" */
    const char *source;
    const uint32_t *unicode; /* by code: its character, a circled digit for CGRAM, else U+FFFD */
    uint8_t first_tall;      /* codes from this one up have 5x10 glyphs; 0 if none has */
} lcdc_rom;

const lcdc_rom *lcdc_rom_at(size_t index); /* NULL past the last */
const lcdc_rom *lcdc_rom_find(const char *name);

/* The code that shows a character, look-alikes included. */
bool lcdc_rom_code(const lcdc_rom *rom, uint32_t character, uint8_t *code);
