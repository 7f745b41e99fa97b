#include "harness/design/vendor_rows.h"

#include <stdlib.h>
#include <string.h>

#include "harness/base/matching.h"

enum { RANGE = sizeof "00_to_3F" - 1, DIGITS = 2 };

unsigned lcdc_rows_count(lcdc_token token)
{
    const char *range = token.length > RANGE ? token.text + token.length - RANGE : "";
    return lcdc_starts_with(range, "00_to_") ? (unsigned)strtoul(range + RANGE - DIGITS, NULL, 16) + 1 : 0;
}

bool lcdc_rows_include(lcdc_token token, const char *name)
{
    unsigned count = lcdc_rows_count(token);
    size_t stem = token.length - RANGE;
    return count > 0 && strlen(name) == stem + DIGITS && strncasecmp(name, token.text, stem) == 0 &&
           strspn(name + stem, "0123456789ABCDEFabcdef") == DIGITS && strtoul(name + stem, NULL, 16) < count;
}

const char *lcdc_rows_write(const lcdc_tokens *tokens, size_t index, lcdc_arena *arena)
{
    lcdc_buffer verilog = {.arena = arena};
    lcdc_token name = lcdc_token_at(tokens, index);
    lcdc_token value = lcdc_token_at(tokens, index + 2);
    for (unsigned row = lcdc_rows_count(name); row-- > 0;) {
        lcdc_buffer_format(&verilog, "%.*s%02X", (int)name.length - RANGE, name.text, row);
        if (row > 0 && lcdc_tokens_is(tokens, index + 1, "=")) {
            lcdc_buffer_format(&verilog, " = %.*s", (int)value.length, value.text);
        }
        lcdc_buffer_format(&verilog, "%s", row > 0 ? ", " : "");
    }
    return lcdc_buffer_text(&verilog);
}
