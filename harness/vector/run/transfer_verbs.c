#include "harness/base/error.h"
#include "harness/vector/run/driver.h"
#include "harness/vector/run/payload.h"
#include "harness/vector/run/verbs.h"

/* ---- command, data ---- */

static bool parse_write(lcdc_line *line, void *arguments, lcdc_error *error)
{
    return lcdc_payload_parse(line, false, arguments, error);
}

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

static bool run_command(void *driver, const lcdc_statement *statement, lcdc_error *error)
{
    const lcdc_payload *payload = statement->arguments;
    return send(driver, false, payload->bytes, payload->count, error);
}

static bool run_data(void *driver, const lcdc_statement *statement, lcdc_error *error)
{
    const lcdc_payload *payload = statement->arguments;
    return send(driver, true, payload->bytes, payload->count, error);
}

/* ---- text ---- */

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
    bool sent = lcdc_encode_text(text->text, part, text->charset, &codes, error) &&
                send(driver, true, (const uint8_t *)codes.bytes, codes.length, error);
    lcdc_buffer_free(&codes);
    return sent;
}

/* ---- read ---- */

typedef enum read_source { READ_STATUS, READ_DATA, READ_REGISTER } read_source;

typedef struct read_arguments {
    unsigned source;
    uint8_t address;
    lcdc_payload expected; /* empty: one byte, not compared */
} read_arguments;

static bool parse_read(lcdc_line *line, void *arguments, lcdc_error *error)
{
    read_arguments *read = arguments;
    uint64_t address = 0;
    if (!lcdc_line_choice(line, "status data register", &read->source, error) ||
        (read->source == READ_REGISTER && !lcdc_line_number(line, UINT8_MAX, &address, error))) {
        return false;
    }
    read->address = (uint8_t)address;
    return lcdc_line_peek(line) == NULL || lcdc_payload_parse(line, true, &read->expected, error);
}

static void compare(lcdc_driver *driver, const read_arguments *read, size_t index, uint8_t value)
{
    const lcdc_payload *expected = &read->expected;
    if (((value ^ expected->bytes[index]) & expected->mask) == 0) {
        return;
    }
    char detail[64] = "";
    if (expected->mask != UINT8_MAX) {
        lcdc_append(detail, sizeof detail, " under mask %02Xh", expected->mask);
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
    if (driver->target.both_chips) {
        return lcdc_fail(error, "two chips cannot be read at once; first write chip 1 or chip 2");
    }
    size_t index = 0;
    do {
        uint8_t value = 0;
        lcdc_drive drive;
        if (!send(driver, false, &read->address, addressed, error) ||
            !lcdc_driver_transfer(driver, true, read->source == READ_DATA, &value, error) ||
            !lcdc_driver_settle(driver, &drive, error)) {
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
    {"command", "command BYTE...", sizeof(lcdc_payload), parse_write, run_command},
    {"data", "data BYTE... | data random SEED COUNT", sizeof(lcdc_payload), parse_write, run_data},
    {"text", "text [gb2312|big5] \"TEXT\"", sizeof(text_arguments), parse_text, run_text},
    {"read", "read status|data|register ADDRESS [BYTE... | random SEED COUNT] [mask BYTE]",
     sizeof(read_arguments), parse_read, run_read},
    {"chip", "chip 1|2|3|both|all", sizeof(unsigned), parse_chip, run_chip},
    {NULL, NULL, 0, NULL, NULL},
};
