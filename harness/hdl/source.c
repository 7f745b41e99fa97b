#include "harness/hdl/source.h"

#include <stdlib.h>
#include <string.h>

#include "harness/base/matching.h"
#include "harness/pins/names.h"

/* Those that may stand where the name of a module, or of an instance, could. */
static const char keywords[] =
    "always always_comb always_ff always_latch and assert assign assume automatic begin bit buf bufif0 "
    "bufif1 "
    "byte case casex casez cmos cover default defparam disable do else end endcase endfunction endgenerate "
    "endmodule endspecify endtask final for foreach forever fork function generate genvar if iff initial "
    "inout "
    "input inside int integer join localparam logic longint macromodule modport module nand negedge new nmos "
    "nor not notif0 notif1 or output parameter pmos posedge priority property pulldown pullup real reg "
    "repeat "
    "return sequence shortint signed specify static string supply0 supply1 task time tran tranif0 tranif1 "
    "tri "
    "unique unique0 unsigned void wait while wire with xnor xor";

typedef struct scanner {
    lcdc_source *source;
    const lcdc_tokens *tokens;
    lcdc_arena *arena;
} scanner;

static bool is_name(const scanner *scan, size_t index)
{
    return lcdc_token_at(scan->tokens, index).kind == LCDC_TOKEN_NAME;
}

static const char *name_at(const scanner *scan, size_t index)
{
    const char *name = lcdc_token_text(scan->tokens, index, scan->arena);
    return scan->tokens->language == LCDC_VERILOG && name[0] == '\\' ? name + 1 : name;
}

static void add_text(const scanner *scan, lcdc_strings *list, const char *text)
{
    scan->arena->failed |= !LCDC_PUSH(*list, text);
}

static lcdc_block *open_block(const scanner *scan, lcdc_block_kind kind, size_t first, size_t name)
{
    lcdc_source *source = scan->source;
    lcdc_block *last = source->blocks.count > 0 ? &source->blocks.items[source->blocks.count - 1] : NULL;
    if (last != NULL && last->end > first) {
        last->end = first;
    }
    lcdc_block block = {kind, name_at(scan, name), first, scan->tokens->list.count, {0}, false};
    scan->arena->failed |= !LCDC_PUSH(source->blocks, block);
    return scan->arena->failed ? NULL : &source->blocks.items[source->blocks.count - 1];
}

static void add_port(const scanner *scan, lcdc_block *block, size_t name, lcdc_direction direction)
{
    lcdc_signal port = {"", name_at(scan, name), 0, 0, direction, block->ports.count};
    scan->arena->failed |= !LCDC_PUSH(block->ports, port);
}

/* The next comma or semicolon outside all brackets, or the bracket that closes those around `index`. */
static size_t end_of_item(const lcdc_tokens *tokens, size_t index)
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

/* Enters the names of a list of connections or parameters, and returns the token after it. */
static size_t list_names(const scanner *scan, size_t bracket, lcdc_strings *names)
{
    const lcdc_tokens *tokens = scan->tokens;
    size_t end = bracket;
    do {
        size_t item = end + 1;
        while (lcdc_tokens_is(tokens, item, "`")) {
            item += LCDC_TOKENS_ANY(tokens, item + 1, "ifdef", "ifndef", "elsif") ? 3 : 2;
        }
        end = end_of_item(tokens, item);
        size_t arrow =
            lcdc_tokens_is(tokens, item + 1, "(") ? lcdc_tokens_skip_to(tokens, item + 2, ";") + 1 : item + 1;
        if (tokens->language == LCDC_VHDL && lcdc_tokens_is(tokens, arrow, "=")) {
            add_text(scan, names, name_at(scan, item));
        } else if (end > item || lcdc_tokens_is(tokens, end, ",")) {
            add_text(scan, names, lcdc_tokens_is(tokens, item, ".") ? name_at(scan, item + 1) : "");
        }
    } while (lcdc_tokens_is(tokens, end, ","));
    return end + 1;
}

static void keep_use(const scanner *scan, lcdc_use *use, bool valid)
{
    if (!valid || !LCDC_PUSH(scan->source->uses, *use)) {
        scan->arena->failed |= valid;
        free(use->ports.items);
        free(use->parameters.items);
    }
}

/* ---- Verilog ---- */

static bool is_own_name(const scanner *scan, size_t index)
{
    lcdc_token token = lcdc_token_at(scan->tokens, index);
    char word[16] = "";
    memcpy(word, token.text, token.length < sizeof word ? token.length : 0);
    return token.kind == LCDC_TOKEN_NAME && token.text[0] != '$' &&
           (word[0] == '\0' || !lcdc_word_among(word, keywords));
}

static bool may_start_instance(const scanner *scan, size_t index)
{
    const lcdc_tokens *tokens = scan->tokens;
    bool after_label = index == 0 || lcdc_tokens_is(tokens, index - 2, ":") ||
                       lcdc_tokens_is(tokens, index - 2, "`") || lcdc_tokens_is(tokens, index - 3, "`");
    bool is_label =
        lcdc_tokens_is(tokens, index - 1, ":") && LCDC_TOKENS_ANY(tokens, index - 2, "begin", "end");
    return !is_label && !LCDC_TOKENS_ANY(tokens, index - 1, "`", "ifdef", "ifndef", "elsif", "define") &&
           (after_label ||
            LCDC_TOKENS_ANY(tokens, index - 1, ";", ")", ":", "begin", "end", "else", "generate",
                            "endgenerate", "endfunction", "endtask", "endcase", "endspecify")) &&
           is_own_name(scan, index);
}

static void scan_instance(const scanner *scan, size_t index)
{
    const lcdc_tokens *tokens = scan->tokens;
    lcdc_use use = {.token = index, .label = ""};
    size_t next = index + 1;
    if (lcdc_tokens_is(tokens, next, "#") && lcdc_tokens_is(tokens, next + 1, "(")) {
        next = list_names(scan, next + 1, &use.parameters);
    } else if (lcdc_tokens_is(tokens, next, "#")) {
        add_text(scan, &use.parameters, "");
        next += 2;
    }
    size_t label = next;
    use.unnamed = !is_own_name(scan, label);
    next += !use.unnamed;
    if (!use.unnamed && lcdc_tokens_is(tokens, next, "[")) {
        next = end_of_item(tokens, next + 1) + 1;
    }
    use.bracket = next;
    bool valid = lcdc_tokens_is(tokens, next, "(") &&
                 LCDC_TOKENS_ANY(tokens, list_names(scan, next, &use.ports) - 1, ")");
    if (valid) {
        use.name = name_at(scan, index);
        use.label = use.unnamed ? "" : name_at(scan, label);
    }
    keep_use(scan, &use, valid);
}

/* "input wire [7:0] a = 0, b": each name is the last word of its item that is outside brackets. */
static void scan_declaration(const scanner *scan, lcdc_block *block, size_t index)
{
    const lcdc_tokens *tokens = scan->tokens;
    lcdc_direction direction = lcdc_tokens_is(tokens, index, "input")    ? LCDC_INPUT
                               : lcdc_tokens_is(tokens, index, "output") ? LCDC_OUTPUT
                                                                         : LCDC_INOUT;
    do {
        size_t end = end_of_item(tokens, ++index);
        size_t name = 0;
        for (; index < end && !lcdc_tokens_is(tokens, index, "="); index++) {
            if (LCDC_TOKENS_ANY(tokens, index, "input", "output", "inout")) {
                return;
            }
            if (name > 0 && lcdc_tokens_is(tokens, index, "`")) {
                break;
            }
            name = is_own_name(scan, index) && !lcdc_tokens_is(tokens, index - 1, "`") ? index : name;
            index = lcdc_tokens_is(tokens, index, "[") ? end_of_item(tokens, index + 1) : index;
        }
        if (name > 0) {
            add_port(scan, block, name, direction);
        }
        index = end;
    } while (lcdc_tokens_is(tokens, index, ","));
}

static void scan_defparam(const scanner *scan, const lcdc_block *block, size_t index)
{
    lcdc_source *source = scan->source;
    for (; LCDC_TOKENS_ANY(scan->tokens, index, "defparam", ",");
         index = end_of_item(scan->tokens, index + 1)) {
        for (size_t use = source->uses.count; use-- > 0 && source->uses.items[use].token > block->first;) {
            if (lcdc_tokens_is(scan->tokens, index + 1, source->uses.items[use].label) &&
                lcdc_tokens_is(scan->tokens, index + 4, "=")) {
                add_text(scan, &source->uses.items[use].parameters, name_at(scan, index + 3));
                break;
            }
        }
    }
}

static void close_module(const scanner *scan, lcdc_block *block, size_t end)
{
    const lcdc_source *source = scan->source;
    block->end = end + 1;
    block->hollow =
        source->uses.count == 0 || source->uses.items[source->uses.count - 1].token < block->first;
    for (size_t index = block->first; index < end; index++) {
        block->hollow &=
            !LCDC_TOKENS_ANY(scan->tokens, index, "assign", "always", "always_ff", "always_comb", "initial",
                             "buf", "bufif0", "bufif1", "not", "and", "or", "include");
        if (lcdc_tokens_is(scan->tokens, index, "defparam")) {
            scan_defparam(scan, block, index);
        }
    }
}

static void scan_directive(const scanner *scan, size_t index)
{
    lcdc_token operand = lcdc_token_at(scan->tokens, index + 1);
    if (lcdc_tokens_is(scan->tokens, index, "define")) {
        add_text(scan, &scan->source->macros, name_at(scan, index + 1));
    } else if (lcdc_tokens_is(scan->tokens, index, "include") && operand.kind == LCDC_TOKEN_STRING &&
               operand.length > 2) {
        add_text(scan, &scan->source->includes,
                 lcdc_arena_slice(scan->arena, operand.text + 1, operand.length - 2));
    }
}

static void scan_verilog(const scanner *scan)
{
    const lcdc_tokens *tokens = scan->tokens;
    lcdc_block *block = NULL;
    bool in_routine = false;
    for (size_t index = 0; index < tokens->list.count && !scan->arena->failed; index++) {
        if (lcdc_tokens_is(tokens, index, "`")) {
            scan_directive(scan, ++index);
        } else if (!is_name(scan, index)) {
            continue;
        } else if (LCDC_TOKENS_ANY(tokens, index, "module", "macromodule") ||
                   (block == NULL && LCDC_TOKENS_ANY(tokens, index, "package", "interface", "primitive"))) {
            bool module = !LCDC_TOKENS_ANY(tokens, index, "package", "interface");
            size_t name = index + (LCDC_TOKENS_ANY(tokens, index + 1, "automatic", "static") ? 2 : 1);
            block = open_block(scan, module ? LCDC_BLOCK_MODULE : LCDC_BLOCK_PACKAGE, index, name);
            in_routine = false;
            index = name;
        } else if (block != NULL && LCDC_TOKENS_ANY(tokens, index, "endmodule", "endpackage", "endinterface",
                                                    "endprimitive")) {
            close_module(scan, block, index);
            block = NULL;
        } else if (LCDC_TOKENS_ANY(tokens, index, "function", "task", "endfunction", "endtask")) {
            in_routine = tokens->list.items[index].text[0] != 'e' &&
                         lcdc_token_at(tokens, index - 1).kind != LCDC_TOKEN_STRING;
        } else if (!in_routine && block != NULL &&
                   LCDC_TOKENS_ANY(tokens, index, "input", "output", "inout")) {
            scan_declaration(scan, block, index);
        } else if (!in_routine && may_start_instance(scan, index)) {
            scan_instance(scan, index);
        }
    }
}

/* ---- VHDL ---- */

/* Reads "WORD (a, b : in bit; c : bit)" at `index` into ports, and returns the token after its semicolon. */
static size_t scan_interface(const scanner *scan, size_t index, const char *word, lcdc_block *block)
{
    const lcdc_tokens *tokens = scan->tokens;
    if (!lcdc_tokens_is(tokens, index, word)) {
        return index;
    }
    index++;
    do {
        size_t colon = lcdc_tokens_skip_to(tokens, index + 1, ":");
        lcdc_direction direction = LCDC_TOKENS_ANY(tokens, colon + 1, "out", "buffer") ? LCDC_OUTPUT
                                   : lcdc_tokens_is(tokens, colon + 1, "inout")        ? LCDC_INOUT
                                                                                       : LCDC_INPUT;
        for (index++; block != NULL && index < colon; index++) {
            if (is_name(scan, index) && !LCDC_TOKENS_ANY(tokens, index, "signal", "constant")) {
                add_port(scan, block, index, direction);
            }
        }
        index = lcdc_tokens_skip_to(tokens, colon, ";");
    } while (lcdc_tokens_is(tokens, index, ";"));
    return index + 2;
}

static void scan_component(const scanner *scan, size_t name)
{
    lcdc_use use = {.name = name_at(scan, name), .label = "", .token = name};
    lcdc_block all = {0};
    size_t index =
        scan_interface(scan, name + 1 + lcdc_tokens_is(scan->tokens, name + 1, "is"), "generic", &all);
    size_t generics = all.ports.count;
    scan_interface(scan, index, "port", &all);
    for (index = 0; index < all.ports.count; index++) {
        add_text(scan, index < generics ? &use.parameters : &use.ports, all.ports.items[index].name);
    }
    free(all.ports.items);
    if (!LCDC_PUSH(scan->source->components, use)) {
        scan->arena->failed = true;
        keep_use(scan, &use, false);
    }
}

/* "LABEL : [component | entity LIBRARY.] NAME [(ARCHITECTURE)] generic map" or "... port map" */
static void scan_map(const scanner *scan, size_t index)
{
    const lcdc_tokens *tokens = scan->tokens;
    size_t name = lcdc_tokens_is(tokens, index - 1, ")") ? index - 4 : index - 1;
    if (!is_name(scan, name) || !LCDC_TOKENS_ANY(tokens, name - 1, ":", ".", "component", "entity")) {
        return;
    }
    lcdc_use use = {.name = name_at(scan, name), .label = "", .token = name};
    if (lcdc_tokens_is(tokens, index, "generic")) {
        index = list_names(scan, index + 2, &use.parameters);
    }
    if (lcdc_tokens_is(tokens, index, "port")) {
        list_names(scan, index + 2, &use.ports);
    }
    keep_use(scan, &use, true);
}

static void scan_vhdl(const scanner *scan)
{
    const lcdc_tokens *tokens = scan->tokens;
    for (size_t index = 0; index < tokens->list.count && !scan->arena->failed; index++) {
        if (lcdc_tokens_is(tokens, index, "entity") && lcdc_tokens_is(tokens, index + 2, "is")) {
            lcdc_block *block = open_block(scan, LCDC_BLOCK_MODULE, index, index + 1);
            scan_interface(scan, scan_interface(scan, index + 3, "generic", NULL), "port", block);
        } else if (lcdc_tokens_is(tokens, index, "component") &&
                   !LCDC_TOKENS_ANY(tokens, index - 1, "end", ":")) {
            scan_component(scan, index + 1);
        } else if (lcdc_tokens_is(tokens, index, "architecture") && lcdc_tokens_is(tokens, index + 2, "of")) {
            open_block(scan, LCDC_BLOCK_BODY, index, index + 3);
        } else if (lcdc_tokens_is(tokens, index, "package") && lcdc_tokens_is(tokens, index + 2, "is")) {
            open_block(scan, LCDC_BLOCK_PACKAGE, index, index + 1);
        } else if (lcdc_tokens_is(tokens, index, "package") && lcdc_tokens_is(tokens, index + 3, "is")) {
            open_block(scan, LCDC_BLOCK_BODY, index, index + 2);
        } else if (lcdc_tokens_is(tokens, index, "use") && lcdc_tokens_is(tokens, index + 1, "entity") &&
                   lcdc_tokens_is(tokens, index + 3,
                                  ".")) { /* a component is bound to an entity of another name */
            keep_use(scan, &(lcdc_use){.name = name_at(scan, index + 4), .label = "", .token = index + 4},
                     true);
        } else if (lcdc_tokens_is(tokens, index + 1, "map") &&
                   (lcdc_tokens_is(tokens, index, "generic") || !lcdc_tokens_is(tokens, index - 1, ")") ||
                    !lcdc_tokens_is(tokens, index - 4, "map"))) {
            scan_map(scan, index);
        }
    }
}

lcdc_source lcdc_source_scan(const char *path, const char *text, lcdc_language language, lcdc_arena *arena)
{
    lcdc_source source = {.path = path, .text = text, .tokens.language = language};
    arena->failed |= !lcdc_tokens_add(&source.tokens, text, 0);
    (language == LCDC_VHDL ? scan_vhdl : scan_verilog)(&(scanner){&source, &source.tokens, arena});
    return source;
}

void lcdc_source_free(lcdc_source *source)
{
    for (size_t index = 0; index < source->blocks.count; index++) {
        free(source->blocks.items[index].ports.items);
    }
    for (size_t index = 0; index < source->uses.count + source->components.count; index++) {
        lcdc_use *use = index < source->uses.count ? &source->uses.items[index]
                                                   : &source->components.items[index - source->uses.count];
        free(use->ports.items);
        free(use->parameters.items);
    }
    free(source->components.items);
    free(source->tokens.list.items);
    free(source->blocks.items);
    free(source->uses.items);
    free(source->includes.items);
    free(source->macros.items);
    *source = (lcdc_source){0};
}

unsigned lcdc_source_line(const lcdc_source *source, const char *place)
{
    unsigned line = 1;
    for (const char *next = source->text; next < place; next++) {
        line += *next == '\n';
    }
    return line;
}

bool lcdc_block_has_port(const lcdc_block *block, const char *name, lcdc_language language)
{
    for (size_t index = 0; index < block->ports.count; index++) {
        if (lcdc_same_name(language, block->ports.items[index].name, name)) {
            return true;
        }
    }
    return false;
}
