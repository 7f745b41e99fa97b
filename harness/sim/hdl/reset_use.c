#include "harness/sim/hdl/reset_use.h"

#include <string.h>

/* With one, it may as well be a counter that debounces a button. */
enum { LEAST_REGISTERS = 2 };

static bool only_sets_registers(const lcdc_tokens *tokens, size_t index)
{
    unsigned assignments = 0;
    for (; index < tokens->list.count && !LCDC_TOKENS_ANY(tokens, index, "else", "elsif"); index++) {
        if (LCDC_TOKENS_ANY(tokens, index, "if", "case", "+", "~", "!", "not", "always", "process")) {
            return false;
        }
        assignments += lcdc_tokens_is(tokens, index, ";");
    }
    return assignments >= LEAST_REGISTERS && index < tokens->list.count;
}

/* Whether the `if` at `index` is the first thing that its process does, apart from waiting for its clock. */
static bool comes_first(const lcdc_tokens *tokens, size_t index)
{
    enum { LONGEST_HEAD = 32 };
    bool edge = false;
    for (size_t before = index - 1; before < index && index - before < LONGEST_HEAD; before--) {
        edge |= LCDC_TOKENS_ANY(tokens, before, "posedge", "negedge", "rising_edge", "falling_edge", "event");
        if (LCDC_TOKENS_ANY(tokens, before, "always", "always_ff", "process")) {
            size_t other = lcdc_tokens_find(tokens, index, "elsif");
            return edge || (tokens->language == LCDC_VHDL &&
                            (LCDC_TOKENS_ANY(tokens, other + 1, "rising_edge", "falling_edge") ||
                             LCDC_TOKENS_ANY(tokens, other + 2, "rising_edge", "falling_edge") ||
                             lcdc_tokens_is(tokens, other + 3, "event") ||
                             lcdc_tokens_is(tokens, other + 4, "event")));
        }
        if (LCDC_TOKENS_ANY(tokens, before, ";", "else")) {
            break;
        }
    }
    return false;
}

/* The signal stands from `first` up to `end`. Gives the level for which a whole condition holds, or -1. */
static int level_tested(const lcdc_tokens *tokens, size_t first, size_t end)
{
    bool negated = LCDC_TOKENS_ANY(tokens, first - 1, "!", "~", "not");
    size_t keyword = first - 1 - negated;
    keyword -= lcdc_tokens_is(tokens, keyword, "(");
    int level = !negated;
    if (lcdc_tokens_is(tokens, end, "=")) {
        while (LCDC_TOKENS_ANY(tokens, end, "=", "'") || lcdc_tokens_is(tokens, end + 1, "'")) {
            end++;
        }
        lcdc_token value = lcdc_token_at(tokens, end++);
        level = (memchr(value.text, '1', value.length) != NULL) != negated;
    }
    bool whole = lcdc_tokens_is(tokens, keyword, "if") && LCDC_TOKENS_ANY(tokens, end, ")", "then");
    return whole && comes_first(tokens, keyword) && only_sets_registers(tokens, end) ? level : -1;
}

void lcdc_count_reset_uses(const lcdc_tokens *tokens, const char *signal, unsigned counts[2])
{
    enum { TOKENS_OF_A_BIT = 4 };
    size_t length = strpbrk(signal, "[(") != NULL ? TOKENS_OF_A_BIT : 1;
    for (size_t at = 0; (at = lcdc_tokens_find(tokens, at, signal)) < tokens->list.count; at++) {
        bool second_edge = LCDC_TOKENS_ANY(tokens, at - 1, "posedge", "negedge") &&
                           LCDC_TOKENS_ANY(tokens, at - 2, "or", ",");
        int level =
            second_edge ? lcdc_tokens_is(tokens, at - 1, "posedge") : level_tested(tokens, at, at + length);
        if (level >= 0) {
            counts[level]++;
        }
    }
}
