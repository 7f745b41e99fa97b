#include "harness/report/escape.h"

#include <string.h>

#include "harness/base/buffer.h"
#include "models/utf8.h"

enum { CONTROL_PICTURES = 0x2400 };

static bool is_hidden(uint32_t character)
{
    bool control = character >= 0x7F && character < 0xA0;
    bool reorders =
        (character >= 0x2028 && character <= 0x202E) || (character >= 0x2066 && character <= 0x2069);
    return control || reorders || character == 0xFFFE || character == 0xFFFF;
}

uint32_t lcdc_next_printable(const char **text)
{
    uint32_t character = lcdc_utf8_next(text);
    if (character == '\t') {
        return ' ';
    }
    if (character != 0 && character < ' ') {
        return CONTROL_PICTURES + character;
    }
    return is_hidden(character) ? LCDC_REPLACEMENT_CHARACTER : character;
}

lcdc_words lcdc_say_in_markup(uint32_t character)
{
    static const char special[] = "<>&\"'";
    static const lcdc_words entities[] = {{"&lt;"}, {"&gt;"}, {"&amp;"}, {"&quot;"}, {"&#39;"}};
    const char *found = character < 0x80 ? memchr(special, (int)character, sizeof special - 1) : NULL;
    return found != NULL ? entities[found - special] : lcdc_say_character(character);
}

void lcdc_put_markup(FILE *stream, const char *text)
{
    while (*text != '\0') {
        bool breaks = *text == '\n';
        uint32_t character = lcdc_next_printable(&text);
        fputs(breaks ? "\n" : lcdc_say_in_markup(character).text, stream);
    }
}

json_t *lcdc_json_text(const char *text)
{
    lcdc_buffer valid = {0};
    while (*text != '\0') {
        lcdc_words character = lcdc_say_character(lcdc_utf8_next(&text));
        lcdc_buffer_add(&valid, character.text, strlen(character.text));
    }
    json_t *string = valid.failed ? NULL : json_string(lcdc_buffer_text(&valid));
    lcdc_buffer_free(&valid);
    return string;
}
