#include "harness/vector/run/payload.h"

#include <iconv.h>
#include <string.h>

#include "harness/base/error.h"
#include "models/utf8.h"
#include "models/words.h"

enum { MOST_RANDOM_BYTES = 65536 };

/* Vectors expect these very bytes, so the generator can never change. */
static uint8_t next_random(uint32_t *state)
{
    *state = *state * 1664525U + 1013904223U;
    return (uint8_t)(*state >> 24);
}

static bool parse_random(lcdc_line *line, lcdc_payload *payload, lcdc_error *error)
{
    uint64_t seed = 0, count = 0;
    if (!lcdc_line_number(line, UINT32_MAX, &seed, error) ||
        !lcdc_line_number(line, MOST_RANDOM_BYTES, &count, error)) {
        return false;
    }
    if (count == 0) {
        return lcdc_fail(error, "random needs a count of at least 1");
    }
    uint8_t *bytes = lcdc_arena_alloc(line->arena, count);
    if (bytes == NULL) {
        return lcdc_fail_memory(error);
    }
    uint32_t state = (uint32_t)seed;
    for (size_t index = 0; index < count; index++) {
        bytes[index] = next_random(&state);
    }
    payload->bytes = bytes;
    payload->count = count;
    return true;
}

bool lcdc_payload_parse(lcdc_line *line, bool masked, lcdc_payload *payload, lcdc_error *error)
{
    size_t whole = line->count;
    size_t end = line->next;
    while (end < whole && !(masked && lcdc_word_is(&line->words[end], "mask"))) {
        end++;
    }
    line->count = end;
    bool parsed = lcdc_line_accept(line, "random")
                      ? parse_random(line, payload, error)
                      : lcdc_line_bytes(line, &payload->bytes, &payload->count, error);
    line->count = whole;

    uint64_t mask = UINT8_MAX;
    if (parsed && masked && lcdc_line_accept(line, "mask")) {
        parsed = lcdc_line_number(line, UINT8_MAX, &mask, error) &&
                 (mask != 0 || lcdc_fail(error, "mask 0 would compare nothing"));
    }
    payload->mask = (uint8_t)mask;
    return parsed;
}

static bool convert(uint32_t character, const char *charset, lcdc_buffer *codes, lcdc_error *error)
{
    iconv_t converter = iconv_open(charset, "UTF-8");
    if ((intptr_t)converter == -1) {
        return lcdc_fail_errno(error, "this system cannot convert text to %s", charset);
    }
    lcdc_words utf8 = lcdc_say_character(character);
    char converted[4];
    char *in = utf8.text, *out = converted;
    size_t in_left = strlen(utf8.text), out_left = sizeof converted;
    bool exact = iconv(converter, &in, &in_left, &out, &out_left) == 0;
    iconv_close(converter);
    lcdc_buffer_add(codes, converted, sizeof converted - out_left);
    return exact || lcdc_fail(error, "%s has no '%s' (U+%04X)", charset, utf8.text, character);
}

static bool encode_character(uint32_t character, const lcdc_part *part, const char *charset,
                             lcdc_buffer *codes, lcdc_error *error)
{
    uint8_t code = (uint8_t)character;
    if (character == LCDC_REPLACEMENT_CHARACTER) {
        return lcdc_fail(error, "the text is not UTF-8; save the vector as UTF-8, or write codes as \\xNN");
    }
    if (charset != NULL) {
        return convert(character, charset, codes, error);
    }
    if (part->rom != NULL && !lcdc_rom_code(part->rom, character, &code)) {
        return lcdc_fail(error,
                         "the %s ROM has no '%s' (U+%04X); choose another rom, or write a code as \\xNN",
                         part->rom->name, lcdc_say_character(character).text, character);
    }
    if (part->rom == NULL && character > 0x7F) {
        return lcdc_fail(error, "'%s' is not ASCII; write text gb2312 \"...\" or text big5 \"...\"",
                         lcdc_say_character(character).text);
    }
    lcdc_buffer_add(codes, &code, 1);
    return true;
}

bool lcdc_encode_text(const lcdc_word *text, const lcdc_part *part, const char *charset, lcdc_buffer *codes,
                      lcdc_error *error)
{
    for (const char *at = text->text; at < text->text + text->length;) {
        if (text->raw[at - text->text]) {
            lcdc_buffer_add(codes, at++, 1);
        } else if (!encode_character(lcdc_utf8_next(&at), part, charset, codes, error)) {
            return false;
        }
    }
    return !codes->failed || lcdc_fail_memory(error);
}
