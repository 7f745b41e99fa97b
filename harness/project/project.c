#include "harness/project/project.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "harness/base/error.h"
#include "harness/base/files.h"
#include "harness/base/matching.h"
#include "harness/hdl/tokens.h"
#include "harness/project/paths.h"

#define NAME_LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_$"

enum { MAX_SOURCE_BYTES = 256 << 20, MAX_FILES = 10000 };

bool lcdc_is_vhdl(const char *path)
{
    return lcdc_has_extension(path, "vhd vhdl");
}

static bool add_once(lcdc_strings *paths, const char *path, lcdc_error *error)
{
    for (size_t index = 0; index < paths->count; index++) {
        if (lcdc_same_file(paths->items[index], path)) {
            return true;
        }
    }
    if (paths->count == MAX_FILES) {
        return lcdc_fail(error, "%s: a design may have at most %d files", path, MAX_FILES);
    }
    return LCDC_PUSH(*paths, path) || lcdc_fail_memory(error);
}

static bool add_folder_of(lcdc_design *design, lcdc_arena *arena, const char *path, lcdc_error *error)
{
    return add_once(&design->folders, lcdc_folder_of(path, arena), error);
}

bool lcdc_design_add_file(lcdc_design *design, lcdc_arena *arena, const char *path, lcdc_error *error)
{
    struct stat status;
    if (stat(path, &status) != 0 || access(path, R_OK) != 0) {
        return lcdc_fail_errno(error, "%s", path);
    }
    if (!S_ISREG(status.st_mode)) {
        return lcdc_fail(error, "%s is %s: name the source files", path,
                         S_ISDIR(status.st_mode) ? "a folder" : "not a regular file");
    }
    if (lcdc_has_extension(path, LCDC_PROJECT_FILES)) {
        return add_once(&design->projects, lcdc_arena_copy(arena, path), error);
    }
    if (lcdc_has_extension(path, LCDC_CONSTRAINT_FILES " " LCDC_CORE_FILES) &&
        !add_once(lcdc_has_extension(path, LCDC_CORE_FILES) ? &design->nearby : &design->constraints,
                  lcdc_arena_copy(arena, path), error)) {
        return false;
    }
    if (lcdc_has_extension(path, "vec f vcd fst")) {
        return lcdc_fail(error, "%s is no source file: %s", path,
                         lcdc_has_extension(path, "vec") ? "give it to --script, or to `lcdcheck run`"
                         : lcdc_has_extension(path, "f") ? "give a file list to -f"
                                                         : "give a waveform to `lcdcheck trace`");
    }
    /* What a wildcard picks up beside the sources. */
    if (lcdc_has_extension(path, LCDC_CONSTRAINT_FILES
                           " " LCDC_CORE_FILES
                           " mem hex mif coe dat bin txt md cst qip tcl bak c cc cpp a o so")) {
        return add_folder_of(design, arena, path, error);
    }
    return add_once(&design->files, lcdc_arena_copy(arena, path), error);
}

bool lcdc_design_add_folder(lcdc_design *design, lcdc_arena *arena, const char *path, lcdc_error *error)
{
    struct stat status;
    if (stat(path, &status) != 0) {
        return lcdc_fail_errno(error, "folder %s", path);
    }
    return S_ISDIR(status.st_mode) ? add_once(&design->folders, lcdc_arena_copy(arena, path), error)
                                   : lcdc_fail(error, "%s is not a folder", path);
}

static size_t name_length(const char *text)
{
    return isdigit((unsigned char)text[0]) ? 0 : strspn(text, NAME_LETTERS);
}

/* A later setting of a name replaces an earlier one. */
static bool add_setting(lcdc_strings *settings, const char *setting, lcdc_error *error)
{
    size_t length = name_length(setting);
    for (size_t index = 0; index < settings->count; index++) {
        if (name_length(settings->items[index]) == length &&
            strncmp(settings->items[index], setting, length) == 0) {
            settings->items[index] = setting;
            return true;
        }
    }
    return LCDC_PUSH(*settings, setting) || lcdc_fail_memory(error);
}

bool lcdc_design_add_define(lcdc_design *design, lcdc_arena *arena, const char *setting, lcdc_error *error)
{
    size_t length = name_length(setting);
    if (length == 0 || (setting[length] != '\0' && setting[length] != '=') || strchr(setting, '\n') != NULL) {
        return lcdc_fail(error, "-D takes NAME or NAME=VALUE, not '%s'", setting);
    }
    return add_setting(&design->defines, lcdc_arena_copy(arena, setting), error);
}

/* It goes into generated HDL, so it is one literal and nothing more. */
static bool is_literal(const char *value)
{
    size_t length = strlen(value);
    if (value[0] == '"') {
        return length >= 2 && strcspn(value + 1, "\"\\\n\r") == length - 2 && value[length - 1] == '"';
    }
    return length > 0 && strspn(value, NAME_LETTERS "'.+-") == length && strchr(value, '$') == NULL;
}

bool lcdc_design_add_parameter(lcdc_design *design, lcdc_arena *arena, const char *setting, lcdc_error *error)
{
    size_t length = name_length(setting);
    if (length == 0 || setting[length] != '=') {
        return lcdc_fail(error, "-G takes NAME=VALUE, not '%s'", setting);
    }
    const char *value = setting + length + 1;
    if (!is_literal(value)) {
        return lcdc_fail(error, "-G %s: the value is a number, or text in double quotes: -G '%.*s=\"text\"'",
                         setting, (int)length, setting);
    }
    bool hexadecimal = strncasecmp(value, "0x", 2) == 0;
    return add_setting(&design->parameters,
                       hexadecimal ? lcdc_arena_format(arena, "%.*s='h%s", (int)length, setting, value + 2)
                                   : lcdc_arena_copy(arena, setting),
                       error);
}

static bool read_source(const char *path, lcdc_arena *arena, lcdc_tokens *tokens, lcdc_error *error)
{
    lcdc_buffer content = {0};
    bool read = lcdc_read_file(path, MAX_SOURCE_BYTES, &content, error);
    if (read && strlen(lcdc_buffer_text(&content)) < content.length) {
        read = lcdc_fail(error, "%s is binary or UTF-16, which no simulator reads: save it as UTF-8", path);
    } else if (read && strchr(lcdc_buffer_text(&content), '\r') != NULL &&
               strchr(lcdc_buffer_text(&content), '\n') == NULL) {
        read = lcdc_fail(error,
                         "%s ends its lines with CR alone, which no simulator reads: save it with LF or CRLF",
                         path);
    }
    tokens->language = lcdc_is_vhdl(path) ? LCDC_VHDL : LCDC_VERILOG;
    read = read && (lcdc_tokens_add(tokens, lcdc_arena_copy(arena, lcdc_buffer_text(&content)), 0) ||
                    lcdc_fail_memory(error));
    lcdc_buffer_free(&content);
    return read;
}

static bool is_listed(const lcdc_design *design, const char *name)
{
    for (size_t index = 0; index < design->files.count; index++) {
        if (strcmp(lcdc_base_name(design->files.items[index]), name) == 0) {
            return true;
        }
    }
    return false;
}

/* A copy of the user's own comes before ours. */
static bool add_used_modules(lcdc_design *design, lcdc_arena *arena, const lcdc_tokens *tokens,
                             const char *library, lcdc_error *error)
{
    for (size_t at = 0; at < tokens->list.count; at++) {
        lcdc_token word = tokens->list.items[at];
        if (!lcdc_starts_with(word.text, "lcdc_")) {
            continue;
        }
        char name[NAME_MAX];
        snprintf(name, sizeof name, "%.*s.sv", (int)word.length, word.text);
        for (size_t index = 0; index <= design->folders.count && !is_listed(design, name); index++) {
            char path[PATH_MAX];
            snprintf(path, sizeof path, "%s/%s",
                     index < design->folders.count ? design->folders.items[index] : library, name);
            if (access(path, R_OK) == 0 && !add_once(&design->files, lcdc_arena_copy(arena, path), error)) {
                return false;
            }
        }
    }
    return true;
}

/* Whether `user` names something in a package that `owner` defines. */
static bool uses_package_of(const lcdc_tokens *user, const lcdc_tokens *owner, lcdc_arena *arena)
{
    for (size_t at = 0;
         owner->language == LCDC_VERILOG && (at = lcdc_tokens_find(owner, at, "package")) < owner->list.count;
         at++) {
        const char *use = lcdc_arena_format(arena, "%s::", lcdc_token_text(owner, at + 1, arena));
        if (lcdc_tokens_find(user, 0, use) < user->list.count) {
            return true;
        }
    }
    return false;
}

static void order_packages(lcdc_design *design, lcdc_arena *arena)
{
    lcdc_tokens *tokens = design->tokens.items;
    const char **paths = design->files.items;
    /* Packages that use each other would never come to rest. */
    bool moved = true;
    for (size_t pass = 0; moved && pass < design->files.count; pass++) {
        moved = false;
        for (size_t file = 1; file < design->files.count; file++) {
            size_t user = lcdc_tokens_find(&tokens[file], 0, "package") < tokens[file].list.count ? 0 : file;
            while (user < file && !uses_package_of(&tokens[user], &tokens[file], arena)) {
                user++;
            }
            moved |= user < file;
            lcdc_tokens own = tokens[file];
            const char *path = paths[file];
            memmove(tokens + user + 1, tokens + user, (file - user) * sizeof *tokens);
            memmove(paths + user + 1, paths + user, (file - user) * sizeof *paths);
            tokens[user] = own;
            paths[user] = path;
        }
    }
}

bool lcdc_design_read_added(lcdc_design *design, lcdc_arena *arena, lcdc_error *error)
{
    bool done = true;
    for (size_t index = design->tokens.count; done && index < design->files.count; index++) {
        done = (LCDC_PUSH(design->tokens, (lcdc_tokens){0}) || lcdc_fail_memory(error)) &&
               read_source(design->files.items[index], arena, &design->tokens.items[index], error);
    }
    return done;
}

bool lcdc_design_complete(lcdc_design *design, lcdc_arena *arena, const char *library, lcdc_error *error)
{
    bool done = design->files.count > 0 || lcdc_fail(error, "name the Verilog or VHDL files of your core");
    for (size_t index = 0; done && index < design->files.count; index++) {
        done = add_folder_of(design, arena, design->files.items[index], error);
    }
    for (size_t index = 0; done && index < design->files.count; index++) {
        done = (LCDC_PUSH(design->tokens, (lcdc_tokens){0}) || lcdc_fail_memory(error)) &&
               read_source(design->files.items[index], arena, &design->tokens.items[index], error) &&
               (library == NULL ||
                add_used_modules(design, arena, &design->tokens.items[index], library, error));
    }
    if (done) {
        order_packages(design, arena);
    }
    return done && (!arena->failed || lcdc_fail_memory(error));
}

bool lcdc_design_tests_low(const lcdc_design *design, const char *signal)
{
    static const char *const tests[][2] = {{"negedge ", ""}, {"(!", ")"},     {"(~", ")"},
                                           {"(", "==0)"},    {"(", "==1'b0"}, {"", "='0'"}};
    size_t count = 0;
    for (size_t index = 0; index < LCDC_COUNT(tests); index++) {
        char phrase[256];
        snprintf(phrase, sizeof phrase, "%s%s%s", tests[index][0], signal, tests[index][1]);
        count += lcdc_design_mentions(design, phrase);
    }
    return count > 0;
}

size_t lcdc_design_mentions(const lcdc_design *design, const char *phrase)
{
    size_t count = 0;
    for (size_t file = 0; file < design->tokens.count; file++) {
        const lcdc_tokens *tokens = &design->tokens.items[file];
        for (size_t at = 0; (at = lcdc_tokens_find(tokens, at, phrase)) < tokens->list.count; at++) {
            count++;
        }
    }
    return count;
}

bool lcdc_design_lacks(const lcdc_design *design, const char *module)
{
    bool lacks = false;
    for (size_t index = 0; index < design->gaps.count; index++) {
        lacks |=
            design->gaps.items[index].why != NULL && strcmp(design->gaps.items[index].module, module) == 0;
    }
    return lacks;
}

void lcdc_design_free(lcdc_design *design)
{
    for (size_t index = 0; index < design->tokens.count; index++) {
        free(design->tokens.items[index].list.items);
    }
    for (size_t index = 0; index < design->kept.count; index++) {
        lcdc_cache_close(design->kept.items[index]);
    }
    free(design->kept.items);
    free(design->copied.items);
    free(design->projects.items);
    free(design->nearby.items);
    free(design->constraints.items);
    free(design->clocks.items);
    free(design->gaps.items);
    free(design->notes.items);
    free(design->tokens.items);
    free(design->files.items);
    free(design->folders.items);
    free(design->defines.items);
    free(design->parameters.items);
    *design = (lcdc_design){0};
}
