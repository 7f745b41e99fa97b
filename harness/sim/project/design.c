#include "harness/sim/project/design.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "harness/base/error.h"
#include "harness/base/files.h"
#include "harness/pins/names.h"
#include "harness/sim/hdl/tokens.h"

#define NAME_LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_$"

enum { MAX_SOURCE_BYTES = 256 << 20, MAX_FILES = 10000 };

static bool has_extension(const char *path, const char *choices)
{
    const char *dot = strrchr(lcdc_base_name(path), '.');
    char extension[8] = "";
    for (size_t index = 0; dot != NULL && dot[index + 1] != '\0' && index + 1 < sizeof extension; index++) {
        extension[index] = (char)tolower((unsigned char)dot[index + 1]);
    }
    return dot != NULL && lcdc_word_among(extension, choices);
}

bool lcdc_is_vhdl(const char *path)
{
    return has_extension(path, "vhd vhdl");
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
    size_t length = (size_t)(lcdc_base_name(path) - path);
    return add_once(&design->folders,
                    length == 0 ? "." : lcdc_arena_slice(arena, path, length - (length > 1)), error);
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
    if (has_extension(path, "vec f vcd fst")) {
        return lcdc_fail(error, "%s is no source file: %s", path,
                         has_extension(path, "vec") ? "give it to --script, or to `lcdcheck run`"
                         : has_extension(path, "f") ? "give a file list to -f"
                                                    : "give a waveform to `lcdcheck trace`");
    }
    /* What a wildcard picks up beside the sources. */
    if (has_extension(
            path, "mem hex mif coe dat bin txt md cst xdc ucf qsf qpf pcf sdc lpf tcl bak c cc cpp a o so")) {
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

static bool read_source(const char *path, lcdc_arena *arena, lcdc_strings *texts, lcdc_error *error)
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
    read = read &&
           (LCDC_PUSH(*texts, lcdc_arena_copy(arena, lcdc_buffer_text(&content))) || lcdc_fail_memory(error));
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
static bool add_used_modules(lcdc_design *design, lcdc_arena *arena, const char *text, const char *library,
                             lcdc_error *error)
{
    for (const char *word = text; (word = strstr(word, "lcdc_")) != NULL; word++) {
        char name[NAME_MAX];
        snprintf(name, sizeof name, "%.*s.sv", (int)name_length(word), word);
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

/* "NAME::" for the first package that a file defines, or "". */
static const char *package_in(const char *text, lcdc_arena *arena)
{
    for (const char *word = text; (word = strstr(word, "package ")) != NULL; word++) {
        const char *name = word + strlen("package ");
        name += strspn(name, " ");
        if ((word == text || word[-1] == '\n') && name[name_length(name)] == ';') {
            return lcdc_arena_format(arena, "%.*s::", (int)name_length(name), name);
        }
    }
    return "";
}

static void move_up(lcdc_strings *list, size_t from, size_t to)
{
    const char *moved = list->items[from];
    memmove(list->items + to + 1, list->items + to, (from - to) * sizeof *list->items);
    list->items[to] = moved;
}

static void order_packages(lcdc_design *design, lcdc_strings *texts, lcdc_arena *arena)
{
    /* Packages that use each other would never come to rest. */
    bool moved = true;
    for (size_t pass = 0; moved && pass < texts->count; pass++) {
        moved = false;
        for (size_t file = 1; file < texts->count; file++) {
            const char *use = package_in(texts->items[file], arena);
            size_t user = 0;
            while (user < file && (use[0] == '\0' || strstr(texts->items[user], use) == NULL)) {
                user++;
            }
            moved |= user < file;
            move_up(&design->files, file, user);
            move_up(texts, file, user);
        }
    }
}

bool lcdc_design_complete(lcdc_design *design, lcdc_arena *arena, const char *library, lcdc_error *error)
{
    bool done = design->files.count > 0 || lcdc_fail(error, "name the Verilog or VHDL files of your core");
    for (size_t index = 0; done && index < design->files.count; index++) {
        done = add_folder_of(design, arena, design->files.items[index], error);
    }
    lcdc_arena scratch = {0};
    lcdc_strings texts = {0};
    for (size_t index = 0; done && index < design->files.count; index++) {
        const char *path = design->files.items[index];
        done = read_source(path, &scratch, &texts, error) &&
               (library == NULL || lcdc_is_vhdl(path) ||
                add_used_modules(design, arena, texts.items[index], library, error));
    }
    if (done) {
        order_packages(design, &texts, &scratch);
    }
    done = done && ((!scratch.failed && !arena->failed) || lcdc_fail_memory(error));
    free(texts.items);
    lcdc_arena_free(&scratch);
    return done;
}

bool lcdc_design_tests_low(const lcdc_design *design, const char *signal)
{
    static const char *const tests[][2] = {{"negedge", ""}, {"(!", ")"},     {"(~", ")"},
                                           {"(", "==0)"},   {"(", "==1'b0"}, {"", "='0'"}};
    bool found = false;
    for (size_t file = 0; !found && file < design->files.count; file++) {
        lcdc_buffer text = {0};
        lcdc_read_file(design->files.items[file], MAX_SOURCE_BYTES, &text, NULL);
        size_t kept = 0;
        for (size_t index = 0; text.length > 0 && index <= text.length; index++) {
            text.bytes[kept] = text.bytes[index];
            kept += !isspace((unsigned char)text.bytes[index]);
        }
        for (size_t index = 0; index < LCDC_COUNT(tests); index++) {
            char pattern[256];
            snprintf(pattern, sizeof pattern, "%s%s%s", tests[index][0], signal, tests[index][1]);
            found |= strcasestr(lcdc_buffer_text(&text), pattern) != NULL;
        }
        lcdc_buffer_free(&text);
    }
    return found;
}

size_t lcdc_design_mentions(const lcdc_design *design, const char *name)
{
    size_t count = 0;
    for (size_t file = 0; file < design->files.count; file++) {
        const char *path = design->files.items[file];
        lcdc_buffer text = {0};
        lcdc_tokens tokens = {.language = lcdc_is_vhdl(path) ? LCDC_VHDL : LCDC_VERILOG};
        if (lcdc_read_file(path, MAX_SOURCE_BYTES, &text, NULL) &&
            strcasestr(lcdc_buffer_text(&text), name) != NULL) {
            lcdc_tokens_add(&tokens, lcdc_buffer_text(&text), file);
        }
        for (size_t index = 0; index < tokens.list.count; index++) {
            count += lcdc_tokens_is(&tokens, index, name);
        }
        free(tokens.list.items);
        lcdc_buffer_free(&text);
    }
    return count;
}

void lcdc_design_free(lcdc_design *design)
{
    free(design->files.items);
    free(design->folders.items);
    free(design->defines.items);
    free(design->parameters.items);
    *design = (lcdc_design){0};
}
