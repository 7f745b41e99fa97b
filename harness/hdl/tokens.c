#include "harness/hdl/tokens.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "harness/base/buffer.h"
#include "harness/base/matching.h"

static bool in_name(char letter)
{
    return isalnum((unsigned char)letter) || letter == '_' || letter == '$' || (unsigned char)letter > 127;
}

static const char *skip_blanks_and_comments(const char *text, lcdc_language language)
{
    for (;;) {
        if (isspace((unsigned char)*text) ||
            lcdc_starts_with_any(text, "\\\n \\\r")) { /* a macro's next line */
            text++;
        } else if (strncmp(text, language == LCDC_VHDL ? "--" : "//", 2) == 0 ||
                   lcdc_starts_with(text, "`line ")) {
            text += strcspn(text, "\n");
        } else if (strncmp(text, "/*", 2) == 0) {
            const char *end = strstr(text + 2, "*/");
            text = end != NULL ? end + 2 : text + strlen(text);
        } else {
            return text;
        }
    }
}

/* Up to the closing twin of the first character, or the end of the line. */
static size_t quoted_length(const char *text, bool escapes)
{
    size_t length = 1;
    while (text[length] != '\0' && text[length] != '\n' && text[length] != text[0]) {
        length += escapes && text[length] == '\\' && text[length + 1] != '\0' ? 2 : 1;
    }
    return length + (text[length] == text[0] ? 1 : 0);
}

/* `before` is the character before the token: after a name, a tick starts an attribute. */
static lcdc_token scan(const char *text, char before, lcdc_language language)
{
    lcdc_token token = {.kind = LCDC_TOKEN_OTHER, .text = text, .length = 1};
    if (in_name(*text)) {
        token.kind = isdigit((unsigned char)*text) ? LCDC_TOKEN_OTHER : LCDC_TOKEN_NAME;
        while (in_name(text[token.length])) {
            token.length++;
        }
    } else if (*text == '"') {
        token.kind = LCDC_TOKEN_STRING;
        token.length = quoted_length(text, language == LCDC_VERILOG);
    } else if (*text == '\\') {
        token.kind = LCDC_TOKEN_NAME;
        token.length = language == LCDC_VHDL ? quoted_length(text, false) : strcspn(text, " \t\n\r\f");
    } else if (language == LCDC_VHDL && *text == '\'' && text[1] != '\0' && text[1] != '\n' &&
               text[2] == '\'' && !in_name(before)) {
        token.length = 3;
    }
    return token;
}

void lcdc_tokens_add(lcdc_tokens *tokens, const char *text, size_t file, lcdc_arena *arena)
{
    const char *next = skip_blanks_and_comments(text, tokens->language);
    while (*next != '\0') {
        lcdc_token token = scan(next, (char)(next > text ? next[-1] : ' '), tokens->language);
        token.file = file;
        LCDC_ADD(arena, tokens->list, token);
        next = skip_blanks_and_comments(next + token.length, tokens->language);
    }
}

lcdc_token lcdc_token_at(const lcdc_tokens *tokens, size_t index)
{
    return index < tokens->list.count ? tokens->list.items[index] : (lcdc_token){.text = ""};
}

bool lcdc_tokens_is(const lcdc_tokens *tokens, size_t index, const char *text)
{
    lcdc_token token = lcdc_token_at(tokens, index);
    /* Most differ in their first letter, in either case. */
    return ((token.text[0] ^ text[0]) & ~('a' - 'A')) == 0 && token.length == strlen(text) &&
           (tokens->language == LCDC_VHDL ? strncasecmp : strncmp)(token.text, text, token.length) == 0;
}

bool lcdc_tokens_among(const lcdc_tokens *tokens, size_t index, const char *const *texts)
{
    while (*texts != NULL && !lcdc_tokens_is(tokens, index, *texts)) {
        texts++;
    }
    return *texts != NULL;
}

bool lcdc_same_name(lcdc_language language, const char *a, const char *b)
{
    return (language == LCDC_VHDL ? strcasecmp : strcmp)(a, b) == 0;
}

size_t lcdc_tokens_find(const lcdc_tokens *tokens, size_t index, const char *phrase)
{
    for (; index < tokens->list.count; index++) {
        const char *rest = phrase;
        for (size_t at = index; *rest != '\0'; at++) {
            lcdc_token token = lcdc_token_at(tokens, at);
            if (token.length == 0 ||
                (tokens->language == LCDC_VHDL ? strncasecmp : strncmp)(rest, token.text, token.length) !=
                    0 ||
                (in_name(rest[token.length - 1]) && in_name(rest[token.length]))) {
                break;
            }
            rest += token.length + (rest[token.length] == ' ');
        }
        if (*rest == '\0') {
            break;
        }
    }
    return index;
}

size_t lcdc_tokens_skip_to(const lcdc_tokens *tokens, size_t index, const char *sign)
{
    for (size_t depth = 0; index < tokens->list.count; index++) {
        bool closes = lcdc_tokens_is(tokens, index, ")");
        if (depth == 0 && (closes || lcdc_tokens_is(tokens, index, sign))) {
            break;
        }
        depth += lcdc_tokens_is(tokens, index, "(") ? 1 : 0;
        depth -= closes ? 1 : 0;
    }
    return index;
}

const char *lcdc_tokens_text(const lcdc_tokens *tokens, size_t first, size_t end, lcdc_arena *arena)
{
    lcdc_buffer line = {.arena = arena};
    for (size_t index = first; index < end; index++) {
        lcdc_token before = lcdc_token_at(tokens, index - 1);
        lcdc_token token = lcdc_token_at(tokens, index);
        if (index > first && before.text + before.length != token.text) {
            lcdc_buffer_add(&line, " ", 1);
        }
        lcdc_buffer_add(&line, token.text, token.length);
    }
    return lcdc_buffer_text(&line);
}

const char *lcdc_token_text(const lcdc_tokens *tokens, size_t index, lcdc_arena *arena)
{
    lcdc_token token = lcdc_token_at(tokens, index);
    return lcdc_arena_slice(arena, token.text, token.length);
}

size_t lcdc_tokens_past_indices(const lcdc_tokens *tokens, size_t at)
{
    for (int depth = 0; at < tokens->list.count && (depth > 0 || lcdc_tokens_is(tokens, at, "[")); at++) {
        depth += lcdc_tokens_is(tokens, at, "[") - lcdc_tokens_is(tokens, at, "]");
    }
    return at;
}

size_t lcdc_tokens_end_of_item(const lcdc_tokens *tokens, size_t index)
{
    for (int depth = 0; index < tokens->list.count; index++) {
        char sign = tokens->list.items[index].text[0];
        depth += (strchr("([{", sign) != NULL) - (strchr(")]}", sign) != NULL);
        if (depth < 0 || sign == ';' || (depth == 0 && sign == ',')) {
            break;
        }
    }
    return index;
}

size_t lcdc_tokens_end_of_statement(const lcdc_tokens *tokens, size_t index)
{
    for (int depth = 0; index < tokens->list.count && !lcdc_tokens_is(tokens, index, "endmodule"); index++) {
        bool closes = LCDC_TOKENS_ANY(tokens, index, "end", "endcase", "join");
        depth += LCDC_TOKENS_ANY(tokens, index, "begin", "case", "casex", "casez", "fork", "(");
        depth -= closes || lcdc_tokens_is(tokens, index, ")");
        size_t next = index + (closes && lcdc_tokens_is(tokens, index + 1, ":") ? 3 : 1);
        if (depth <= 0 && (closes || lcdc_tokens_is(tokens, index, ";")) &&
            !lcdc_tokens_is(tokens, next, "else")) {
            break;
        }
    }
    return index;
}
