/* The ports of a core, parts of them, and the values that they take. */
#pragma once

#include "harness/pins/signal.h"
#include "lcdcheck.h"

enum { LCDC_VALUE_BITS = 4096, LCDC_VALUE_WORDS = LCDC_VALUE_BITS / 32 };

/* The top of a design. Each port has the scope "", and its index as its net. A simulator lists an
 * unpacked array as one vector with its left element on top, or leaves it out and ties it to 0. */
typedef struct lcdc_top {
    const char *name;
    const lcdc_signal *ports;
    size_t port_count;
} lcdc_top;

/* Adjacent bits of a port. Bits count from 0 at the right end, whatever the declared range. */
typedef struct lcdc_slice {
    size_t port;
    unsigned first, width; /* at most LCDC_VALUE_BITS wide */
} lcdc_slice;

/* Least significant word first; bits above the slice's width are 0. */
typedef struct lcdc_value {
    uint32_t words[LCDC_VALUE_WORDS];
    bool unknown; /* read from a port: some bit is x, z or U, and is 0 in `words` */
} lcdc_value;

typedef struct lcdc_slice_name {
    char text[160];
} lcdc_slice_name;

/* "name", "name[4]" or "name[7:4]"; another letter case does if only one port fits. */
bool lcdc_slice_find(const lcdc_top *top, const char *text, lcdc_slice *slice, lcdc_error *error);
lcdc_slice lcdc_slice_whole(const lcdc_top *top, size_t port);
lcdc_slice_name lcdc_slice_say(const lcdc_top *top, lcdc_slice slice);
bool lcdc_slices_overlap(lcdc_slice a, lcdc_slice b);

/* A number of any width ("42", "0x2A", "2Ah", "0b101", "8'h2A"), or text in double quotes as
 * lcdc_value_from_text() takes it. Refuses one that does not fit in `width` bits. */
bool lcdc_value_parse(const char *text, unsigned width, lcdc_value *value, lcdc_error *error);

/* The first character is the top byte, and blanks fill the rest. */
bool lcdc_value_from_text(const char *text, size_t length, unsigned width, lcdc_value *value,
                          lcdc_error *error);

/* An unknown value equals nothing. */
bool lcdc_value_equal(const lcdc_value *a, const lcdc_value *b);

static inline const char *lcdc_verilog_direction(lcdc_direction direction)
{
    return direction == LCDC_INPUT ? "input" : direction == LCDC_OUTPUT ? "output" : "inout";
}

static inline bool lcdc_value_bit(const lcdc_value *value, unsigned bit)
{
    return (value->words[bit / 32] >> (bit % 32) & 1U) != 0;
}
