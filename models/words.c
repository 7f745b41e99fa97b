#include "models/words.h"

#include <inttypes.h>
#include <stdio.h>

/* value / unit, where unit is a power of ten, without trailing zeros. */
static lcdc_words say_decimal(const char *sign, uint64_t value, uint64_t unit, const char *unit_name)
{
    char fraction[16] = "";
    size_t length = 0;
    for (uint64_t rest = value % unit, place = unit / 10; rest != 0; rest %= place, place /= 10) {
        if (length == 0) {
            fraction[length++] = '.';
        }
        fraction[length++] = (char)('0' + rest / place);
    }
    lcdc_words words;
    snprintf(words.text, sizeof words.text, "%.1s%" PRIu64 "%.13s %.3s", sign, value / unit, fraction,
             unit_name);
    return words;
}

lcdc_words lcdc_say_time(lcdc_time time)
{
    const char *sign = time < 0 ? "-" : "";
    uint64_t size = time < 0 ? 0 - (uint64_t)time : (uint64_t)time;
    /* Datasheets give bus timing in ns, also beyond 1000. */
    if (size < 10 * LCDC_US) {
        return say_decimal(sign, size, LCDC_NS, "ns");
    }
    size -= size % LCDC_NS;
    if (size < LCDC_MS) {
        return say_decimal(sign, size, LCDC_US, "us");
    }
    return size < LCDC_S ? say_decimal(sign, size, LCDC_MS, "ms") : say_decimal(sign, size, LCDC_S, "s");
}

lcdc_words lcdc_say_moment(lcdc_time time)
{
    lcdc_words words;
    snprintf(words.text, sizeof words.text, "%" PRId64 ".%06" PRId64 " ms", time / LCDC_MS,
             time % LCDC_MS / LCDC_NS);
    return words;
}

lcdc_words lcdc_say_frequency(uint64_t hz)
{
    if (hz >= 1000000) {
        return say_decimal("", hz, 1000000, "MHz");
    }
    return hz >= 1000 ? say_decimal("", hz, 1000, "kHz") : say_decimal("", hz, 1, "Hz");
}

lcdc_words lcdc_say_voltage(unsigned millivolts)
{
    return say_decimal("", millivolts, 1000, "V");
}

lcdc_words lcdc_say_character(uint32_t character)
{
    static const uint8_t lead[] = {0x00, 0xC0, 0xE0, 0xF0};
    unsigned trailing = character < 0x80 ? 0U : character < 0x800 ? 1U : character < 0x10000 ? 2U : 3U;
    lcdc_words words = {{0}};
    for (unsigned index = trailing; index > 0; index--, character >>= 6) {
        words.text[index] = (char)(0x80 | (character & 0x3F));
    }
    words.text[0] = (char)(lead[trailing] | character);
    return words;
}
