#include "harness/design/floating_registers.h"

#include <string.h>

#include "harness/base/buffer.h"

enum { MAX_DEPTH = 16 };

/* NAME_level takes what has no z, and NAME_z says which constant with a z holds. */
typedef struct split {
    const lcdc_tokens *tokens;
    const char *name;
    lcdc_edits edits;       /* which count only if nothing is in doubt */
    lcdc_strings constants; /* NAME_z counts them from 1 */
    lcdc_strings pads;      /* the ports that it drives */
    LCDC_LIST(lcdc_edit *) reads;
    bool doubt;
} split;

static size_t first_name(const lcdc_tokens *tokens, size_t keyword)
{
    return lcdc_tokens_past_indices(tokens, keyword + 1 + lcdc_tokens_is(tokens, keyword + 1, "signed"));
}

static bool has_next_name(const lcdc_tokens *tokens, size_t end)
{
    return lcdc_tokens_is(tokens, end, ",") && !LCDC_TOKENS_ANY(tokens, end + 1, "input", "output", "inout");
}

static bool has_z(const lcdc_tokens *tokens, size_t first, size_t end)
{
    bool found = false;
    for (size_t at = first; at < end; at++) {
        lcdc_token digits = lcdc_token_at(tokens, at);
        found |= lcdc_tokens_is(tokens, at - 1, "'") && (memchr(digits.text, 'z', digits.length) != NULL ||
                                                         memchr(digits.text, 'Z', digits.length) != NULL);
    }
    return found;
}

/* What NAME_z takes for an expression without ?:, which loses its z. */
static size_t number_of(split *self, size_t first, size_t end)
{
    const lcdc_tokens *tokens = self->tokens;
    if (!has_z(tokens, first, end)) {
        return 0;
    }
    for (size_t at = first; at < end; at++) {
        bool variable = lcdc_token_at(tokens, at).kind == LCDC_TOKEN_NAME &&
                        !lcdc_tokens_is(tokens, at - 1, "'") && !lcdc_tokens_is(tokens, at + 1, "{");
        self->doubt |= variable || lcdc_tokens_is(tokens, at, "?");
    }
    const char *text = lcdc_tokens_text(tokens, first, end, self->edits.arena);
    size_t number = 0;
    while (number < self->constants.count && strcmp(self->constants.items[number], text) != 0) {
        number++;
    }
    if (number == self->constants.count) {
        LCDC_ADD(self->edits.arena, self->constants, text);
    }
    lcdc_edit_replace(&self->edits, first, end - 1, "0");
    return number + 1;
}

/* The same for a chain such as "a ? b : c ? d : e". */
static const char *choice_of(split *self, size_t first, size_t end)
{
    const lcdc_tokens *tokens = self->tokens;
    lcdc_buffer text = {.arena = self->edits.arena};
    for (size_t mark = 0;
         has_z(tokens, first, end) && (mark = lcdc_tokens_skip_to(tokens, first, "?")) < end;) {
        size_t colon = lcdc_tokens_skip_to(tokens, mark, ":");
        self->doubt |= has_z(tokens, first, mark) || lcdc_tokens_skip_to(tokens, mark + 1, "?") < colon;
        lcdc_buffer_format(&text, "%s ? %zu : ", lcdc_tokens_text(tokens, first, mark, text.arena),
                           number_of(self, mark + 1, colon));
        first = colon + 1;
    }
    lcdc_buffer_format(&text, "%zu", number_of(self, first, end));
    return lcdc_buffer_text(&text);
}

/* A process may only write it, whole: one that reads it could pass the z on. */
static void split_write(split *self, size_t name)
{
    const lcdc_tokens *tokens = self->tokens;
    size_t first = name;
    while (LCDC_TOKENS_ANY(tokens, first - 1, ",", "{") || lcdc_tokens_is(tokens, first, ",")) {
        first--;
    }
    size_t sign = 1 + (first < name ? lcdc_tokens_skip_to(tokens, first + 1, "}") : name);
    size_t value = sign + 1 + lcdc_tokens_is(tokens, sign, "<"), end = lcdc_tokens_skip_to(tokens, sign, ";");
    self->doubt |= !LCDC_TOKENS_ANY(tokens, first - 1, ";", ")", ":", "begin", "end", "else", "endcase") ||
                   !lcdc_tokens_is(tokens, value - 1, "=") || LCDC_TOKENS_ANY(tokens, value, "=", "#", "@") ||
                   !lcdc_tokens_is(tokens, end, ";") || lcdc_tokens_is(tokens, name + 1, "[") ||
                   (first < name && (!lcdc_tokens_is(tokens, first, "{") || has_z(tokens, value, end)));
    if (!self->doubt) {
        lcdc_arena *arena = self->edits.arena;
        lcdc_edit_before(&self->edits, first,
                         lcdc_arena_format(arena, " begin %s_z %s %s; ", self->name,
                                           value > sign + 1 ? "<=" : "=", choice_of(self, value, end)));
        lcdc_edit_replace(&self->edits, name, name, lcdc_arena_format(arena, "%s_level", self->name));
        lcdc_edit_after(&self->edits, end, " end ");
    }
}

/* Verilator loses a z in `assign a = b`, so each instance must hand the port straight to one of its parent's.
 */
/* NOLINTNEXTLINE(misc-no-recursion): to a bounded depth */
static bool leads_out(const lcdc_index *index, const lcdc_unit *module, const char *name, unsigned depth)
{
    const lcdc_formal *port = lcdc_formal_find(&module->ports, name, LCDC_VERILOG);
    bool leads = port != NULL && depth < MAX_DEPTH;
    LCDC_EACH (entry, index->entries) {
        const lcdc_source *source = (*entry)->source;
        const lcdc_tokens *tokens = &source->tokens;
        LCDC_EACH (instance, source->instances) {
            if (!leads || !lcdc_same_name(tokens->language, instance->name, module->name)) {
                continue;
            }
            size_t at = instance->bracket + 1, net = 0;
            for (size_t place = 0; tokens->language == LCDC_VERILOG && place < instance->ports.count;
                 place++) {
                size_t end = lcdc_tokens_end_of_item(tokens, at);
                net = end == at + 5 && lcdc_tokens_is(tokens, at, ".") && lcdc_tokens_is(tokens, at + 1, name)
                          ? at + 3
                      : end == at + 1 && module->ports.items + place == port ? at
                                                                             : net;
                at = end + 1;
            }
            leads = false;
            LCDC_EACH (parent, source->units) {
                leads |= net > parent->first && net < parent->end &&
                         leads_out(index, parent, lcdc_token_text(tokens, net, index->arena), depth + 1);
            }
        }
    }
    return leads;
}

/* Gives the value that the driver has. */
static const char *split_declaration(split *self, const lcdc_unit *module, size_t keyword, size_t name)
{
    const lcdc_tokens *tokens = self->tokens;
    lcdc_arena *arena = self->edits.arena;
    size_t end = lcdc_tokens_end_of_item(tokens, name), first = first_name(tokens, keyword);
    const char *range = lcdc_tokens_text(tokens, keyword + 1, first, arena);
    const char *level = lcdc_arena_format(arena, "%s_level", self->name);
    const char *start = end > name + 1 ? choice_of(self, name + 2, end) : "0";
    lcdc_buffer text = {.arena = arena}, value = {.arena = arena};
    for (size_t index = 0; index < self->constants.count; index++) {
        lcdc_buffer_format(&value, "%s_z == %zu ? %s : ", self->name, index + 1,
                           self->constants.items[index]);
    }
    lcdc_buffer_format(&value, "%s", level);
    self->doubt |= lcdc_tokens_is(tokens, name + 1, "[") || strchr(start, '?') != NULL;
    lcdc_buffer_format(&text, " integer %s_z = %s;", self->name, start);
    if (lcdc_tokens_is(tokens, keyword - 1, "output")) {
        /* The others of a list would become wires too. */
        self->doubt |= name != first || has_next_name(tokens, end);
        lcdc_edit_replace(&self->edits, keyword, keyword, "wire");
        lcdc_edit_replace(&self->edits, name, end - 1, self->name);
        lcdc_buffer_format(&text, " reg %s %s %s;", range, level,
                           strcmp(start, "0") == 0 ? lcdc_tokens_text(tokens, name + 1, end, arena) : "");
    } else {
        lcdc_edit_replace(&self->edits, name, name, level);
    }
    if (lcdc_formal_find(&module->ports, self->name, LCDC_VERILOG) != NULL) {
        LCDC_ADD(arena, self->pads, self->name);
        lcdc_buffer_format(&text, " assign %s = %s;", self->name, lcdc_buffer_text(&value));
    }
    size_t body = lcdc_tokens_skip_to(tokens, module->first, ";");
    lcdc_edit_after(&self->edits, name < body ? body : lcdc_tokens_skip_to(tokens, name, ";"),
                    lcdc_buffer_text(&text))
        ->reading =
        lcdc_arena_format(arena, "%s, which is assigned z, as a register and an enable", self->name);
    return lcdc_buffer_text(&value);
}

/* Outside the processes it may only stand in `assign PORT = NAME;`. */
static void split_uses(split *self, const lcdc_unit *module, size_t name)
{
    const lcdc_tokens *tokens = self->tokens;
    for (size_t at = module->first, process_end = 0; !self->doubt && at < module->end; at++) {
        bool own = lcdc_tokens_is(tokens, at, self->name) && !lcdc_tokens_is(tokens, at - 1, ".");
        self->doubt |= lcdc_tokens_is(tokens, at, "include");
        if (LCDC_TOKENS_ANY(tokens, at, "always", "always_ff", "always_comb", "always_latch", "initial")) {
            process_end = lcdc_tokens_end_of_statement(tokens, at);
        } else if (LCDC_TOKENS_ANY(tokens, at, "task", "function")) {
            process_end =
                lcdc_tokens_find(tokens, at, lcdc_tokens_is(tokens, at, "task") ? "endtask" : "endfunction");
        } else if (own && at < process_end) {
            self->doubt |= at <= name;
            split_write(self, at);
        } else if (own && at > name) {
            self->doubt |= !lcdc_tokens_is(tokens, at - 3, "assign") ||
                           !lcdc_tokens_is(tokens, at - 1, "=") || !lcdc_tokens_is(tokens, at + 1, ";");
            LCDC_ADD(self->edits.arena, self->pads, lcdc_token_text(tokens, at - 2, self->edits.arena));
            LCDC_ADD(self->edits.arena, self->reads, lcdc_edit_replace(&self->edits, at, at, ""));
        } else if (own && at < name) {
            self->doubt |= lcdc_formal_find(&module->ports, self->name, LCDC_VERILOG) == NULL ||
                           LCDC_TOKENS_ANY(tokens, at - 1, "=", "?", ":");
        }
    }
}

static void split_register(const lcdc_index *index, const lcdc_unit *module, size_t keyword, size_t name,
                           lcdc_edits *edits)
{
    split self = {.tokens = edits->tokens,
                  .name = lcdc_token_text(edits->tokens, name, edits->arena),
                  .edits = {.tokens = edits->tokens, .arena = edits->arena}};
    split_uses(&self, module, name);
    if (self.doubt || self.constants.count == 0) {
        return;
    }
    const char *value = split_declaration(&self, module, keyword, name);
    LCDC_EACH (read, self.reads) {
        (*read)->text = value;
    }
    LCDC_EACH (pad, self.pads) {
        self.doubt |= !leads_out(index, module, *pad, 0);
    }
    for (size_t number = 0; !self.doubt && number < self.edits.list.count; number++) {
        LCDC_ADD(edits->arena, edits->list, self.edits.list.items[number]);
    }
}

void lcdc_split_floating_registers(const lcdc_index *index, const lcdc_unit *module, lcdc_edits *edits)
{
    const lcdc_tokens *tokens = edits->tokens;
    size_t end = has_z(tokens, module->first, module->end) ? module->end : 0;
    for (size_t at = module->first; at < end; at++) {
        bool more = LCDC_TOKENS_ANY(tokens, at, "reg", "logic");
        for (size_t name = first_name(tokens, at); more; name++) {
            split_register(index, module, at, name, edits);
            name = lcdc_tokens_end_of_item(tokens, name);
            more = has_next_name(tokens, name);
        }
    }
}
