#include "harness/report/escape.h"

#include <string.h>

#include "harness/base/buffer.h"
#include "models/utf8.h"
#include "models/words.h"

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

void lcdc_put_printable(FILE *stream, const char *text)
{
    while (*text != '\0') {
        fputs(lcdc_say_character(lcdc_next_printable(&text)).text, stream);
    }
}

void lcdc_put_markup(FILE *stream, const char *text)
{
    static const char special[] = "<>&\"'\n";
    static const char *const replacements[] = {"&lt;", "&gt;", "&amp;", "&quot;", "&#39;", "\n"};
    while (*text != '\0') {
        const char *found = strchr(special, *text);
        uint32_t character = lcdc_next_printable(&text);
        fputs(found != NULL ? replacements[found - special] : lcdc_say_character(character).text, stream);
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
