/* Users' text stays text: it may hold markup, control characters and broken UTF-8. */
#pragma once

#include <jansson.h>
#include <stdio.h>

#include "models/words.h"

/* lcdc_utf8_next(), with a visible stand-in for any character that steers a terminal or that XML
 * forbids. Line breaks are among those; a tab becomes a space. */
uint32_t lcdc_next_printable(const char **text);

/* For the content and the attributes of XML and HTML. It keeps line breaks. */
void lcdc_put_markup(FILE *stream, const char *text);
lcdc_words lcdc_say_in_markup(uint32_t character);

/* A JSON string, with U+FFFD for each byte that is no UTF-8. NULL when out of memory. */
json_t *lcdc_json_text(const char *text);
