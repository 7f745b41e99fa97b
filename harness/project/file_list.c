#include "harness/project/file_list.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "harness/base/error.h"
#include "harness/base/matching.h"
#include "harness/base/text/textfile.h"

enum { MAX_LIST_BYTES = 4 << 20, MAX_NESTING = 16, MAX_LISTS = 1000 };

typedef struct list {
    lcdc_project *project;
    lcdc_arena *arena;
    const char *path;
    bool own_folder_first; /* -F */
    unsigned depth;
    unsigned *opened;
    bool in_comment;
    const char *pending; /* an option whose value is still to come */
} list;

/* NOLINTBEGIN(misc-no-recursion): lists name lists, to a bounded depth */
static bool read_list(list *from, lcdc_error *error);

/* The path as it exists, or NULL. */
static const char *locate(const list *from, const char *name)
{
    const char *own = lcdc_folder_of(from->path, from->arena);
    const char *path = lcdc_path_from(from->own_folder_first ? own : ".", name, from->arena);
    return path != NULL ? path : lcdc_path_from(from->own_folder_first ? "." : own, name, from->arena);
}

/* $NAME, ${NAME} and $(NAME). NULL if one is not set. */
static const char *expand(const list *from, const char *text, lcdc_error *error)
{
    const char *result = "";
    for (const char *dollar; (dollar = strchr(text, '$')) != NULL;) {
        bool braced = dollar[1] == '{' || dollar[1] == '(';
        const char *start = dollar + 1 + braced;
        size_t length = strcspn(start, braced ? "})" : "/\\.$+ ");
        const char *name = lcdc_arena_slice(from->arena, start, length);
        const char *value = getenv(name);
        if (value == NULL) {
            lcdc_error_set(error, "the environment variable %s is not set", name);
            return NULL;
        }
        result = lcdc_arena_format(from->arena, "%s%.*s%s", result, (int)(dollar - text), text, value);
        text = start + length + (braced && start[length] != '\0');
    }
    return lcdc_arena_format(from->arena, "%s%s", result, text);
}

/* `option` is a letter: that of -f, -F, -I, -D or -G, t for the top, or v for a file. */
static bool take_value(list *from, char option, const char *value, lcdc_error *error)
{
    if (option == 'D' || option == 'G') {
        return (option == 'D' ? lcdc_project_add_define : lcdc_project_add_parameter)(from->project, value,
                                                                                      error);
    }
    if (option == 't') {
        from->project->top = lcdc_arena_copy(from->arena, value);
        return true;
    }
    const char *name = expand(from, value, error);
    const char *path = name != NULL ? locate(from, name) : NULL;
    if (path == NULL) {
        return name != NULL && lcdc_fail(error, "there is no '%s', here or beside the list", name);
    }
    if (option == 'f' || option == 'F') {
        list inner = {from->project,   from->arena,  path,  option == 'F',
                      from->depth + 1, from->opened, false, NULL};
        return read_list(&inner, error);
    }
    return (option == 'v' ? lcdc_project_add_file : lcdc_project_add_folder)(from->project, path, error);
}

static bool take_plus_list(list *from, char option, char *values, lcdc_error *error)
{
    for (const char *value; (value = strsep(&values, "+")) != NULL;) {
        if (value[0] != '\0' && !take_value(from, option, value, error)) {
            return false;
        }
    }
    return true;
}

static bool take_word(list *from, char *word, lcdc_error *error)
{
    static const struct {
        const char *name;
        char letter;
    } options[] = {{"-f", 'f'}, {"-F", 'F'}, {"-I", 'I'},    {"-y", 'I'},           {"-v", 'v'},
                   {"-D", 'D'}, {"-G", 'G'}, {"--top", 't'}, {"--top-module", 't'}, {"-top", 't'}};
    const char *pending = from->pending;
    from->pending = NULL;
    for (size_t index = 0; index < LCDC_COUNT(options); index++) {
        if (pending == options[index].name) {
            return take_value(from, options[index].letter, word, error);
        }
        if (pending == NULL && strcmp(word, options[index].name) == 0) {
            from->pending = options[index].name;
            return true;
        }
    }
    if (strncasecmp(word, "+incdir+", 8) == 0 || strncasecmp(word, "+define+", 8) == 0) {
        return take_plus_list(from, word[1] == 'i' || word[1] == 'I' ? 'I' : 'D', word + 8, error);
    }
    if (word[0] == '-' && word[1] != '\0' && strchr("IDG", word[1]) != NULL) {
        return take_value(from, word[1], word + 2, error);
    }
    if (strncmp(word, "-W", 2) == 0 || strncasecmp(word, "+libext+", 8) == 0 ||
        lcdc_word_among(word, "-sv --sv -sverilog +v2k --cc --timing --no-timing --trace --lint-only")) {
        return true;
    }
    return word[0] == '-' || word[0] == '+'
               ? lcdc_fail(error,
                           "%s is not an option that a list can give: those are -f, -F, -I, -y, -v, -D, "
                           "-G, --top, +incdir+ and +define+",
                           word)
               : take_value(from, 'v', word, error);
}

static bool is_blank(char letter)
{
    return letter == ' ' || letter == '\t';
}

/* Blanks out comments, and returns the line without the blanks around it. */
static char *strip(list *from, char *line)
{
    bool quoted = false;
    for (char *next = line; *next != '\0'; next++) {
        bool may_open = !quoted && !from->in_comment && (next == line || is_blank(next[-1]));
        if (may_open && (*next == '#' || strncmp(next, "//", 2) == 0)) {
            *next = '\0';
            break;
        }
        quoted ^= !from->in_comment && *next == '"';
        if (strncmp(next, from->in_comment ? "*/" : "/*", 2) == 0 && (may_open || from->in_comment)) {
            from->in_comment = !from->in_comment;
            *next++ = ' ';
            *next = ' ';
        } else if (from->in_comment) {
            *next = ' ';
        }
    }
    line += strspn(line, " \t");
    for (size_t length = strlen(line); length > 0 && is_blank(line[length - 1]);) {
        line[--length] = '\0';
    }
    return line;
}

/* Cuts out the next word in place. Quotes keep blanks in it, and stay only after an equals sign. */
static char *cut_word(char **rest)
{
    char *word = *rest + strspn(*rest, " \t");
    char *next = word;
    char *kept = word;
    bool quoted = false;
    for (bool valued = false; *next != '\0' && (quoted || !is_blank(*next)); next++) {
        valued |= *next == '=' && !quoted;
        quoted ^= *next == '"';
        if (*next != '"' || valued) {
            *kept++ = *next;
        }
    }
    *rest = next + (*next != '\0');
    *kept = '\0';
    return word;
}

static bool take_line(list *from, char *line, lcdc_error *error)
{
    /* A path with blanks and no quotes. */
    if (strpbrk(line, " \t") != NULL && locate(from, line) != NULL) {
        return take_word(from, line, error);
    }
    while (*line != '\0') {
        if (!take_word(from, cut_word(&line), error)) {
            return false;
        }
    }
    return true;
}

static bool read_list(list *from, lcdc_error *error)
{
    if (from->depth >= MAX_NESTING || ++*from->opened > MAX_LISTS) {
        return lcdc_fail(error, "more than %d lists deep, or %d in all; does one name itself?", MAX_NESTING,
                         MAX_LISTS);
    }
    lcdc_store_add_input(from->project->store, from->path);
    lcdc_buffer text = {.arena = from->arena};
    bool read = lcdc_text_read(from->path, MAX_LIST_BYTES, &text, error);
    char *rest = text.bytes;
    char *line = NULL;
    for (unsigned number = 1; read && rest != NULL && (line = lcdc_text_cut_line(&rest)) != NULL; number++) {
        read = take_line(from, strip(from, line), error) || lcdc_fail_at(error, "%s:%u", from->path, number);
    }
    return read &&
           (from->pending == NULL || lcdc_fail(error, "%s: %s needs a value", from->path, from->pending));
}
/* NOLINTEND(misc-no-recursion) */

bool lcdc_project_add_list(lcdc_project *project, const char *path, lcdc_error *error)
{
    unsigned opened = 0;
    list from = {.project = project, .arena = &project->store->arena, .path = path, .opened = &opened};
    return read_list(&from, error);
}
