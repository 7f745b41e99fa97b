#include "harness/hdl/ports.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "harness/base/arena.h"
#include "harness/base/error.h"
#include "harness/pins/select.h"

static bool gather(const lcdc_wire *bits, size_t count, lcdc_slice *slice)
{
    *slice = (lcdc_slice){bits[0].signal, bits[0].offset, (unsigned)count};
    for (size_t index = 0; index < count; index++) {
        if (bits[index].kind != LCDC_WIRE_SIGNAL || bits[index].signal != slice->port ||
            bits[index].offset != slice->first + index) {
            return false;
        }
    }
    return true;
}

bool lcdc_slice_find(const lcdc_top *top, const char *text, lcdc_slice *slice, lcdc_error *error)
{
    lcdc_wire *bits = lcdc_allocate(LCDC_VALUE_BITS, sizeof *bits);
    size_t count = 0;
    lcdc_signals ports = {top->ports, top->port_count};
    bool found =
        lcdc_select_bits(ports, text, bits, LCDC_VALUE_BITS, &count, error) &&
        (gather(bits, count, slice) ||
         lcdc_fail(error, "'%s' is not a port, or adjacent bits of one in their declared order", text));
    free(bits);
    return found;
}

lcdc_slice lcdc_slice_whole(const lcdc_top *top, size_t port)
{
    unsigned width = lcdc_signal_width(&top->ports[port]);
    return (lcdc_slice){port, 0, width < LCDC_VALUE_BITS ? width : LCDC_VALUE_BITS};
}

lcdc_slice_name lcdc_slice_say(const lcdc_top *top, lcdc_slice slice)
{
    const lcdc_signal *port = &top->ports[slice.port];
    int right = lcdc_signal_index(port, slice.first);
    lcdc_slice_name name;
    if (slice.width == lcdc_signal_width(port)) {
        snprintf(name.text, sizeof name.text, "%s", port->name);
    } else if (slice.width == 1) {
        snprintf(name.text, sizeof name.text, "%s[%d]", port->name, right);
    } else {
        snprintf(name.text, sizeof name.text, "%s[%d:%d]", port->name,
                 lcdc_signal_index(port, slice.first + slice.width - 1), right);
    }
    return name;
}

bool lcdc_slices_overlap(lcdc_slice a, lcdc_slice b)
{
    return a.port == b.port && a.first < b.first + b.width && b.first < a.first + a.width;
}

typedef struct digits {
    const char *first, *end;
    unsigned base;
} digits;

static unsigned base_of(char letter)
{
    letter = (char)tolower((unsigned char)letter);
    return letter == 'b' ? 2 : letter == 'o' ? 8 : letter == 'd' ? 10 : letter == 'h' ? 16 : 0;
}

static digits find_digits(const char *text)
{
    const char *end = text + strlen(text);
    const char *tick = text + strspn(text, "0123456789");
    if (tick[0] == '\'' && tick[1] != '\0') {
        return (digits){tick + 2, end, base_of(tick[1])};
    }
    if (end > text && base_of(end[-1]) == 16) {
        return (digits){text, end - 1, 16};
    }
    if (text[0] == '0' && text[1] != '\0' && strchr("xXbB", text[1]) != NULL) {
        return (digits){text + 2, end, base_of(text[1]) == 2 ? 2 : 16};
    }
    return (digits){text, end, 10};
}

/* value = value * base + digit. False on overflow. */
static bool shift_in(lcdc_value *value, unsigned width, unsigned base, unsigned digit)
{
    uint64_t carry = digit;
    for (size_t index = 0; index < LCDC_VALUE_WORDS && index <= width / 32; index++) {
        carry += (uint64_t)value->words[index] * base;
        value->words[index] = (uint32_t)carry;
        carry >>= 32;
    }
    return carry == 0;
}

bool lcdc_value_parse(const char *text, unsigned width, lcdc_value *value, lcdc_error *error)
{
    static const char alphabet[] = "0123456789abcdef";
    size_t length = strlen(text);
    if (length >= 2 && text[0] == '"' && text[length - 1] == '"') {
        return lcdc_value_from_text(text + 1, length - 2, width, value, error);
    }
    *value = (lcdc_value){0};
    digits number = find_digits(text);
    bool valid = number.first < number.end && *number.first != '_';
    bool fits = true;
    for (const char *next = number.first; valid && next < number.end; next++) {
        const char *digit = memchr(alphabet, tolower((unsigned char)*next), number.base);
        valid = digit != NULL || *next == '_';
        fits = fits && (digit == NULL || shift_in(value, width, number.base, (unsigned)(digit - alphabet)));
    }
    if (!valid) {
        return lcdc_fail(
            error, "'%s' is neither a number such as 42, 0x2A or 8'h2A, nor text in double quotes", text);
    }
    for (unsigned bit = width; fits && bit < LCDC_VALUE_BITS && bit <= (width | 31); bit++) {
        fits = !lcdc_value_bit(value, bit);
    }
    return fits || lcdc_fail(error, "%.80s does not fit in %u bit%s", text, width, width == 1 ? "" : "s");
}

bool lcdc_value_from_text(const char *text, size_t length, unsigned width, lcdc_value *value,
                          lcdc_error *error)
{
    size_t room = width / 8;
    if (length > room) {
        return lcdc_fail(error, "\"%.*s\" needs %zu bits, and the port has %u", (int)length, text, 8 * length,
                         width);
    }
    *value = (lcdc_value){0};
    for (size_t index = 0; index < room; index++) {
        size_t place = room - 1 - index;
        uint32_t byte = index < length ? (unsigned char)text[index] : ' ';
        value->words[place / 4] |= byte << (8 * (place % 4));
    }
    return true;
}

bool lcdc_value_equal(const lcdc_value *a, const lcdc_value *b)
{
    return !a->unknown && !b->unknown && memcmp(a->words, b->words, sizeof a->words) == 0;
}
