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

void lcdc_verilog_quirks(const lcdc_source *source, const lcdc_index *index, lcdc_edits *edits)
{
    const lcdc_tokens *tokens = &source->tokens;
    for (size_t at = 0; at < tokens->list.count; at++) {
        if (is_last_comma(tokens, at)) {
            lcdc_edit_replace(edits, at, at, "")->reading = "connections, without their last comma";
        } else if (is_word_after_endif(tokens, at)) {
            lcdc_edit_replace(edits, at, at, "")->reading = "`endif, without the word after it";
        }
    }
    LCDC_EACH (instance, source->instances) {
        if (instance->unnamed &&
            lcdc_index_find(index, LCDC_UNIT_MODULE, instance->name, source).unit != NULL &&
            lcdc_tokens_find(tokens, 0, lcdc_arena_format(edits->arena, "task %s", instance->name)) ==
                tokens->list.count) {
            const char *label =
                lcdc_arena_format(edits->arena, " unnamed_%td ", instance - source->instances.items);
            lcdc_edit_before(edits, instance->bracket, label)->reading = "an instance, though it has no name";
        }
    }
}
