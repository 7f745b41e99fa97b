/* Comparing strings. `choices` are words with blanks between them. */
#pragma once

#include <stdbool.h>
#include <string.h>

static inline bool lcdc_starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

bool lcdc_starts_with_any(const char *text, const char *choices);
bool lcdc_word_among(const char *word, const char *choices);

/* In any letter case; the choices are in lower case, without a dot. */
bool lcdc_has_extension(const char *path, const char *choices);
