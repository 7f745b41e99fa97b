#include "harness/sim/verilator/outline.h"

#include <ctype.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef struct token {
    const char *start;
    size_t length;
    bool word;
} token;

typedef struct module {
    token name;
    bool has_ports, instantiated;
    LCDC_LIST(token) uses; /* words that stand where a module's name would */
    size_t visit;
} module;

typedef LCDC_LIST(module) modules;

static bool in_word(char letter)
{
    return isalnum((unsigned char)letter) || letter == '_' || letter == '$';
}

static const char *skip_string(const char *text)
{
    for (text++; *text != '\0' && *text != '"' && *text != '\n'; text++) {
        text += text[0] == '\\' && text[1] != '\0';
    }
    return text + (*text == '"');
}

/* Its length is 0 at the end. */
static token next_token(const char **rest)
{
    const char *start = *rest + strspn(*rest, " \t\r\n\f");
    while (start[0] == '`' || (start[0] == '/' && start[1] == '*')) {
        const char *close = start[0] == '/' ? strstr(start, "*/") : NULL;
        start = close != NULL ? close + 2 : start + strcspn(start, "\n");
        start += strspn(start, " \t\r\n\f");
    }
    const char *end = start + (*start != '\0');
    bool word = *start == '\\' || in_word(*start);
    if (*start == '\\') {
        start++;
        end = start + strcspn(start, " \t\r\n");
    } else if (*start == '"') {
        end = skip_string(start);
    } else if (word) {
        while (in_word(*end)) {
            end++;
        }
    }
    *rest = end;
    return (token){start, (size_t)(end - start), word};
}

static bool is(token found, const char *text)
{
    return found.length == strlen(text) && memcmp(found.start, text, found.length) == 0;
}

/* Whether the header has anything in parentheses that do not follow a #. */
static bool read_header(const char **rest)
{
    bool has_ports = false;
    bool parameters = false;
    bool importing = false;
    int depth = 0;
    for (token last = {0}, now; (now = next_token(rest)).length > 0; last = now) {
        importing |= depth == 0 && is(now, "import");
        if (is(now, ";") && depth <= 0) {
            if (!importing) {
                break;
            }
            importing = false;
        }
        parameters = depth == 0 ? is(last, "#") : parameters;
        has_ports |= depth > 0 && !parameters && now.word;
        depth += is(now, "(") - is(now, ")");
    }
    return has_ports;
}

static bool read_module(const char **rest, modules *all)
{
    module found = {.name = next_token(rest)};
    if (is(found.name, "automatic") || is(found.name, "static")) {
        found.name = next_token(rest);
    }
    found.has_ports = read_header(rest);
    bool stored = true;
    token before = {0};
    token last = {0};
    for (token now; stored && (now = next_token(rest)).length > 0 && !is(now, "endmodule");) {
        if (last.word && is(now, "#")) {
            stored = LCDC_PUSH(found.uses, last);
        } else if (before.word && last.word && (is(now, "(") || is(now, "["))) {
            stored = LCDC_PUSH(found.uses, before);
        }
        before = last;
        last = now;
    }
    if (!stored || !LCDC_PUSH(*all, found)) {
        free(found.uses.items);
        return false;
    }
    return true;
}

static module *find(const modules *all, token name)
{
    for (size_t index = 0; index < all->count; index++) {
        token own = all->items[index].name;
        if (own.length == name.length && memcmp(own.start, name.start, own.length) == 0) {
            return &all->items[index];
        }
    }
    return NULL;
}

/* Spreads the mark `visit` from a root down, and counts the modules that it reaches. */
static size_t count_beneath(const modules *all, module *root, size_t visit)
{
    size_t count = 0;
    root->visit = visit;
    for (size_t before = SIZE_MAX; before != count;) {
        before = count;
        for (size_t index = 0; index < all->count; index++) {
            const module *user = &all->items[index];
            for (size_t use = 0; user->visit == visit && use < user->uses.count; use++) {
                module *used = find(all, user->uses.items[use]);
                if (used != NULL && used->visit != visit) {
                    used->visit = visit;
                    count++;
                }
            }
        }
    }
    return count;
}

bool lcdc_outline_roots(const char *text, const char *without, lcdc_arena *arena, lcdc_root_modules *roots)
{
    modules all = {0};
    bool stored = true;
    for (token now; stored && (now = next_token(&text)).length > 0;) {
        stored = !(is(now, "module") || is(now, "macromodule")) || read_module(&text, &all);
    }
    for (size_t index = 0; without != NULL && index < all.count; index++) {
        all.items[index].has_ports &= !is(all.items[index].name, without);
    }
    for (size_t index = 0; index < all.count; index++) {
        const module *user = &all.items[index];
        for (size_t use = 0; user->has_ports && use < user->uses.count; use++) {
            module *used = find(&all, user->uses.items[use]);
            if (used != NULL && used != user) {
                used->instantiated = true;
            }
        }
    }
    for (size_t index = 0; stored && index < all.count; index++) {
        module *own = &all.items[index];
        if (own->has_ports && !own->instantiated && find(&all, own->name) == own) {
            stored = LCDC_PUSH(*roots,
                               (lcdc_root_module){lcdc_arena_slice(arena, own->name.start, own->name.length),
                                                  count_beneath(&all, own, index + 1)});
        }
    }
    for (size_t index = 0; index < all.count; index++) {
        free(all.items[index].uses.items);
    }
    free(all.items);
    return stored && !arena->failed;
}
