/* Two things that synthesis does and a VHDL simulator does not: registers start at 0, and an integer has
 * all the values of its bits and wraps around. GHDL has no switch for either, so they are written into the
 * workspace's copy of each file. Lines keep their numbers. */
#include <stdlib.h>
#include <string.h>

#include "harness/sim/ghdl/vhdl.h"

enum { MAX_NESTING = 8 };

const char lcdc_vhdl_synthesis_package[] =
    "package lcdc_synthesis is\n"
    "  function wrap (value, left, right : integer) return integer;\n"
    "end;\n"
    "package body lcdc_synthesis is\n"
    "  function wrap (value, left, right : integer) return integer is\n"
    "    variable half : integer := 1;\n"
    "  begin\n"
    "    if (left <= value and value <= right) or (right <= value and value <= left) then return value; end "
    "if;\n"
    "    while half <= left or half <= right or -half > left or -half > right loop\n"
    "      if half = 2 ** 29 then\n"
    "        if value < 0 and left >= 0 and right >= 0 then return value + integer'high + 1; end if;\n"
    "        return value;\n"
    "      end if;\n"
    "      half := 2 * half;\n"
    "    end loop;\n"
    "    if left >= 0 and right >= 0 then return value mod half; end if;\n"
    "    return (value mod (2 * half) + half) mod (2 * half) - half;\n"
    "  end;\n"
    "end;\n";

/* A signal or variable in scope. */
typedef struct object {
    const char *name;
    const char *left, *right; /* the bounds of an integer; NULL for any other type */
    bool is_variable;
} object;

typedef struct rewriter {
    const lcdc_tokens *tokens;
    size_t file;
    lcdc_arena *arena;
    lcdc_buffer *out;
    const char *copied; /* how far the source has been */
    LCDC_LIST(object) objects;
    LCDC_LIST(bool) cases; /* for each open case statement: it chooses by an integer, and has no others */
} rewriter;

/* A broken source can lead anywhere. GHDL will say what is wrong with it. */
static bool is_ahead(const rewriter *to, size_t index)
{
    lcdc_token token = lcdc_token_at(to->tokens, index);
    return token.kind != LCDC_TOKEN_END && token.file == to->file && token.text >= to->copied;
}

/* Puts text before the token. */
static void insert(rewriter *to, size_t index, const char *text)
{
    const char *place = lcdc_token_at(to->tokens, index).text;
    if (is_ahead(to, index)) {
        lcdc_buffer_add(to->out, to->copied, (size_t)(place - to->copied));
        lcdc_buffer_format(to->out, " %s ", text);
        to->copied = place;
    }
}

static void drop_until(rewriter *to, size_t index)
{
    for (; is_ahead(to, index) && to->copied < lcdc_token_at(to->tokens, index).text; to->copied++) {
        lcdc_buffer_add(to->out, "\n", *to->copied == '\n' ? 1 : 0);
    }
}

/* ---- Types. `first` is the first token of a subtype indication ---- */

static bool read_bounds(const rewriter *to, size_t first, size_t end, object *integer)
{
    const lcdc_tokens *tokens = to->tokens;
    *integer = (object){0};
    for (unsigned depth = 0; depth < MAX_NESTING; depth++) {
        size_t rising = lcdc_tokens_skip_to(tokens, first, "to");
        size_t direction = rising < end ? rising : lcdc_tokens_skip_to(tokens, first, "downto");
        bool ranged = lcdc_tokens_is(tokens, first + 1, "range");
        if (ranged && direction >= end) {
            return false;
        }
        if (ranged && integer->left == NULL) {
            integer->left = lcdc_tokens_text(tokens, first + 2, direction, to->arena);
            integer->right = lcdc_tokens_text(tokens, direction + 1, end, to->arena);
        }
        if (LCDC_TOKENS_ANY(tokens, first, "natural", "positive") && integer->left == NULL) {
            *integer = (object){.left = lcdc_tokens_is(tokens, first, "natural") ? "0" : "1",
                                .right = "integer'high"};
        }
        if (LCDC_TOKENS_ANY(tokens, first, "integer", "natural", "positive")) {
            return integer->left != NULL;
        }
        first = lcdc_vhdl_definition(tokens, first);
        if (first == 0 || !lcdc_tokens_is(tokens, first - 3, "subtype")) {
            return false;
        }
        end = lcdc_tokens_skip_to(tokens, first, ";");
    }
    return false;
}

/* NOLINTBEGIN(misc-no-recursion): types nest, up to MAX_NESTING */
static const char *zero_of(const rewriter *to, size_t first, bool constrained, unsigned depth);

static const char *zero_of_record(const rewriter *to, size_t index, unsigned depth)
{
    const lcdc_tokens *tokens = to->tokens;
    const char *elements = "";
    while (index < tokens->list.count && !lcdc_tokens_is(tokens, index, "end")) {
        size_t first = lcdc_tokens_skip_to(tokens, index, ":") + 1;
        size_t end = lcdc_tokens_skip_to(tokens, index, ";");
        object integer;
        const char *value =
            read_bounds(to, first, end, &integer) ? integer.left : zero_of(to, first, false, depth);
        size_t definition = lcdc_vhdl_definition(tokens, first);
        if (value == NULL && (LCDC_TOKENS_ANY(tokens, first, "boolean", "bit", "integer", "character") ||
                              (definition != 0 && lcdc_tokens_is(tokens, definition, "(")))) {
            value = lcdc_arena_format(to->arena, "%s'left", lcdc_token_text(tokens, first, to->arena));
        }
        if (value == NULL) {
            return NULL;
        }
        for (; index < first; index += 2) {
            elements = lcdc_arena_format(to->arena, "%s%s%s => %s", elements, elements[0] != '\0' ? ", " : "",
                                         lcdc_token_text(tokens, index, to->arena), value);
        }
        index = end + 1;
    }
    return lcdc_arena_format(to->arena, "(%s)", elements);
}

/* NULL for a type that is not made of std_logic, and so has no U. */
static const char *zero_of(const rewriter *to, size_t first, bool constrained, unsigned depth)
{
    const lcdc_tokens *tokens = to->tokens;
    constrained |= lcdc_tokens_is(tokens, first + 1, "(");
    if (LCDC_TOKENS_ANY(tokens, first, "std_logic", "std_ulogic")) {
        return "'0'";
    }
    if (LCDC_TOKENS_ANY(tokens, first, "std_logic_vector", "std_ulogic_vector", "unsigned", "signed")) {
        return constrained ? "(others => '0')" : NULL;
    }
    size_t definition = lcdc_vhdl_definition(tokens, first);
    if (definition == 0 || depth == MAX_NESTING) {
        return NULL;
    }
    if (lcdc_tokens_is(tokens, definition, "record")) {
        return zero_of_record(to, definition + 1, depth + 1);
    }
    if (!lcdc_tokens_is(tokens, definition, "array")) {
        return zero_of(to, definition, constrained, depth + 1);
    }
    size_t close = lcdc_tokens_skip_to(tokens, definition + 2, ")");
    const char *zero = constrained || !lcdc_tokens_is(tokens, close - 1, ">")
                           ? zero_of(to, close + 2, false, depth + 1)
                           : NULL;
    for (size_t index = definition + 1; zero != NULL && index < close;
         index = lcdc_tokens_skip_to(tokens, index + 1, ",")) {
        zero = lcdc_arena_format(to->arena, "(others => %s)", zero);
    }
    return zero;
}
/* NOLINTEND(misc-no-recursion) */

/* ---- Declarations. Each rewrite returns the index of the last token that it has dealt with ---- */

static void give_zero(rewriter *to, size_t first, size_t end)
{
    const char *zero =
        lcdc_tokens_skip_to(to->tokens, first, ":") < end ? NULL : zero_of(to, first, false, 0);
    if (zero != NULL) {
        insert(to, end, lcdc_arena_format(to->arena, ":= %s", zero));
    }
}

static size_t rewrite_entity(rewriter *to, size_t index)
{
    const lcdc_tokens *tokens = to->tokens;
    index += 3;
    index = lcdc_tokens_is(tokens, index, "generic") ? lcdc_tokens_skip_to(tokens, index, ";") + 1 : index;
    if (!lcdc_tokens_is(tokens, index, "port")) {
        return index - 1;
    }
    index++;
    do {
        size_t mode = lcdc_tokens_skip_to(tokens, index + 1, ":") + 1;
        index = lcdc_tokens_skip_to(tokens, index + 1, ";");
        if (mode < index && LCDC_TOKENS_ANY(tokens, mode, "out", "buffer", "inout")) {
            give_zero(to, mode + 1, index);
        }
    } while (lcdc_tokens_is(tokens, index, ";"));
    return index;
}

static size_t rewrite_object(rewriter *to, size_t index)
{
    const lcdc_tokens *tokens = to->tokens;
    size_t first = lcdc_tokens_skip_to(tokens, index, ":") + 1;
    size_t end = lcdc_tokens_skip_to(tokens, index, ";");
    if (first > end) {
        return index;
    }
    size_t initial = lcdc_tokens_skip_to(tokens, first, ":");
    initial = initial < end ? initial : end;
    object declared;
    if (read_bounds(to, first, initial, &declared)) {
        insert(to, first,
               initial < end ? "integer" : lcdc_arena_format(to->arena, "integer := %s", declared.left));
        drop_until(to, initial);
    } else {
        declared = (object){0};
        give_zero(to, first, end);
    }
    declared.is_variable = lcdc_tokens_is(tokens, index, "variable");
    for (size_t name = index + 1; name < first; name += 2) {
        declared.name = lcdc_token_text(tokens, name, to->arena);
        to->arena->failed |= !LCDC_PUSH(to->objects, declared);
    }
    return end;
}

/* ---- Statements ---- */

static const object *integer_named(const rewriter *to, size_t index)
{
    for (size_t known = to->objects.count; known-- > 0;) {
        if (lcdc_tokens_is(to->tokens, index, to->objects.items[known].name)) {
            return to->objects.items[known].left != NULL ? &to->objects.items[known] : NULL;
        }
    }
    return NULL;
}

/* Wraps each value of "a", "a after t, b" or "a when c else b", from `index` on. */
static void wrap_values(rewriter *to, size_t index, size_t end, const object *target)
{
    const lcdc_tokens *tokens = to->tokens;
    bool open = false;
    bool value_is_next = true;
    for (; index <= end && index < tokens->list.count; index++) {
        if (value_is_next && !LCDC_TOKENS_ANY(tokens, index, "transport", "inertial")) {
            open = !lcdc_tokens_is(tokens, index, "unaffected");
            value_is_next = false;
            insert(to, index, open ? "work.lcdc_synthesis.wrap(" : "");
        }
        if (open && LCDC_TOKENS_ANY(tokens, index, "when", "after", ",", ";")) {
            open = false;
            insert(to, index, lcdc_arena_format(to->arena, ", %s, %s)", target->left, target->right));
        }
        value_is_next |= LCDC_TOKENS_ANY(tokens, index, "else", ",");
        index = lcdc_tokens_is(tokens, index, "(") ? lcdc_tokens_skip_to(tokens, index + 1, ")") : index;
    }
}

static size_t rewrite_assignment(rewriter *to, size_t index)
{
    const lcdc_tokens *tokens = to->tokens;
    size_t end = lcdc_tokens_skip_to(tokens, index, ";");
    bool simple = LCDC_TOKENS_ANY(tokens, index + 1, "<", ":") && lcdc_tokens_is(tokens, index + 2, "=");
    const object *target = simple ? integer_named(to, index) : NULL;
    if (target != NULL) {
        wrap_values(to, index + 3, end, target);
    }
    /* A choice by an integer no longer covers all of its values. */
    if (lcdc_tokens_is(tokens, index - 1, "select") && integer_named(to, index - 2) != NULL &&
        !lcdc_tokens_is(tokens, end - 1, "others")) {
        insert(to, end, ", unaffected when others");
    }
    return simple ? end : index;
}

static void rewrite_case(rewriter *to, size_t index)
{
    const lcdc_tokens *tokens = to->tokens;
    if (lcdc_tokens_is(tokens, index, "case") && !lcdc_tokens_is(tokens, index - 1, "end")) {
        size_t selector = lcdc_tokens_is(tokens, index + 1, "(") ? index + 2 : index + 1;
        to->arena->failed |= !LCDC_PUSH(to->cases, integer_named(to, selector) != NULL);
    } else if (to->cases.count > 0 && lcdc_tokens_is(tokens, index, "others")) {
        to->cases.items[to->cases.count - 1] = false;
    } else if (to->cases.count > 0 && lcdc_tokens_is(tokens, index, "case") &&
               to->cases.items[--to->cases.count]) {
        insert(to, index - 1, "when others => null;");
    }
}

static size_t rewrite_at(rewriter *to, size_t index)
{
    const lcdc_tokens *tokens = to->tokens;
    if (lcdc_tokens_is(tokens, index, "(")) {
        return lcdc_tokens_skip_to(tokens, index + 1, ")");
    }
    if (lcdc_tokens_is(tokens, index, "entity") && lcdc_tokens_is(tokens, index + 2, "is")) {
        return rewrite_entity(to, index);
    }
    if (LCDC_TOKENS_ANY(tokens, index, "signal", "variable") && !lcdc_tokens_is(tokens, index - 1, ":")) {
        return rewrite_object(to, index);
    }
    if (LCDC_TOKENS_ANY(tokens, index, "case", "others")) {
        rewrite_case(to, index);
    } else if (lcdc_tokens_is(tokens, index, "architecture")) {
        to->objects.count = 0;
    } else if (lcdc_tokens_is(tokens, index, "process") && lcdc_tokens_is(tokens, index - 1, "end")) {
        while (to->objects.count > 0 && to->objects.items[to->objects.count - 1].is_variable) {
            to->objects.count--;
        }
    } else if (LCDC_TOKENS_ANY(tokens, index - 1, ";", "begin", "then", "else", "loop", "generate", "select",
                               ">", ":")) {
        return rewrite_assignment(to, index);
    }
    return index;
}

void lcdc_vhdl_as_synthesized(const char *source, const lcdc_tokens *tokens, size_t file, lcdc_arena *arena,
                              lcdc_buffer *text)
{
    rewriter to = {.tokens = tokens, .file = file, .arena = arena, .out = text, .copied = source};
    for (size_t index = 0; index < tokens->list.count; index++) {
        if (tokens->list.items[index].file == file) {
            index = rewrite_at(&to, index);
        }
    }
    lcdc_buffer_format(text, "%s", to.copied);
    free(to.objects.items);
    free(to.cases.items);
}
