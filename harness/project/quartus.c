/* Quartus: the .qsf of a project, the .qpf that names it, and the .qip files that it lists. */
#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "harness/base/error.h"
#include "harness/base/matching.h"
#include "harness/project/paths.h"
#include "harness/project/project_files.h"
#include "harness/project/tcl.h"

enum { MAX_LISTS = 200 };

/* NOLINTBEGIN(misc-no-recursion): lists name lists, a bounded number of them */

/* A .qip writes [file join $::quartus(qip_path) "name"]. */
static const char *file_name(const lcdc_tcl *script, const char *value)
{
    if (value[0] != '[') {
        return value;
    }
    lcdc_tcl_command join = lcdc_tcl_split(script, value);
    const char *name = ".";
    for (size_t index = 3; index < join.count; index++) {
        name = lcdc_arena_format(script->arena, "%s/%s", name, join.words[index]);
    }
    return name;
}

static bool assign(lcdc_project_file *reader, const char *folder, const char *name, const char *value)
{
    static const struct {
        const char *name;
        char kind;
    } settings[] = {{"TOP_LEVEL_ENTITY", 't'}, {"SEARCH_PATH", 'I'}, {"VERILOG_MACRO", 'D'}};
    for (size_t index = 0; index < LCDC_COUNT(settings); index++) {
        if (strcasecmp(name, settings[index].name) == 0) {
            return lcdc_project_file_take_setting(reader, settings[index].kind, value);
        }
    }
    if (strcasecmp(name, "QIP_FILE") == 0) {
        const char *path = lcdc_path_from(folder, value, reader->arena);
        if (path == NULL) {
            lcdc_notes_add(&reader->project->notes, LCDC_NOTE_SETUP, "not found", "%s", value);
        }
        return path == NULL || lcdc_quartus_read(reader, path);
    }
    bool used = strcasestr(name, "_FILE") != NULL && strncasecmp(name, "EDA_", strlen("EDA_")) != 0 &&
                strcasestr(name, "TEST_BENCH") == NULL && strcasecmp(name, "MISC_FILE") != 0;
    return !used || lcdc_project_file_take_path(reader, folder, value);
}

static bool take_command(lcdc_project_file *reader, const char *path, const lcdc_tcl *script,
                         const lcdc_tcl_command *command)
{
    const char *folder = lcdc_folder_of(path, reader->arena);
    if (strcmp(command->words[0], "PROJECT_REVISION") == 0 && reader->lists == 1) {
        const char *name = lcdc_arena_format(reader->arena, "%s.qsf", command->words[command->count - 1]);
        const char *settings = lcdc_path_from(folder, name, reader->arena);
        return settings != NULL ? lcdc_quartus_read(reader, settings)
                                : lcdc_fail(reader->error, "there is no %s, which holds its settings", name);
    }
    size_t name = lcdc_tcl_option(command, "-name");
    if (name == 0 || name + 1 >= command->count) {
        return true;
    }
    const char *value = command->words[name + 1];
    if (strcmp(command->words[0], "set_parameter") == 0 && command->count == 4 &&
        isdigit((unsigned char)value[0]) && strcmp(command->words[name], "CYCLONEII_SAFE_WRITE") != 0) {
        return lcdc_project_file_take_setting(
            reader, 'G', lcdc_arena_format(reader->arena, "%s=%s", command->words[name], value));
    }
    return strcmp(command->words[0], "set_global_assignment") != 0 ||
           assign(reader, folder, command->words[name], file_name(script, value));
}

bool lcdc_quartus_read(lcdc_project_file *reader, const char *path)
{
    if (++reader->lists > MAX_LISTS) {
        return lcdc_fail(reader->error, "more than %d .qip files; does one name itself?", MAX_LISTS);
    }
    lcdc_tcl script = {.rest = lcdc_store_text(reader->project->store, path, reader->error),
                       .arena = reader->arena};
    if (lcdc_has_extension(path, "qsf")) { /* unless it names another */
        lcdc_project_file_take_setting(reader, 't', lcdc_stem_of(path, reader->arena));
    }
    for (lcdc_tcl_command command; script.rest != NULL && lcdc_tcl_next(&script, &command);) {
        if (!take_command(reader, path, &script, &command)) {
            return reader->lists <= MAX_LISTS && lcdc_fail_at(reader->error, "%s:%u", path, command.line);
        }
    }
    return script.rest != NULL;
}
/* NOLINTEND(misc-no-recursion) */
