#include "harness/lower/vhdl/components.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

typedef struct declarer {
    lcdc_tokens tokens;
    const lcdc_foreigner *module;
    lcdc_arena *arena;
    const char *copied;
    lcdc_buffer *copy;
} declarer;

static const char *start_of(const declarer *work, size_t at)
{
    return at < work->tokens.list.count ? work->tokens.list.items[at].text : strchr(work->copied, '\0');
}

/* Old sources hide a block's generics from synthesis, which took them from attributes instead. */
static void copy_to(declarer *work, const char *place, bool unhides)
{
    static const char *const pragmas[] = {"translate_", "synthesis_o"};
    size_t first = work->copy->length;
    lcdc_buffer_add(work->copy, work->copied, (size_t)(place - work->copied));
    work->copied = place;
    for (size_t index = 0; unhides && work->copy->bytes != NULL && index < LCDC_COUNT(pragmas); index++) {
        for (char *at = work->copy->bytes + first; (at = strcasestr(at, pragmas[index])) != NULL;) {
            *at = '?';
        }
    }
}

/* The type that suits the value at `at`. */
static const char *generic_type(const declarer *work, size_t at, const lcdc_foreign_name *own)
{
    const lcdc_tokens *tokens = &work->tokens;
    at += lcdc_tokens_is(tokens, at, "-");
    lcdc_token value = lcdc_token_at(tokens, at);
    if (LCDC_TOKENS_ANY(tokens, at, "true", "false")) {
        return "boolean";
    }
    if (isdigit((unsigned char)value.text[0])) {
        return lcdc_tokens_is(tokens, at + 1, ".") ? "real" : "integer";
    }
    if (value.text[0] == '\'') {
        return "bit";
    }
    if (lcdc_token_at(tokens, at + 1).kind == LCDC_TOKEN_STRING) { /* X"0F" */
        return "bit_vector";
    }
    static const char *const types[] = {[LCDC_FOREIGN_PLAIN] = "integer",
                                        [LCDC_FOREIGN_VECTOR] = "bit_vector",
                                        [LCDC_FOREIGN_TEXT] = "string",
                                        [LCDC_FOREIGN_REAL] = "real"};
    bool text = value.kind == LCDC_TOKEN_STRING && (own == NULL || own->form != LCDC_FOREIGN_VECTOR);
    return text ? "string" : own != NULL ? types[own->form] : "integer";
}

/* A port that the model lacks is a vector to it, whatever it is here. */
static bool is_scalar(const declarer *work, size_t at)
{
    const lcdc_tokens *tokens = &work->tokens;
    if (lcdc_token_at(tokens, at).kind != LCDC_TOKEN_NAME || !LCDC_TOKENS_ANY(tokens, at + 1, ",", ")")) {
        return lcdc_token_at(tokens, at).text[0] == '\'' ||
               (lcdc_tokens_is(tokens, at + 1, "(") && lcdc_tokens_is(tokens, at + 3, ")"));
    }
    size_t type =
        lcdc_tokens_find(tokens, 0,
                         lcdc_arena_format(work->arena, "%s:", lcdc_token_text(tokens, at, work->arena))) +
        2;
    return LCDC_TOKENS_ANY(tokens, type + LCDC_TOKENS_ANY(tokens, type, "in", "out"), "std_logic",
                           "std_ulogic");
}

static const char *port_type(const declarer *work, size_t at, const lcdc_foreign_name *own)
{
    const lcdc_tokens *tokens = &work->tokens;
    const char *mode = own == NULL || own->direction == LCDC_INPUT ? "in"
                       : own->direction == LCDC_OUTPUT             ? "out"
                                                                   : "inout";
    bool open = lcdc_tokens_is(tokens, at, "open");
    bool vector = !open && own != NULL && own->form == LCDC_FOREIGN_VECTOR && !is_scalar(work, at);
    /* An aggregate with `others` needs a length. */
    return lcdc_arena_format(work->arena, "%s ieee.std_logic_1164.std_logic%s%s%s", mode,
                             vector ? "_vector" : "",
                             vector && lcdc_tokens_is(tokens, at + 1, "others") ? "(255 downto 0)" : "",
                             open && mode[1] == 'n' && mode[2] == '\0' ? " := '0'" : "");
}

static const lcdc_foreign_name *port_at(const lcdc_foreigner *module, size_t position)
{
    for (const lcdc_foreign_name *own = module->names.items; own < module->names.items + module->names.count;
         own++) {
        if (own->direction != LCDC_DIRECTION_UNKNOWN && position-- == 0) {
            return own;
        }
    }
    return NULL;
}

/* `at` is the word before "map". Returns the token after the list. */
static size_t declare_list(const declarer *work, size_t at)
{
    const lcdc_tokens *tokens = &work->tokens;
    bool generics = lcdc_tokens_is(tokens, at, "generic");
    const char *joint = generics ? " generic (" : " port (";
    const char *previous = "";
    at += 2;
    for (size_t position = 0; position == 0 || lcdc_tokens_is(tokens, at, ","); position++) {
        size_t end = lcdc_tokens_skip_to(tokens, at + 1, ",");
        size_t arrow = lcdc_tokens_skip_to(tokens, at + 1, "=");
        const lcdc_foreign_name *own =
            arrow < end
                ? lcdc_foreigner_name(work->module, lcdc_token_text(tokens, at + 1, work->arena), generics)
                : port_at(work->module, position);
        const char *name =
            arrow < end || own == NULL ? lcdc_token_text(tokens, at + 1, work->arena) : own->name;
        size_t value = arrow < end ? arrow + 2 : at + 1;
        bool in_parts = arrow < end && arrow > at + 2;
        if (strcasecmp(name, previous) != 0) {
            lcdc_buffer_format(work->copy, "%s%s : %s", joint, name,
                               generics ? generic_type(work, value, own)
                                        : port_type(work, in_parts ? tokens->list.count : value, own));
        }
        previous = name;
        joint = "; ";
        at = end;
    }
    lcdc_buffer_format(work->copy, ");");
    return at + 1;
}

static void wrap_instance(declarer *work, size_t name, size_t end)
{
    const lcdc_tokens *tokens = &work->tokens;
    copy_to(work, start_of(work, name - lcdc_tokens_is(tokens, name - 1, "component")), false);
    lcdc_buffer_format(work->copy, "block component %s", lcdc_token_text(tokens, name, work->arena));
    for (size_t at = name + 1; lcdc_tokens_is(tokens, at + 1, "map");) {
        at = declare_list(work, at);
    }
    lcdc_buffer_format(work->copy, " end component; begin cell : ");
    copy_to(work, start_of(work, end), true);
    lcdc_buffer_format(work->copy, "; end block");
}

/* Nothing says which ports of a missing block are outputs. It does no harm in a branch that is not generated.
 */
static void refuse_instance(declarer *work, size_t name, size_t end)
{
    copy_to(work, start_of(work, name - lcdc_tokens_is(&work->tokens, name - 1, "component")), false);
    lcdc_buffer_format(work->copy,
                       "assert false report \"%s has no declaration and no model\" severity failure",
                       work->module->name);
    for (; work->copied < start_of(work, end); work->copied++) {
        lcdc_buffer_add(work->copy, "\n", *work->copied == '\n');
    }
}

static bool is_declared(const lcdc_tokens *all, const char *name, lcdc_arena *arena)
{
    const char *phrase = lcdc_arena_format(arena, "component %s", name);
    size_t at = lcdc_tokens_find(all, 0, phrase);
    while (lcdc_tokens_is(all, at - 1, ":") && at < all->list.count) {
        at = lcdc_tokens_find(all, at + 1, phrase);
    }
    return at < all->list.count;
}

void lcdc_components_declare(const char *source, const lcdc_tokens *all, const lcdc_foreigners *verilog,
                             lcdc_arena *arena, lcdc_buffer *copy)
{
    declarer work = {.tokens.language = LCDC_VHDL, .arena = arena, .copied = source, .copy = copy};
    const lcdc_tokens *tokens = &work.tokens;
    arena->failed |= !lcdc_tokens_add(&work.tokens, source, 0);
    for (size_t at = 0; at < tokens->list.count; at++) {
        bool instance =
            lcdc_tokens_is(tokens, at + 2, "map") && LCDC_TOKENS_ANY(tokens, at - 1, ":", "component");
        bool declaration =
            lcdc_tokens_is(tokens, at - 1, "component") && !LCDC_TOKENS_ANY(tokens, at - 2, "end", ":");
        const char *name = instance || declaration ? lcdc_token_text(tokens, at, arena) : "";
        work.module = name[0] != '\0' ? lcdc_foreigner_find(verilog, name) : NULL;
        if (work.module == NULL) {
            continue;
        }
        size_t end = declaration ? lcdc_tokens_find(tokens, at, "end component")
                                 : lcdc_tokens_skip_to(tokens, at, ";");
        if (declaration || (!work.module->is_model && !work.module->is_gap) ||
            is_declared(all, name, arena)) {
            copy_to(&work, start_of(&work, at), false);
            copy_to(&work, start_of(&work, end), true);
        } else if (work.module->is_gap) {
            refuse_instance(&work, at, end);
        } else {
            wrap_instance(&work, at, end);
        }
        at = end;
    }
    copy_to(&work, strchr(work.copied, '\0'), false);
    free(work.tokens.list.items);
}
