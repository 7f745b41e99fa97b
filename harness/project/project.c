#include "harness/project/project.h"

#include <ctype.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "harness/base/buffer.h"
#include "harness/base/error.h"
#include "harness/base/files.h"
#include "harness/base/matching.h"

#define NAME_LETTERS LCDC_WORD_LETTERS "$"

enum { MAX_FILES = 10000 };

void lcdc_paths_add(lcdc_strings *paths, const char *path, lcdc_arena *arena)
{
    LCDC_EACH (known, *paths) {
        if (lcdc_same_file(*known, path)) {
            return;
        }
    }
    LCDC_ADD(arena, *paths, lcdc_arena_copy(arena, path));
}

bool lcdc_project_add_file(lcdc_project *project, const char *path, lcdc_error *error)
{
    struct stat status;
    if (stat(path, &status) != 0 || access(path, R_OK) != 0) {
        return lcdc_fail_errno(error, "%s", path);
    }
    if (!S_ISREG(status.st_mode)) {
        return lcdc_fail(error, "%s is %s: name the source files", path,
                         S_ISDIR(status.st_mode) ? "a folder" : "not a regular file");
    }
    if (lcdc_has_extension(path, "vec f vcd fst")) {
        return lcdc_fail(error, "%s is no source file: %s", path,
                         lcdc_has_extension(path, "vec") ? "give it to --script, or to `lcdcheck run`"
                         : lcdc_has_extension(path, "f") ? "give a file list to -f"
                                                         : "give a waveform to `lcdcheck trace`");
    }
    lcdc_arena *arena = &project->store->arena;
    /* What a wildcard picks up beside the sources. */
    bool beside = lcdc_has_extension(path, LCDC_CONSTRAINT_FILES
                                     " " LCDC_WIZARD_FILES
                                     " mem hex mif coe dat bin txt md cst qip tcl bak c cc cpp a o so");
    lcdc_strings *list = lcdc_has_extension(path, LCDC_PROJECT_FILES)      ? &project->projects
                         : lcdc_has_extension(path, LCDC_CONSTRAINT_FILES) ? &project->constraints
                         : lcdc_has_extension(path, LCDC_WIZARD_FILES)     ? &project->search.nearby
                         : beside                                          ? NULL
                                                                           : &project->files;
    if (list != NULL) {
        lcdc_paths_add(list, path, arena);
    }
    if (beside) {
        lcdc_paths_add(&project->search.folders, lcdc_folder_of(path, arena), arena);
    }
    return project->files.count <= MAX_FILES ||
           lcdc_fail(error, "%s: a design may have at most %d files", path, MAX_FILES);
}

bool lcdc_project_add_folder(lcdc_project *project, const char *path, lcdc_error *error)
{
    struct stat status;
    if (stat(path, &status) != 0) {
        return lcdc_fail_errno(error, "folder %s", path);
    }
    if (!S_ISDIR(status.st_mode)) {
        return lcdc_fail(error, "%s is not a folder", path);
    }
    lcdc_paths_add(&project->search.folders, path, &project->store->arena);
    return true;
}

static size_t name_length(const char *text)
{
    return isdigit((unsigned char)text[0]) ? 0 : strspn(text, NAME_LETTERS);
}

const char **lcdc_setting_find(const lcdc_strings *settings, const char *setting)
{
    size_t length = name_length(setting);
    LCDC_EACH (known, *settings) {
        if (name_length(*known) == length && strncmp(*known, setting, length) == 0) {
            return known;
        }
    }
    return NULL;
}

/* A later setting of a name replaces an earlier one. */
static void add_setting(lcdc_strings *settings, const char *setting, lcdc_arena *arena)
{
    if (lcdc_setting_find(settings, setting) == NULL) {
        LCDC_ADD(arena, *settings, setting);
    }
    *lcdc_setting_find(settings, setting) = setting;
}

bool lcdc_project_add_define(lcdc_project *project, const char *setting, lcdc_error *error)
{
    size_t length = name_length(setting);
    if (length == 0 || (setting[length] != '\0' && setting[length] != '=') || strchr(setting, '\n') != NULL) {
        return lcdc_fail(error, "-D takes NAME or NAME=VALUE, not '%s'", setting);
    }
    lcdc_arena *arena = &project->store->arena;
    add_setting(&project->defines, lcdc_arena_copy(arena, setting), arena);
    return true;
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

bool lcdc_project_add_parameter(lcdc_project *project, const char *setting, lcdc_error *error)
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
    lcdc_arena *arena = &project->store->arena;
    add_setting(&project->parameters,
                hexadecimal ? lcdc_arena_format(arena, "%.*s='h%s", (int)length, setting, value + 2)
                            : lcdc_arena_copy(arena, setting),
                arena);
    return true;
}
