#include "harness/rig/reset_use.h"

#include <string.h>

#include "harness/base/buffer.h"
#include "harness/base/matching.h"
#include "harness/pins/names.h"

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

bool lcdc_names_reset(const char *name)
{
    lcdc_name split;
    lcdc_name_split(name, &split);
    bool named = false;
    for (size_t index = 0; index < split.count; index++) {
        const char *word = split.words[index];
        named |= (strstr(word, "rst") != NULL || strstr(word, "reset") != NULL) &&
                 !lcdc_word_among(word, "first burst worst preset");
    }
    return named;
}

/* As in "reset = ~btn[0] | btn[1];" or "rst_n <= key(0) and locked;". Gives the level that resets, or -1. */
static int level_as_cause(const lcdc_tokens *tokens, size_t first, size_t end)
{
    enum { LONGEST_FORMULA = 32 };
    size_t equals = first;
    while (equals > 0 && first - equals < LONGEST_FORMULA && !LCDC_TOKENS_ANY(tokens, equals, "=", ";")) {
        equals--;
    }
    lcdc_token target = lcdc_token_at(tokens, equals - 1 - lcdc_tokens_is(tokens, equals - 1, "<"));
    char name[64] = "";
    lcdc_append(name, sizeof name, "%.*s", (int)target.length, target.text);
    bool low = lcdc_name_active_low(name);
    bool plain = lcdc_tokens_is(tokens, equals, "=") && lcdc_names_reset(name) &&
                 LCDC_TOKENS_ANY(tokens, end, ";", low ? "&" : "|", low ? "and" : "or");
    for (size_t index = equals + 1; plain && !lcdc_tokens_is(tokens, index, ";"); index++) {
        plain = index - equals < LONGEST_FORMULA &&
                !LCDC_TOKENS_ANY(tokens, index, "?", "^", "=", "{", "when", "xor", low ? "|" : "&",
                                 low ? "or" : "and") &&
                !(LCDC_TOKENS_ANY(tokens, index, "!", "~", "not") && lcdc_tokens_is(tokens, index + 1, "("));
    }
    return plain ? LCDC_TOKENS_ANY(tokens, first - 1, "!", "~", "not") == low : -1;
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
        /* Of several causes, the one that resets while low must be driven: the others are held at 0. */
        level = level_as_cause(tokens, at, at + length);
        if (level >= 0) {
            counts[level] += level == 0 ? 2 : 1;
        }
    }
}
