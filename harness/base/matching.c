#include "harness/base/matching.h"

#include <ctype.h>

#include "harness/base/files.h"

bool lcdc_starts_with_any(const char *text, const char *choices)
{
    for (size_t length = 0; (length = strcspn(choices, " ")) > 0;
         choices += length + (choices[length] == ' ')) {
        if (strncmp(text, choices, length) == 0) {
            return true;
        }
    }
    return false;
}

bool lcdc_word_among(const char *word, const char *choices)
{
    size_t length = strlen(word);
    for (const char *at = choices; length > 0 && (at = strstr(at, word)) != NULL; at++) {
        if ((at == choices || at[-1] == ' ') && (at[length] == ' ' || at[length] == '\0')) {
            return true;
        }
    }
    return false;
}

bool lcdc_has_extension(const char *path, const char *choices)
{
    const char *dot = strrchr(lcdc_base_name(path), '.');
    char extension[16] = "";
    for (size_t index = 0; dot != NULL && dot[index + 1] != '\0' && index + 1 < sizeof extension; index++) {
        extension[index] = (char)tolower((unsigned char)dot[index + 1]);
    }
    return dot != NULL && lcdc_word_among(extension, choices);
}
