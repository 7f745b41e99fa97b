#include "harness/rig/clock_names.h"

#include "harness/base/matching.h"
#include "harness/base/units.h"
#include "harness/pins/names.h"
#include "harness/project/project.h"
#include "models/words.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A number with no unit is taken for megahertz only in this range; clk2 is just the second clock. */
enum { LEAST_BARE_MHZ = 10, MOST_BARE_MHZ = 300 };

static bool is_number(const char *word)
{
    return isdigit((unsigned char)word[0]) != 0;
}

static const char *word_at(const lcdc_name *name, size_t index)
{
    return index < name->count ? name->words[index] : "";
}

static uint64_t hz_of(const char *whole, const char *fraction, const char *unit)
{
    char text[3 * LCDC_NAME_WORD_SIZE];
    snprintf(text, sizeof text, "%s.%s0%s", whole, fraction,
             unit[0] == 'm'   ? "MHz"
             : unit[0] == 'k' ? "kHz"
                              : "Hz");
    uint64_t hz = 0;
    return lcdc_parse_frequency(text, &hz, NULL) ? hz : 0;
}

/* clk_2_5mhz: a fraction, or the second clock? In CLOCK2_50 the first number belongs to the word. */
static bool has_two_numbers(const char *text)
{
    for (const char *at = text; (at = strchr(at, '_')) != NULL; at++) {
        size_t digits = strspn(at + 1, "0123456789");
        if (digits > 0 && at[1 + digits] == '_' && is_number(at + 2 + digits)) {
            return true;
        }
    }
    return false;
}

uint64_t lcdc_clock_hz_in_name(const char *text)
{
    static const char units[] = "mhz m khz k hz";
    if (has_two_numbers(text)) {
        return 0;
    }
    lcdc_name name;
    lcdc_name_split(text, &name);
    uint64_t bare = 0;
    for (size_t index = 0; index < name.count; index++) {
        const char *word = name.words[index];
        const char *next = word_at(&name, index + 1);
        const char *third = word_at(&name, index + 2);
        if (!is_number(word)) {
            continue;
        }
        if (lcdc_word_among(next, units)) { /* 50MHz, or 12M5 */
            return hz_of(word, strlen(next) == 1 && is_number(third) ? third : "", next);
        }
        if (strcmp(next, "p") == 0 && is_number(third) && lcdc_word_among(word_at(&name, index + 3), units)) {
            return hz_of(word, third, name.words[index + 3]);
        }
        long number = strtol(word, NULL, 10);
        if (number >= LEAST_BARE_MHZ && is_number(next)) { /* 12_5 or 25_175: a fraction, or two numbers? */
            return 0;
        }
        bare = number >= LEAST_BARE_MHZ && number <= MOST_BARE_MHZ && next[0] != 'n' && next[0] != 'u'
                   ? hz_of(word, "", "m")
                   : 0;
    }
    return bare;
}

lcdc_clock_rank lcdc_clock_rank_of(const char *text)
{
    lcdc_name name;
    lcdc_name_split(text, &name);
    bool clock = false;
    bool plain = true;
    for (size_t index = 0; index < name.count; index++) {
        const char *word = name.words[index];
        bool usual =
            lcdc_word_among(word, "clk clock clck ck clkin iclk sysclk sysclock mclk gclk aclk pclk hclk "
                                  "osc xtal oscillator crystal mhz");
        clock |= usual || strstr(word, "clk") != NULL || strstr(word, "clock") != NULL;
        plain &= usual || is_number(word) ||
                 lcdc_word_among(word, "i in p sys system wb main core board ext fpga top lcd m k khz hz");
    }
    bool qualifier = lcdc_name_has(&name, "en ena enable ce clken sel div rst reset locked");
    return !clock || qualifier ? LCDC_NO_CLOCK : plain ? LCDC_PLAIN_CLOCK : LCDC_SOME_CLOCK;
}
