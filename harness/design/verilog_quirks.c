#include "harness/design/verilog_quirks.h"

#include "harness/base/matching.h"

/* After connections by position, a last comma leaves a port open. */
static bool is_last_comma(const lcdc_tokens *tokens, size_t index)
{
    if (!lcdc_tokens_is(tokens, index, ",") || !lcdc_tokens_is(tokens, index + 1, ")")) {
        return false;
    }
    for (int depth = 1; depth > 0 && index-- > 0;) {
        depth += lcdc_tokens_is(tokens, index, ")") - lcdc_tokens_is(tokens, index, "(");
    }
    return lcdc_tokens_is(tokens, index + 1, ".");
}

static bool is_word_after_endif(const lcdc_tokens *tokens, size_t index)
{
    return lcdc_tokens_is(tokens, index - 1, "endif") && lcdc_tokens_is(tokens, index - 2, "`") &&
           lcdc_token_at(tokens, index).kind == LCDC_TOKEN_NAME &&
           LCDC_TOKENS_ANY(tokens, index + 1, "reg", "wire", "assign", "always", "initial", "localparam",
                           "parameter", "endmodule") &&
           !lcdc_starts_with(lcdc_token_at(tokens, index).text, "end") &&
           !LCDC_TOKENS_ANY(tokens, index, "input", "output", "inout", "ref", "var", "const", "static",
                            "automatic", "typedef", "localparam", "parameter", "function", "begin", "else",
                            "generate", "join");
}

const char *lcdc_slip_at(const lcdc_tokens *tokens, size_t index)
{
    return is_last_comma(tokens, index)         ? "connections, without their last comma"
           : is_word_after_endif(tokens, index) ? "`endif, without the word after it"
                                                : NULL;
}
