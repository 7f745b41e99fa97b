#include "harness/lower/vhdl/overrides.h"

#include <string.h>

#include "harness/simulators/ghdl/vhdl.h"

size_t lcdc_assignment_sign(const lcdc_tokens *tokens, size_t at, unsigned *suffixes)
{
    if (lcdc_token_at(tokens, at).kind != LCDC_TOKEN_NAME ||
        LCDC_TOKENS_ANY(tokens, at, "if", "elsif", "while", "return", "assert") ||
        !LCDC_TOKENS_ANY(tokens, at - 1, ";", ">", "then", "else", "begin", "loop")) {
        return 0;
    }
    for (at++, *suffixes = 0; LCDC_TOKENS_ANY(tokens, at, "(", "."); at++, ++*suffixes) {
        at = lcdc_tokens_is(tokens, at, "(") ? lcdc_tokens_skip_to(tokens, at + 1, ")") : at + 1;
    }
    return LCDC_TOKENS_ANY(tokens, at, "<", ":") && lcdc_tokens_is(tokens, at + 1, "=") ? at : 0;
}

lcdc_overrides lcdc_overrides_find(const lcdc_tokens *tokens, lcdc_arena *arena)
{
    lcdc_overrides found = {0};
    for (size_t at = 0; at < tokens->list.count; at++) {
        unsigned suffixes = 0;
        if (lcdc_assignment_sign(tokens, at, &suffixes) != 0 && suffixes > 0) {
            LCDC_ADD(arena, found, at);
        }
    }
    return found;
}

/* The mark in the nearest declaration before `at` of the name there, or else 0. */
static size_t find_mark(const lcdc_tokens *tokens, size_t at, const char *name)
{
    while (at-- > 0) {
        size_t colon = at + 1;
        while (lcdc_tokens_is(tokens, at, name) && lcdc_tokens_is(tokens, colon, ",")) {
            colon += 2;
        }
        if (lcdc_tokens_is(tokens, at, name) && lcdc_tokens_is(tokens, colon, ":") &&
            !lcdc_tokens_is(tokens, colon + 1, "=")) {
            return colon + 1 + LCDC_TOKENS_ANY(tokens, colon + 1, "in", "out", "inout", "buffer");
        }
    }
    return 0;
}

static bool is_vector(const lcdc_tokens *tokens, size_t mark)
{
    size_t definition = lcdc_vhdl_definition(tokens, mark);
    return LCDC_TOKENS_ANY(tokens, definition != 0 ? definition : mark, "std_logic_vector",
                           "std_ulogic_vector", "bit_vector", "unsigned", "signed");
}

/* Such as x"13", an aggregate or the name of a constant; but not one whose bits are all alike. */
static bool may_be_uneven_constant(const lcdc_tokens *tokens, size_t value, lcdc_arena *arena)
{
    const char *text = lcdc_tokens_text(tokens, value, lcdc_tokens_skip_to(tokens, value, ";"), arena);
    if (strchr(text, '"') != NULL || text[0] == '(') {
        return strpbrk(text, "123456789") != NULL || (strpbrk(text, "ABCDEabcde") != NULL && text[0] != '(');
    }
    return lcdc_tokens_find(tokens, 0, lcdc_arena_format(arena, "constant %s", text)) < tokens->list.count ||
           (lcdc_tokens_is(tokens, value + 1, ";") && find_mark(tokens, value, text) == 0);
}

const char *lcdc_overrides_sequel(const lcdc_tokens *tokens, size_t at, const lcdc_overrides *found,
                                  bool in_subprogram, lcdc_arena *arena)
{
    unsigned suffixes = 0;
    size_t sign = lcdc_assignment_sign(tokens, at, &suffixes);
    const char *name = sign == at + 1 ? lcdc_token_text(tokens, at, arena) : NULL;
    unsigned deepest = 0;
    for (size_t index = 0; name != NULL && index < found->count; index++) {
        if (lcdc_tokens_is(tokens, found->items[index], name) &&
            lcdc_assignment_sign(tokens, found->items[index], &suffixes) != 0 && suffixes > deepest) {
            deepest = suffixes;
        }
    }
    bool vector = deepest > 0 && is_vector(tokens, find_mark(tokens, at, name));
    if (vector && !in_subprogram) {
        return lcdc_arena_format(arena, "; if " LCDC_FALSE_SIGNAL " then %s %c= (others => '0'); end if",
                                 name, lcdc_token_at(tokens, sign).text[0]);
    }
    return (vector || deepest > 1) && may_be_uneven_constant(tokens, sign + 2, arena)
               ? "; assert true report " LCDC_OVERRIDDEN
               : "";
}
