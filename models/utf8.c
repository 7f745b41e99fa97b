#include "models/utf8.h"

#include <stdbool.h>

uint32_t lcdc_utf8_next(const char **text)
{
    static const uint32_t smallest[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)*text;
    if (bytes[0] == 0) {
        return 0;
    }
    (*text)++;
    if (bytes[0] < 0x80) {
        return bytes[0];
    }
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4) {
        return LCDC_REPLACEMENT_CHARACTER;
    }
    unsigned trailing = bytes[0] < 0xE0 ? 1U : bytes[0] < 0xF0 ? 2U : 3U;
    uint32_t character = bytes[0] & (0x3FU >> trailing);
    for (unsigned index = 1; index <= trailing; index++) {
        if ((bytes[index] & 0xC0) != 0x80) {
            return LCDC_REPLACEMENT_CHARACTER;
        }
        character = character << 6 | (bytes[index] & 0x3FU);
    }
    bool surrogate = character >= 0xD800 && character <= 0xDFFF;
    if (character < smallest[trailing] || character > 0x10FFFF || surrogate) {
        return LCDC_REPLACEMENT_CHARACTER;
    }
    *text += trailing;
    return character;
}
