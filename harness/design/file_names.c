#include "harness/design/file_names.h"

#include <stdint.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_WAY_BACK = 256, MOST_NAMES = 64 };

typedef struct pursuit {
    const lcdc_index *index;
    lcdc_strings names; /* that may have the string as their value */
    lcdc_file_use use;
} pursuit;

static void add_name(pursuit *self, const char *name)
{
    static const struct {
        const char *name;
        lcdc_file_use use;
    } openers[] = {{"$readmemh", LCDC_FILE_READMEMH},   {"$readmemb", LCDC_FILE_READMEMB},
                   {"file_open", LCDC_FILE_TEXTIO},     {"init_file", LCDC_FILE_VENDOR},
                   {"ram_init_file", LCDC_FILE_VENDOR}, {"lpm_file", LCDC_FILE_VENDOR}};
    for (size_t index = 0; index < LCDC_COUNT(openers); index++) {
        self->use = strcasecmp(name, openers[index].name) == 0 && openers[index].use > self->use
                        ? openers[index].use
                        : self->use;
    }
    if (self->names.count < MOST_NAMES && !lcdc_strings_have(&self->names, name)) {
        LCDC_ADD(self->index->arena, self->names, name);
    }
}

static void add_token(pursuit *self, const lcdc_tokens *tokens, size_t at)
{
    if (lcdc_token_at(tokens, at).kind == LCDC_TOKEN_NAME) {
        add_name(self, lcdc_token_text(tokens, at, self->index->arena));
    }
}

/* The nearest of these signs before `at` that is outside brackets, or an opening bracket or semicolon.
 * `commas` counts those on the way. */
static size_t back_to(const lcdc_tokens *tokens, size_t at, const char *signs, size_t *commas)
{
    int depth = 0;
    for (size_t back = at - 1; back < at && at - back < LONGEST_WAY_BACK; back--) {
        char sign = tokens->list.items[back].text[0];
        depth += (strchr(")]}", sign) != NULL) - (strchr("([{", sign) != NULL);
        if (depth < 0 || sign == ';' || (depth == 0 && strchr(signs, sign) != NULL)) {
            return back;
        }
        *commas += depth == 0 && sign == ',';
    }
    return SIZE_MAX;
}

/* Every name in the list of formals of a function or task. */
static void add_formals(pursuit *self, const char *routine)
{
    LCDC_EACH (entry, self->index->entries) {
        const lcdc_tokens *tokens = &(*entry)->source->tokens;
        for (size_t at = 0; (at = lcdc_tokens_find(tokens, at, routine)) < tokens->list.count; at++) {
            bool declared = LCDC_TOKENS_ANY(tokens, at - 1, "function", "procedure", "task", "automatic");
            for (size_t name = at + 2, end = declared ? lcdc_tokens_skip_to(tokens, name, ")") : 0;
                 name < end; name++) {
                add_token(self, tokens, LCDC_TOKENS_ANY(tokens, name + 1, ":", ",", ")") ? name : SIZE_MAX);
            }
        }
    }
}

/* "NAME(value)", ".NAME(value)", "MODULE #(value)" or "MODULE generic map (value)" */
static void follow_argument(pursuit *self, const lcdc_tokens *tokens, size_t at)
{
    size_t position = 0, bracket = back_to(tokens, at, "", &position);
    if (!lcdc_tokens_is(tokens, bracket, "(")) {
        return;
    }
    size_t before = lcdc_tokens_is(tokens, bracket - 1, "#")     ? 2
                    : lcdc_tokens_is(tokens, bracket - 1, "map") ? 3
                                                                 : 1;
    const char *name = lcdc_token_text(tokens, bracket - before, self->index->arena);
    const lcdc_unit *module = before > 1 ? lcdc_index_module(self->index, name) : NULL;
    if (module != NULL && position < module->parameters.count) {
        add_name(self, module->parameters.items[position].name);
    } else if (lcdc_tokens_is(tokens, bracket - 2, ".") || lcdc_tokens_is(tokens, bracket - 1, "file_open") ||
               (name[0] == '$' && position == 0)) {
        add_name(self, lcdc_tokens_is(tokens, at + 2, "write_mode") ? "" : name);
    } else if (before == 1 && lcdc_token_at(tokens, bracket - 1).kind == LCDC_TOKEN_NAME) {
        add_formals(self, name);
    }
}

/* Adds the name that takes the value at `at` whole: as part of a longer text, it is no file's name. */
static void follow(pursuit *self, const lcdc_tokens *tokens, size_t at)
{
    size_t commas = 0;
    if (LCDC_TOKENS_ANY(tokens, at + 1, "&", "=", "!", "/", "[")) {
        return;
    }
    at -= lcdc_tokens_is(tokens, at - 1, "`");
    if (LCDC_TOKENS_ANY(tokens, at - 1, "?", ":") && tokens->language == LCDC_VERILOG) {
        /* A branch stands for the whole condition. */
        do {
            at = back_to(tokens, at, "=,", &commas);
        } while (lcdc_tokens_is(tokens, at, "=") &&
                 (LCDC_TOKENS_ANY(tokens, at - 1, "=", "!") || lcdc_tokens_is(tokens, at + 1, "=")));
        at++;
    }
    if (LCDC_TOKENS_ANY(tokens, at - 1, "(", ",")) {
        follow_argument(self, tokens, at);
    } else if (lcdc_tokens_is(tokens, at - 2, "define")) {
        add_token(self, tokens, at - 1);
    } else if (lcdc_tokens_is(tokens, at - 1, "=") && lcdc_tokens_is(tokens, at - 2, ":")) {
        add_token(self, tokens,
                  lcdc_tokens_is(tokens, at - 4, ";") ? at - 3 : back_to(tokens, at - 2, ":", &commas) - 1);
    } else if (lcdc_tokens_is(tokens, at - 1, "=") || lcdc_tokens_is(tokens, at - 2, "=")) {
        add_token(self, tokens, at - 2 - lcdc_tokens_is(tokens, at - 1, ">"));
    } else if (tokens->language == LCDC_VHDL && LCDC_TOKENS_ANY(tokens, at - 1, "is", "in")) {
        /* file NAME : TYPE [open MODE] is [in] ... */
        if (lcdc_tokens_is(tokens, back_to(tokens, at, ":", &commas) - 2, "file") &&
            !LCDC_TOKENS_ANY(tokens, at - 2, "write_mode", "append_mode")) {
            self->use = LCDC_FILE_TEXTIO;
        }
    }
}

lcdc_file_use lcdc_string_names_file(const lcdc_index *index, const lcdc_source *source, size_t at)
{
    pursuit self = {.index = index};
    follow(&self, &source->tokens, at);
    for (size_t next = 0; next < self.names.count; next++) {
        LCDC_EACH (entry, index->entries) {
            const lcdc_tokens *tokens = &(*entry)->source->tokens;
            const char *name = self.names.items[next];
            for (size_t use = 0;
                 name[0] != '\0' && (use = lcdc_tokens_find(tokens, use, name)) < tokens->list.count; use++) {
                follow(&self, tokens, use);
            }
        }
    }
    return self.use;
}
