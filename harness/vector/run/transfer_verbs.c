/* A vector's verbs that write and read through the master. */
#include <iconv.h>
#include <string.h>

#include "harness/base/buffer.h"
#include "harness/base/error.h"
#include "harness/vector/run/driver.h"
#include "harness/vector/run/verbs.h"
#include "models/utf8.h"
#include "models/words.h"

/* ---- The bytes that a statement sends or expects ---- */

typedef struct lcdc_payload {
    const uint8_t *bytes;
    size_t count;
} lcdc_payload;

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
    uint32_t state = (uint32_t)seed;
    for (size_t index = 0; index < count; index++) {
        bytes[index] = next_random(&state);
    }
    payload->bytes = bytes;
    payload->count = count;
    return true;
}

/* "BYTE...", or "random SEED COUNT". */
static bool parse_payload(lcdc_line *line, void *arguments, lcdc_error *error)
{
    lcdc_payload *payload = arguments;
    return lcdc_line_accept(line, "random") ? parse_random(line, payload, error)
                                            : lcdc_line_bytes(line, &payload->bytes, &payload->count, error);
}

/* ---- command, data ---- */

static bool send(lcdc_driver *driver, bool data, const uint8_t *bytes, size_t count, lcdc_error *error)
{
    for (size_t index = 0; index < count; index++) {
        uint8_t value = bytes[index];
        if (!lcdc_driver_transfer(driver, false, data, &value, error)) {
            return false;
        }
    }
    return true;
}

static bool run_write(void *driver, const lcdc_statement *statement, lcdc_error *error)
{
    const lcdc_payload *payload = statement->arguments;
    return send(driver, strcmp(statement->verb->name, "data") == 0, payload->bytes, payload->count, error);
}

/* ---- text ---- */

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

/* Appends a string's codes: through the part's ROM, or in `charset`, an iconv name, or else as ASCII. */
static bool encode_text(const lcdc_word *text, const lcdc_part *part, const char *charset, lcdc_buffer *codes,
                        lcdc_error *error)
{
    for (const char *at = text->text; at < text->text + text->length;) {
        if (text->raw[at - text->text]) {
            lcdc_buffer_add(codes, at++, 1);
        } else if (!encode_character(lcdc_utf8_next(&at), part, charset, codes, error)) {
            return false;
        }
    }
    return true;
}

typedef struct text_arguments {
    const char *charset;
    const lcdc_word *text;
} text_arguments;

static bool parse_text(lcdc_line *line, void *arguments, lcdc_error *error)
{
    text_arguments *text = arguments;
    if (lcdc_line_accept(line, "gb2312")) {
        text->charset = "GB2312";
    } else if (lcdc_line_accept(line, "big5")) {
        text->charset = "BIG5";
    }
    return lcdc_line_string(line, &text->text, error);
}

static bool run_text(void *context, const lcdc_statement *statement, lcdc_error *error)
{
    lcdc_driver *driver = context;
    const text_arguments *text = statement->arguments;
    const lcdc_part *part = lcdc_bench_part(driver->bench);
    if (part->rom == NULL && !part->module->chip->draws_text) {
        return lcdc_fail(error, "%s has no font; send dots with data", part->module->title);
    }
    if (text->charset != NULL && part->rom != NULL) {
        return lcdc_fail(error, "%s has no %s font", part->module->title, text->charset);
    }
    lcdc_buffer codes = {0};
    bool sent = encode_text(text->text, part, text->charset, &codes, error) &&
                send(driver, true, (const uint8_t *)codes.bytes, codes.length, error);
    lcdc_buffer_free(&codes);
    return sent;
}

/* ---- read ---- */

typedef enum read_source { READ_STATUS, READ_DATA, READ_REGISTER } read_source;

typedef struct read_arguments {
    unsigned source;
    uint8_t address, mask;
    lcdc_payload expected; /* empty: one byte, not compared */
} read_arguments;

/* A payload, which ends before an optional "mask BYTE". */
static bool parse_expected(lcdc_line *line, read_arguments *read, lcdc_error *error)
{
    size_t whole = line->count;
    line->count = line->next;
    while (line->count < whole && !lcdc_word_is(&line->words[line->count], "mask")) {
        line->count++;
    }
    bool parsed = parse_payload(line, &read->expected, error);
    line->count = whole;
    uint64_t mask = UINT8_MAX;
    parsed = parsed && (!lcdc_line_accept(line, "mask") || lcdc_line_number(line, UINT8_MAX, &mask, error));
    read->mask = (uint8_t)mask;
    return parsed && (mask != 0 || lcdc_fail(error, "mask 0 would compare nothing"));
}

static bool parse_read(lcdc_line *line, void *arguments, lcdc_error *error)
{
    read_arguments *read = arguments;
    uint64_t address = 0;
    if (!lcdc_line_choice(line, "status data register", &read->source, error) ||
        (read->source == READ_REGISTER && !lcdc_line_number(line, UINT8_MAX, &address, error))) {
        return false;
    }
    read->address = (uint8_t)address;
    return lcdc_line_peek(line) == NULL || parse_expected(line, read, error);
}

static void compare(lcdc_driver *driver, const read_arguments *read, size_t index, uint8_t value)
{
    const lcdc_payload *expected = &read->expected;
    if (((value ^ expected->bytes[index]) & read->mask) == 0) {
        return;
    }
    char detail[64] = "";
    if (read->mask != UINT8_MAX) {
        lcdc_append(detail, sizeof detail, " under mask %02Xh", read->mask);
    }
    if (expected->count > 1) {
        lcdc_append(detail, sizeof detail, " (byte %zu of %zu)", index + 1, expected->count);
    }
    lcdc_bench_breach(driver->bench, LCDC_RULE_READBACK, "%s: the master read %02Xh, not %02Xh%s",
                      driver->place, value, expected->bytes[index], detail);
}

static bool run_read(void *context, const lcdc_statement *statement, lcdc_error *error)
{
    lcdc_driver *driver = context;
    const read_arguments *read = statement->arguments;
    bool addressed = read->source == READ_REGISTER;
    if (addressed && !lcdc_bench_part(driver->bench)->module->chip->readable_registers) {
        return lcdc_fail(error, "the registers of %s cannot be read over the bus; use expect register",
                         lcdc_bench_part(driver->bench)->module->title);
    }
    if (driver->master.bus == LCDC_BUS_SERIAL) {
        return lcdc_fail(error, "the serial bus cannot read; use expect ram or expect register");
    }
    if (lcdc_bench_part(driver->bench)->adapter != NULL) {
        return lcdc_fail(error,
                         "the backpack's master does not read; use i2c, expect ram or expect register");
    }
    if (driver->target.both_chips) {
        return lcdc_fail(error, "two chips cannot be read at once; first write chip 1 or chip 2");
    }
    size_t index = 0;
    do {
        uint8_t value = 0;
        if (!send(driver, false, &read->address, addressed, error) ||
            !lcdc_driver_transfer(driver, true, read->source == READ_DATA, &value, error) ||
            !lcdc_driver_settle(driver, error)) {
            return false;
        }
        if (index < read->expected.count) {
            compare(driver, read, index, value);
        }
    } while (++index < read->expected.count);
    return true;
}

/* ---- chip ---- */

enum { BOTH_CHIPS = LCDC_MAX_CHIPS, ALL_CHIPS };

static bool parse_chip(lcdc_line *line, void *arguments, lcdc_error *error)
{
    return lcdc_line_choice(line, "1 2 3 both all", arguments, error);
}

static bool run_chip(void *context, const lcdc_statement *statement, lcdc_error *error)
{
    lcdc_driver *driver = context;
    const unsigned *chip = statement->arguments;
    const lcdc_part *part = lcdc_bench_part(driver->bench);
    bool all = *chip >= BOTH_CHIPS;
    unsigned count = part->module->chip_count;
    if ((all ? 1 : *chip) >= count) {
        return lcdc_fail(error, "%s has only %s", part->module->title, count == 1 ? "one chip" : "two chips");
    }
    for (unsigned each = 0; all && each < count; each++) {
        if (part->pins.chips[each].inverted != 0) {
            return lcdc_fail(error, "coded selects reach one chip at a time");
        }
    }
    driver->target = (lcdc_request){.chip = all ? 0 : (uint8_t)*chip, .both_chips = all};
    return true;
}

const lcdc_verb lcdc_transfer_verbs[] = {
    {"command", "command BYTE...", sizeof(lcdc_payload), parse_payload, run_write},
    {"data", "data BYTE... | data random SEED COUNT", sizeof(lcdc_payload), parse_payload, run_write},
    {"text", "text [gb2312|big5] \"TEXT\"", sizeof(text_arguments), parse_text, run_text},
    {"read", "read status|data|register ADDRESS [BYTE... | random SEED COUNT] [mask BYTE]",
     sizeof(read_arguments), parse_read, run_read},
    {"chip", "chip 1|2|3|both|all", sizeof(unsigned), parse_chip, run_chip},
    {NULL, NULL, 0, NULL, NULL},
};
