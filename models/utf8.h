/* Reading UTF-8 that may be broken. lcdc_say_character() writes it. */
#pragma once

#include <stdint.h>

enum { LCDC_REPLACEMENT_CHARACTER = 0xFFFD };

/* The character at *text, which then moves past it; 0 at the end, where it stays. A byte that is no
 * valid UTF-8 gives LCDC_REPLACEMENT_CHARACTER. */
uint32_t lcdc_utf8_next(const char **text);
