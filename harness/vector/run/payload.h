/* The bytes that a statement sends or expects. */
#ifndef LCDC_RUN_PAYLOAD_H
#define LCDC_RUN_PAYLOAD_H

#include "harness/base/buffer.h"
#include "harness/bench/part.h"
#include "harness/vector/words.h"

typedef struct lcdc_payload {
    const uint8_t *bytes;
    size_t count;
    uint8_t mask;
} lcdc_payload;

/* "BYTE...", or "random SEED COUNT"; then, if `masked`, an optional "mask BYTE". */
bool lcdc_payload_parse(lcdc_line *line, bool masked, lcdc_payload *payload, lcdc_error *error);

/* Appends a string's codes: through the part's ROM, or in `charset`, an iconv name, or else as ASCII. */
bool lcdc_encode_text(const lcdc_word *text, const lcdc_part *part, const char *charset, lcdc_buffer *codes,
                      lcdc_error *error);

#endif
