#include "harness/pins/names.h"

#include <string.h>
#include <strings.h>

#include "harness/base/matching.h"

typedef enum kind { OTHER, DIGIT, SMALL, CAPITAL } kind;

static kind kind_of(char character)
{
    if (character >= '0' && character <= '9') {
        return DIGIT;
    }
    if (character >= 'a' && character <= 'z') {
        return SMALL;
    }
    return character >= 'A' && character <= 'Z' ? CAPITAL : OTHER;
}

static size_t word_length(const char *text)
{
    if (strncasecmp(text, "lcd", 3) == 0 || strncasecmp(text, "i2c", 3) == 0) {
        return 3;
    }
    for (size_t length = 1;; length++) {
        kind before = kind_of(text[length - 1]);
        kind here = kind_of(text[length]);
        bool hump = before == SMALL && here == CAPITAL && strncasecmp(text + length, "hz", 2) != 0;
        if (here == OTHER || (here == DIGIT) != (before == DIGIT) || hump ||
            strncasecmp(text + length, "lcd", 3) == 0) {
            return length;
        }
    }
}

void lcdc_name_split(const char *text, lcdc_name *name)
{
    name->count = 0;
    while (*text != '\0' && name->count < LCDC_NAME_WORDS) {
        if (kind_of(*text) == OTHER) {
            text++;
            continue;
        }
        size_t length = word_length(text);
        char *word = name->words[name->count++];
        for (size_t index = 0; index < length && index < LCDC_NAME_WORD_SIZE - 1; index++) {
            *word++ = (char)(kind_of(text[index]) == CAPITAL ? text[index] - 'A' + 'a' : text[index]);
        }
        *word = '\0';
        text += length;
    }
}

bool lcdc_name_has(const lcdc_name *name, const char *choices)
{
    for (size_t index = 0; index < name->count; index++) {
        if (lcdc_word_among(name->words[index], choices)) {
            return true;
        }
    }
    return false;
}

/* "rstn", "nreset", "aresetn", "oeb": a control word with its marker glued on. */
static bool has_glued_marker(const char *word)
{
    static const char controls[] = "rst reset res arst areset srst sreset hreset preset irst ireset sysrst "
                                   "sysreset clr clear por oe padoe cs wr rd";
    size_t length = strlen(word);
    char stem[LCDC_NAME_WORD_SIZE] = "";
    memcpy(stem, word, length - 1);
    return (word[0] == 'n' && lcdc_word_among(word + 1, controls)) ||
           (strchr("nb", word[length - 1]) != NULL && lcdc_word_among(stem, controls));
}

bool lcdc_name_active_low(const char *text)
{
    size_t length = strlen(text);
    if (length == 0) {
        return false;
    }
    if (strchr("/~!", text[0]) != NULL || text[length - 1] == '#') {
        return true;
    }
    lcdc_name name;
    lcdc_name_split(text, &name);
    for (size_t index = 0; index < name.count; index++) {
        const char *word = name.words[index];
        if ((name.count > 1 && lcdc_word_among(word, "n ni no not neg bar low")) ||
            (index > 0 && lcdc_word_among(word, "b l")) || has_glued_marker(word)) {
            return true;
        }
    }
    return false;
}
