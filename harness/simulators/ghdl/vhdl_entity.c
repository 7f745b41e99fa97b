/* An entity's generics and ports as its text declares them, and the values of -G as VHDL. */
#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "harness/base/error.h"
#include "harness/simulators/ghdl/vhdl.h"

enum { MAX_NESTING = 8, MAX_PORTS = 10000 };

/* The clauses between the previous design unit and the `entity` at `end`. */
static const char *read_context(const lcdc_tokens *tokens, lcdc_arena *arena, size_t end)
{
    size_t file = lcdc_token_at(tokens, end).file;
    size_t first = end;
    while (first > 0 && lcdc_token_at(tokens, first - 1).file == file) {
        size_t start = first - 1;
        while (start > 0 && lcdc_token_at(tokens, start - 1).file == file &&
               !lcdc_tokens_is(tokens, start - 1, ";")) {
            start--;
        }
        if (!LCDC_TOKENS_ANY(tokens, start, "library", "use", "context")) {
            break;
        }
        first = start;
    }
    return lcdc_tokens_text(tokens, first, end, arena);
}

size_t lcdc_vhdl_definition(const lcdc_tokens *tokens, size_t mark)
{
    lcdc_token name = lcdc_token_at(tokens, mark);
    size_t count = tokens->list.count;
    /* The nearest before it, as architectures often have types of one name; then around the end. */
    for (size_t back = 1; name.kind == LCDC_TOKEN_NAME && back < count; back++) {
        size_t index = (mark + count - back) % count;
        lcdc_token other = tokens->list.items[index];
        if (other.length == name.length && strncasecmp(other.text, name.text, name.length) == 0 &&
            LCDC_TOKENS_ANY(tokens, index - 1, "type", "subtype") &&
            lcdc_tokens_is(tokens, index + 1, "is")) {
            return index + 2;
        }
    }
    return 0;
}

static bool is_text(const lcdc_tokens *tokens, size_t mark, size_t definition)
{
    if (definition == 0) {
        return lcdc_tokens_is(tokens, mark, "string");
    }
    return lcdc_tokens_is(tokens, definition, "string") ||
           (lcdc_tokens_is(tokens, definition, "array") &&
            lcdc_tokens_is(tokens, lcdc_tokens_skip_to(tokens, definition, ";") - 1, "character"));
}

/* Reads ": [mode] subtype [:= default]". Something that declares no object has the subtype "". */
static lcdc_vhdl_item item_of(const lcdc_tokens *tokens, lcdc_arena *arena, const lcdc_formal *formal)
{
    lcdc_vhdl_item item = {.formal = formal->name,
                           .name = formal->name,
                           .subtype = "",
                           .mark = "",
                           .direction = formal->direction};
    size_t first = formal->colon + 1, end = formal->end;
    if (first > end) {
        return item;
    }
    first += LCDC_TOKENS_ANY(tokens, first, "in", "out", "buffer", "inout", "linkage") ? 1 : 0;
    size_t assignment = lcdc_tokens_skip_to(tokens, first, ":");
    if (assignment < end) {
        item.initial = lcdc_tokens_text(tokens, assignment + 2, end, arena);
    }
    item.subtype = lcdc_tokens_text(tokens, first, assignment < end ? assignment : end, arena);
    while (lcdc_tokens_is(tokens, first + 1, ".")) {
        first += 2;
    }
    item.mark = lcdc_token_text(tokens, first, arena);
    item.definition = lcdc_vhdl_definition(tokens, first);
    item.is_text = is_text(tokens, first, item.definition);
    return item;
}

/* GHDL's VPI cannot see into a record, so each element gets a signal of its own.
 * NOLINTNEXTLINE(misc-no-recursion): to a bounded depth */
static void add_port(const lcdc_tokens *tokens, lcdc_arena *arena, lcdc_vhdl_item port, unsigned depth,
                     lcdc_vhdl_items *ports)
{
    size_t definition = port.definition;
    if (definition == 0 || !lcdc_tokens_is(tokens, definition, "record") || depth == MAX_NESTING ||
        strchr(port.subtype, '(') != NULL || ports->count > MAX_PORTS) {
        LCDC_ADD(arena, *ports, port);
        return;
    }
    lcdc_formals elements = {0};
    lcdc_vhdl_scan_formals(tokens, definition + 1, arena, &elements);
    LCDC_EACH (formal, elements) {
        lcdc_vhdl_item element = item_of(tokens, arena, formal);
        element.formal = lcdc_arena_format(arena, "%s.%s", port.formal, element.name);
        element.name = lcdc_arena_format(arena, "%s_%s", port.name, element.name);
        element.direction = port.direction;
        add_port(tokens, arena, element, depth + 1, ports);
    }
}

bool lcdc_vhdl_read_entity(const lcdc_tokens *tokens, const lcdc_unit *unit, lcdc_arena *arena,
                           lcdc_vhdl_entity *entity, lcdc_error *error)
{
    *entity = (lcdc_vhdl_entity){.name = unit->name, .context = read_context(tokens, arena, unit->first)};
    LCDC_EACH (generic, unit->parameters) {
        LCDC_ADD(arena, entity->generics, item_of(tokens, arena, generic));
    }
    LCDC_EACH (port, unit->ports) {
        if (!lcdc_vhdl_is_default_of(port->name)) {
            add_port(tokens, arena, item_of(tokens, arena, port), 0, &entity->ports);
        }
    }
    static const char *arrays[] = {
        "std_logic_vector", "std_ulogic_vector", "bit_vector", "unsigned", "signed", "string"};
    LCDC_EACH (port, entity->ports) {
        if (lcdc_strings_find_caseless(&(lcdc_strings){arrays, LCDC_COUNT(arrays), 0}, port->subtype) !=
            NULL) {
            return lcdc_fail(error,
                             "port %s of %s has no range, so its width is unknown: name an entity that "
                             "instantiates it with --top",
                             port->name, entity->name);
        }
    }
    return true;
}

/* ---- Generics ---- */

#define DIGITS "0123456789_"
#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

static bool made_of(const char *text, const char *letters)
{
    return text[0] != '\0' && text[strspn(text, letters)] == '\0';
}

/* The value as VHDL writes it, or NULL. It is one word, or one string, as lcdc_project_add_parameter()
 * leaves it. The shell eats quotes, so they may be missing. */
static const char *literal_for(const lcdc_vhdl_item *generic, const char *value, lcdc_arena *arena)
{
    const char *mark = generic->mark;
    bool vector = strcasestr(mark, "vector") != NULL || strcasestr(mark, "signed") != NULL;
    bool bit = !vector && (strcasestr(mark, "logic") != NULL || strcasecmp(mark, "bit") == 0 ||
                           strcasecmp(mark, "character") == 0);
    bool hexadecimal = strncmp(value, "'h", 2) == 0 && made_of(value + 2, DIGITS "abcdefABCDEF");
    size_t length = strlen(value);
    if (value[0] == '(') {
        return value;
    }
    if (generic->is_text || value[0] == '"' || (vector && made_of(value, "01"))) {
        return value[0] == '"' ? value : lcdc_arena_format(arena, "\"%s\"", value);
    }
    if (hexadecimal) {
        return lcdc_arena_format(arena, vector ? "x\"%s\"" : "16#%s#", value + 2);
    }
    if ((bit && length == 1) || (length == 3 && value[0] == '\'' && value[2] == '\'')) {
        return isprint((unsigned char)value[length / 2]) ? lcdc_arena_format(arena, "'%c'", value[length / 2])
                                                         : NULL;
    }
    if (strcasecmp(mark, "boolean") == 0 && length == 1 && made_of(value, "01")) {
        return value[0] == '1' ? "true" : "false";
    }
    size_t number = strspn(value, DIGITS ".");
    const char *unit = value + number;
    if (number > 0 && made_of(unit, LETTERS)) {
        return lcdc_arena_format(arena, "%.*s %s", (int)number, value, unit);
    }
    if (strcasecmp(mark, "real") == 0 && number > 0 && made_of(value, DIGITS "eE")) {
        return lcdc_arena_format(arena, "%.*s.0%s", (int)number, value, value + number);
    }
    return made_of(value, DIGITS LETTERS ".+-") && strstr(value, "--") == NULL ? value : NULL;
}

static bool set_generic(lcdc_vhdl_entity *entity, const char *setting, lcdc_arena *arena, lcdc_error *error)
{
    size_t length = strcspn(setting, "=");
    char names[1024] = "";
    for (size_t index = 0; setting[length] == '=' && index < entity->generics.count; index++) {
        lcdc_vhdl_item *generic = &entity->generics.items[index];
        if (strlen(generic->name) == length && strncasecmp(generic->name, setting, length) == 0) {
            generic->initial = literal_for(generic, setting + length + 1, arena);
            return generic->initial != NULL ||
                   lcdc_fail(error, "-G %s: the value must be one VHDL literal of type %s", setting,
                             generic->mark);
        }
        lcdc_append(names, sizeof names, "%s%s", index > 0 ? ", " : "; it has: ", generic->name);
    }
    return lcdc_fail(error, "-G %s: %s has no such generic%s", setting, entity->name, names);
}

bool lcdc_vhdl_set_generics(lcdc_vhdl_entity *entity, const lcdc_strings *settings, lcdc_arena *arena,
                            lcdc_error *error)
{
    LCDC_EACH (setting, *settings) {
        if (!set_generic(entity, *setting, arena, error)) {
            return false;
        }
    }
    char missing[1024] = "";
    char options[1024] = "";
    LCDC_EACH (generic, entity->generics) {
        if (generic->subtype[0] == '\0') {
            return lcdc_fail(error,
                             "generic %s of %s is no constant, so -G cannot give it: name an entity that "
                             "instantiates it with --top",
                             generic->name, entity->name);
        }
        if (generic->initial == NULL) {
            lcdc_append(missing, sizeof missing, "%s%s (%s)", missing[0] != '\0' ? ", " : "", generic->name,
                        generic->subtype);
            lcdc_append(options, sizeof options, " -G %s=VALUE", generic->name);
        }
    }
    return missing[0] == '\0' ||
           lcdc_fail(error, "%s has no default for the generic %s\nadd:%s", entity->name, missing, options);
}
