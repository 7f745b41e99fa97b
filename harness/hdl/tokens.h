/* Enough of Verilog's and VHDL's spelling to find design units. The simulator judges the rest. */
#pragma once

#include "harness/base/arena.h"
#include "harness/base/list.h"

typedef enum lcdc_language { LCDC_VERILOG, LCDC_VHDL } lcdc_language;

typedef enum lcdc_token_kind {
    LCDC_TOKEN_END,
    LCDC_TOKEN_NAME,
    LCDC_TOKEN_STRING, /* with its quotes */
    LCDC_TOKEN_OTHER   /* a number, a character literal or one sign */
} lcdc_token_kind;

typedef struct lcdc_token {
    lcdc_token_kind kind;
    const char *text; /* in the source */
    size_t length;
    size_t file;
} lcdc_token;

typedef struct lcdc_tokens {
    lcdc_language language;
    LCDC_LIST(lcdc_token) list;
} lcdc_tokens;

/* Appends the tokens of a text, which must outlast them. */
void lcdc_tokens_add(lcdc_tokens *tokens, const char *text, size_t file, lcdc_arena *arena);

/* An LCDC_TOKEN_END outside the list, also just before its start. */
lcdc_token lcdc_token_at(const lcdc_tokens *tokens, size_t index);

/* Whether the token is this word or sign. VHDL ignores case. */
bool lcdc_tokens_is(const lcdc_tokens *tokens, size_t index, const char *text);
bool lcdc_tokens_among(const lcdc_tokens *tokens, size_t index,
                       const char *const *texts); /* ends with NULL */
#define LCDC_TOKENS_ANY(tokens, index, ...) \
    lcdc_tokens_among(tokens, index, (const char *const[]){__VA_ARGS__, NULL})

bool lcdc_same_name(lcdc_language language, const char *a, const char *b);

/* Where the tokens of a phrase next stand, from `index` on; or else the end. */
size_t lcdc_tokens_find(const lcdc_tokens *tokens, size_t index, const char *phrase);

/* The first `sign` from `index` on that is outside brackets, or else the bracket that closes those
 * around `index`, or else the end. */
size_t lcdc_tokens_skip_to(const lcdc_tokens *tokens, size_t index, const char *sign);

/* The next comma or semicolon outside all brackets, or the bracket that closes those around `index`. */
size_t lcdc_tokens_end_of_item(const lcdc_tokens *tokens, size_t index);

/* Verilog: the last token of the statement that starts here, but for a label after it. */
size_t lcdc_tokens_end_of_statement(const lcdc_tokens *tokens, size_t index);

/* Past any square brackets that open here, and what is in them. */
size_t lcdc_tokens_past_indices(const lcdc_tokens *tokens, size_t at);

/* The tokens from `first` up to `end`, on one line and without comments. */
const char *lcdc_tokens_text(const lcdc_tokens *tokens, size_t first, size_t end, lcdc_arena *arena);
const char *lcdc_token_text(const lcdc_tokens *tokens, size_t index, lcdc_arena *arena);
