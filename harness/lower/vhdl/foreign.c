#include "harness/lower/vhdl/foreign.h"

#include <stdlib.h>
#include <string.h>

/* A generic of our entity that still has this value was not given, and keeps Verilog's default. */
static const struct {
    const char *type, *value, *as_listed;
} generics[] = {
    [LCDC_FOREIGN_PLAIN] = {"integer", "-2147483647", "-2147483647"},
    [LCDC_FOREIGN_VECTOR] = {"std_logic_vector", "\"\"", "\"\""},
    [LCDC_FOREIGN_TEXT] = {"string", "\"\"", "\"\""},
    [LCDC_FOREIGN_REAL] = {"real", "-1048576.5", "-1.04857650000000000e+06"},
};

static bool starts_declaration(const lcdc_tokens *tokens, size_t at)
{
    return LCDC_TOKENS_ANY(tokens, at, "input", "output", "inout", "parameter", "localparam");
}

static void take_default(const lcdc_tokens *tokens, size_t value, lcdc_foreign_name *parameter)
{
    if (lcdc_token_at(tokens, value).kind == LCDC_TOKEN_STRING) {
        parameter->form = LCDC_FOREIGN_TEXT;
    } else if (lcdc_tokens_is(tokens, value + 1, ".")) {
        parameter->form = LCDC_FOREIGN_REAL;
    } else if (lcdc_tokens_is(tokens, value + 1, "'")) {
        parameter->form = LCDC_FOREIGN_VECTOR;
    }
}

/* Reads "input wire [7:0] a, b = 0" from its first word, and returns its last token. */
static size_t read_declaration(const lcdc_tokens *tokens, size_t at, lcdc_foreigner *module,
                               lcdc_arena *arena)
{
    lcdc_foreign_name common = {.direction = lcdc_tokens_is(tokens, at, "input")    ? LCDC_INPUT
                                             : lcdc_tokens_is(tokens, at, "output") ? LCDC_OUTPUT
                                             : lcdc_tokens_is(tokens, at, "inout")  ? LCDC_INOUT
                                                                                    : LCDC_DIRECTION_UNKNOWN};
    bool in_value = false;
    for (int depth = 0; at + 1 < tokens->list.count && !starts_declaration(tokens, at + 1);) {
        at++;
        if (depth == 0 && !in_value && lcdc_tokens_is(tokens, at, "[")) {
            common.form = LCDC_FOREIGN_VECTOR;
        }
        depth += LCDC_TOKENS_ANY(tokens, at, "(", "[", "{") - LCDC_TOKENS_ANY(tokens, at, ")", "]", "}");
        if (depth < 0 || lcdc_tokens_is(tokens, at, ";")) {
            break;
        }
        in_value =
            lcdc_tokens_is(tokens, at, "=") || (in_value && (depth > 0 || !lcdc_tokens_is(tokens, at, ",")));
        if (depth == 0 && !in_value && lcdc_token_at(tokens, at).kind == LCDC_TOKEN_NAME &&
            LCDC_TOKENS_ANY(tokens, at + 1, ",", ";", ")", "=")) {
            lcdc_foreign_name own = common;
            own.name = lcdc_token_text(tokens, at, arena);
            own.name += own.name[0] == '\\';
            if (own.direction == LCDC_DIRECTION_UNKNOWN) {
                take_default(tokens, at + 2, &own);
            }
            arena->failed |= !LCDC_PUSH(module->names, own);
        }
    }
    return at;
}

void lcdc_foreigners_read(lcdc_foreigners *modules, const lcdc_tokens *tokens, lcdc_arena *arena)
{
    bool inside = false;
    for (size_t at = 0; at < tokens->list.count && !arena->failed; at++) {
        if (lcdc_tokens_is(tokens, at, "module")) {
            const char *name = lcdc_token_text(tokens, ++at, arena);
            inside = LCDC_PUSH(*modules, (lcdc_foreigner){.name = name + (name[0] == '\\')});
            arena->failed |= !inside;
        } else if (LCDC_TOKENS_ANY(tokens, at, "function", "task")) {
            at = lcdc_tokens_find(tokens, at, lcdc_tokens_is(tokens, at, "task") ? "endtask" : "endfunction");
        } else if (inside && starts_declaration(tokens, at) && !lcdc_tokens_is(tokens, at, "localparam")) {
            at = read_declaration(tokens, at, &modules->items[modules->count - 1], arena);
        }
        inside &= !lcdc_tokens_is(tokens, at, "endmodule");
    }
}

void lcdc_foreigners_free(lcdc_foreigners *modules)
{
    for (size_t index = 0; index < modules->count; index++) {
        free(modules->items[index].names.items);
    }
    free(modules->items);
}

const lcdc_foreigner *lcdc_foreigner_find(const lcdc_foreigners *modules, const char *name)
{
    const lcdc_foreigner *found = NULL;
    for (const lcdc_foreigner *module = modules->items; module < modules->items + modules->count; module++) {
        if (strcasecmp(module->name, name) == 0 && (found == NULL || strcmp(found->name, name) != 0)) {
            found = module;
        }
    }
    return found;
}

const lcdc_foreign_name *lcdc_foreigner_name(const lcdc_foreigner *module, const char *name, bool parameter)
{
    const lcdc_foreign_name *found = NULL;
    for (size_t index = 0; module != NULL && index < module->names.count; index++) {
        const lcdc_foreign_name *own = &module->names.items[index];
        if (strcasecmp(own->name, name) == 0 && (own->direction == LCDC_DIRECTION_UNKNOWN) == parameter &&
            (found == NULL || strcmp(found->name, name) != 0)) {
            found = own;
        }
    }
    return found;
}

void lcdc_foreigner_write_entity(const lcdc_foreigner *module, lcdc_buffer *vhdl)
{
    lcdc_buffer_format(vhdl, "library ieee; use ieee.std_logic_1164.all;\nentity %s is\n", module->name);
    for (int ports = 0; ports < 2; ports++) {
        const char *joint = ports ? "port (" : "generic (";
        for (const lcdc_foreign_name *own = module->names.items;
             own < module->names.items + module->names.count; own++) {
            if (!ports && own->direction == LCDC_DIRECTION_UNKNOWN) {
                lcdc_buffer_format(vhdl, "%s%s : %s := %s", joint, own->name, generics[own->form].type,
                                   generics[own->form].value);
            } else if (ports && own->direction != LCDC_DIRECTION_UNKNOWN) {
                lcdc_buffer_format(vhdl, "%s%s : %s std_logic%s", joint, own->name,
                                   own->direction == LCDC_INPUT    ? "in"
                                   : own->direction == LCDC_OUTPUT ? "out"
                                                                   : "inout",
                                   own->form == LCDC_FOREIGN_VECTOR ? "_vector" : "");
            } else {
                continue;
            }
            joint = ";\n";
        }
        lcdc_buffer_format(vhdl, "%s", joint[0] == ';' ? ");\n" : "");
    }
    lcdc_buffer_format(vhdl,
                       "end;\narchitecture lcdc_verilog of %s is\n  attribute syn_black_box : boolean;\n"
                       "  attribute syn_black_box of lcdc_verilog : architecture is true;\nbegin\nend;\n",
                       module->name);
}

void lcdc_foreigner_write_head(const lcdc_foreigner *module, const char *settings, lcdc_buffer *verilog)
{
    lcdc_arena arena = {0};
    const char *joint = "#(";
    lcdc_buffer_format(verilog, "\\%s ", module->name);
    for (const char *end = NULL; (end = strchr(settings, '\n')) != NULL; settings = end + 1) {
        const char *name = lcdc_arena_slice(&arena, settings, strcspn(settings, "="));
        const char *value = lcdc_arena_slice(&arena, settings + strlen(name) + 1,
                                             (size_t)(end - settings) - strlen(name) - 1);
        const lcdc_foreign_name *own = lcdc_foreigner_name(module, name, true);
        if (own == NULL || strcmp(value, generics[own->form].as_listed) != 0) {
            lcdc_buffer_format(verilog, "%s.\\%s (%s)", joint, own != NULL ? own->name : name, value);
            joint = ", ";
        }
    }
    lcdc_buffer_format(verilog, "%s", joint[0] == ',' ? ") " : "");
    verilog->failed |= arena.failed;
    lcdc_arena_free(&arena);
}
