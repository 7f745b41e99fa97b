#include "harness/project/tcl.h"

#include <string.h>
#include <strings.h>

enum { MAX_VARIABLES = 256 };

typedef struct lcdc_tcl_variable {
    const char *name, *value;
    const struct lcdc_tcl_variable *older;
    unsigned count;
} variable;

static void pass(lcdc_tcl *script, size_t length)
{
    for (; length > 0; length--) {
        script->lines += *script->rest++ == '\n';
    }
}

static size_t word_length(const char *text)
{
    size_t length = 0;
    bool quoted = false;
    for (int depth = 0; text[length] != '\0'; length++) {
        char letter = text[length];
        bool continued = letter == '\\' && text[length + 1] == '\n';
        /* A quote or a square bracket that is left open ends with its line, and hides no later command. */
        if ((depth == 0 && !quoted && (continued || strchr(" \t;", letter) != NULL)) ||
            (letter == '\n' && (depth == 0 || text[0] != '{'))) {
            break;
        }
        length += continued;
        quoted ^= letter == '"' && depth == 0;
        depth += quoted ? 0 : (strchr("{[", letter) != NULL) - (depth > 0 && strchr("}]", letter) != NULL);
    }
    return length;
}

static const char *take_word(lcdc_tcl *script)
{
    const char *text = script->rest;
    size_t length = word_length(text);
    pass(script, length);
    size_t wrapped = length >= 2 && ((text[0] == '{' && text[length - 1] == '}') ||
                                     (text[0] == '"' && text[length - 1] == '"'));
    const char *word = lcdc_arena_slice(script->arena, text + wrapped, length - 2 * wrapped);
    for (const variable *known = script->variables; word[0] == '$' && known != NULL; known = known->older) {
        size_t braced = word[1] == '{';
        size_t size = strlen(known->name);
        if (strlen(word) == 1 + size + 2 * braced && strncmp(word + 1 + braced, known->name, size) == 0) {
            return known->value;
        }
    }
    return word;
}

static void remember(lcdc_tcl *script, const char *name, const char *value)
{
    unsigned count = script->variables != NULL ? script->variables->count + 1 : 1;
    variable *entry = count <= MAX_VARIABLES ? lcdc_arena_alloc(script->arena, sizeof *entry) : NULL;
    if (entry != NULL) {
        *entry = (variable){name, value, script->variables, count};
    }
    script->variables = entry; /* past the limit none has a value, rather than an outdated one */
}

bool lcdc_tcl_next(lcdc_tcl *script, lcdc_tcl_command *command)
{
    command->count = 0;
    while (*script->rest != '\0' && (command->count == 0 || strchr("\n;", *script->rest) == NULL)) {
        if (strncmp(script->rest, "\\\n", 2) == 0) {
            pass(script, 2);
        } else if (strchr(" \t\n;", *script->rest) != NULL) {
            pass(script, 1);
        } else if (*script->rest == '#' || (command->count == 0 && strncmp(script->rest, "//", 2) == 0)) {
            pass(script, strcspn(script->rest, "\n"));
        } else {
            command->line = command->count == 0 ? script->lines + 1 : command->line;
            const char *word = take_word(script);
            if (command->count < LCDC_TCL_WORDS) {
                command->words[command->count++] = word;
            }
        }
    }
    if (command->count == 3 && strcmp(command->words[0], "set") == 0) {
        remember(script, command->words[1], command->words[2]);
    }
    return command->count > 0;
}

lcdc_tcl_command lcdc_tcl_split(const lcdc_tcl *script, const char *word)
{
    size_t length = strlen(word);
    lcdc_tcl inner = *script;
    inner.rest = length >= 2 && word[0] == '[' ? lcdc_arena_slice(script->arena, word + 1, length - 2) : word;
    lcdc_tcl_command command;
    lcdc_tcl_next(&inner, &command);
    return command;
}

size_t lcdc_tcl_option(const lcdc_tcl_command *command, const char *option)
{
    for (size_t index = 1; index + 1 < command->count; index++) {
        if (strcasecmp(command->words[index], option) == 0) {
            return index + 1;
        }
    }
    return 0;
}
