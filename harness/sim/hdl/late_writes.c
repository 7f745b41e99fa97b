#include "harness/sim/hdl/late_writes.h"

#include <string.h>

enum { MAX_DEPTH = 100 };

/* What may have happened to the register on some way to here. */
enum { WRITTEN_AT_ONCE = 1, WRITTEN_LATE = 2 };

typedef struct walk {
    const lcdc_tokens *tokens;
    lcdc_token name;
    size_t at, sign;
    bool differs; /* or that cannot be ruled out */
    bool mixed, met;
} walk;

static bool is_register(const walk *on, size_t at)
{
    lcdc_token token = lcdc_token_at(on->tokens, at);
    return token.length == on->name.length && memcmp(token.text, on->name.text, token.length) == 0;
}

static bool takes(walk *on, const char *word)
{
    bool there = lcdc_tokens_is(on->tokens, on->at, word);
    on->at += there;
    return there;
}

/* Passes an expression, and the sign that ends it. */
static void pass_reading(walk *on, const char *sign, unsigned state)
{
    size_t end = lcdc_tokens_skip_to(on->tokens, on->at, sign);
    for (; on->at < end; on->at++) {
        on->differs |= (is_register(on, on->at) && (state & WRITTEN_AT_ONCE) != 0) ||
                       LCDC_TOKENS_ANY(on->tokens, on->at, "begin", "end", "@", "#");
    }
    on->differs |= !takes(on, sign);
}

static unsigned pass_simple(walk *on, unsigned state)
{
    const lcdc_tokens *tokens = on->tokens;
    bool target = is_register(on, on->at);
    bool at_once = target && lcdc_tokens_is(tokens, on->at + 1, "=");
    bool late = target && lcdc_tokens_is(tokens, on->at + 1, "<");
    /* A part of it, a list of targets, a loop, a macro or a task. */
    on->differs |=
        (target && !at_once && !late) || (at_once && (state & WRITTEN_LATE) != 0) ||
        LCDC_TOKENS_ANY(tokens, on->at, "{", "`", "for", "while", "repeat", "forever", "foreach", "do") ||
        (lcdc_token_at(tokens, on->at).text[0] != '$' &&
         lcdc_token_at(tokens, on->at).kind == LCDC_TOKEN_NAME &&
         LCDC_TOKENS_ANY(tokens, on->at + 1, "(", ";"));
    on->mixed |= late;
    on->met |= at_once && on->at + 1 == on->sign;
    on->at += target;
    pass_reading(on, ";", state);
    return state | (at_once ? WRITTEN_AT_ONCE : 0U) | (late ? WRITTEN_LATE : 0U);
}

/* NOLINTNEXTLINE(misc-no-recursion): statements nest, to a bounded depth */
static unsigned pass_statement(walk *on, unsigned state, unsigned depth)
{
    unsigned after = state;
    on->differs |= depth == MAX_DEPTH;
    on->at += LCDC_TOKENS_ANY(on->tokens, on->at, "unique", "priority");
    if (on->differs) {
        return state;
    }
    if (takes(on, "begin")) {
        on->at += takes(on, ":");
        while (!on->differs && !takes(on, "end")) {
            after = pass_statement(on, after, depth + 1);
        }
        on->at += takes(on, ":");
    } else if (takes(on, "if") && takes(on, "(")) {
        pass_reading(on, ")", state);
        after = pass_statement(on, state, depth + 1);
        after |= takes(on, "else") ? pass_statement(on, state, depth + 1) : state;
    } else if ((takes(on, "case") || takes(on, "casez") || takes(on, "casex")) && takes(on, "(")) {
        pass_reading(on, ")", state);
        while (!on->differs && !takes(on, "endcase")) {
            if (takes(on, "default")) {
                takes(on, ":");
            } else {
                pass_reading(on, ":", state);
            }
            after |= pass_statement(on, state, depth + 1);
        }
    } else {
        after = pass_simple(on, state);
    }
    return after;
}

/* A function could read it without naming it in the process. */
static bool is_in_a_function(const walk *on)
{
    bool inside = false;
    for (size_t at = 0; at < on->tokens->list.count; at++) {
        inside = lcdc_tokens_is(on->tokens, at, "function") ||
                 (inside && !lcdc_tokens_is(on->tokens, at, "endfunction"));
        if (inside && is_register(on, at)) {
            return true;
        }
    }
    return false;
}

bool lcdc_may_write_late(const lcdc_tokens *tokens, size_t sign)
{
    walk on = {.tokens = tokens, .name = lcdc_token_at(tokens, sign - 1), .at = sign, .sign = sign};
    if (on.name.kind != LCDC_TOKEN_NAME || lcdc_tokens_is(tokens, sign + 1, "=")) {
        return false;
    }
    while (on.at > 0 && !LCDC_TOKENS_ANY(tokens, on.at, "always", "always_ff", "module")) {
        on.at--;
    }
    if (!lcdc_tokens_is(tokens, on.at + 1, "@") ||
        !LCDC_TOKENS_ANY(tokens, on.at + 3, "posedge", "negedge")) {
        return false;
    }
    on.at = lcdc_tokens_skip_to(tokens, on.at + 3, ")") + 1;
    pass_statement(&on, 0, 0);
    return on.met && on.mixed && !on.differs && !is_in_a_function(&on);
}
