/* Telling from the first bytes of a file how its text is stored, or that it is no text. */
#ifndef LCDC_ENCODING_H
#define LCDC_ENCODING_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct lcdc_encoding {
    unsigned unit; /* bytes: 1, 2 for UTF-16, 4 for UTF-32 */
    bool big_endian;
    size_t mark; /* the length of the byte-order mark */
} lcdc_encoding;

typedef enum lcdc_content {
    LCDC_CONTENT_TEXT,
    LCDC_CONTENT_FST,
    LCDC_CONTENT_ZIP,
    LCDC_CONTENT_OTHER
} lcdc_content;

lcdc_encoding lcdc_encoding_detect(const uint8_t *bytes, size_t length);

uint32_t lcdc_encoding_unit(lcdc_encoding encoding, const uint8_t *bytes);

/* For anything but text, `description` gets what it seems to be: "a PNG picture". */
lcdc_content lcdc_content_detect(const uint8_t *bytes, size_t length, const char **description);

#endif
