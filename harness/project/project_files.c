#include "harness/project/project_files.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "harness/base/error.h"
#include "harness/base/files.h"
#include "harness/base/matching.h"
#include "harness/project/paths.h"
#include "harness/project/project.h"

enum { MAX_OFFERED = 20 };

bool lcdc_project_take_file(lcdc_project *project, const char *folder, const char *name)
{
    lcdc_design *design = project->design;
    if (!lcdc_has_extension(name, LCDC_SOURCE_FILES " " LCDC_CONSTRAINT_FILES " " LCDC_CORE_FILES
                                                    " vh svh h mem hex mif coe txt dat data")) {
        return true;
    }
    const char *path = lcdc_path_from(folder, name, project->arena);
    path = path != NULL ? path : lcdc_path_namesake(&design->nearby, name, project->path);
    struct stat status;
    if (path == NULL || stat(path, &status) != 0 || !S_ISREG(status.st_mode)) {
        lcdc_design_note(design, project->arena, LCDC_NOTE_SETUP, "not found", "%s", name);
        return true;
    }
    project->arena->failed |= !LCDC_PUSH(design->nearby, path);
    return !lcdc_has_extension(path, LCDC_SOURCE_FILES " " LCDC_CONSTRAINT_FILES " " LCDC_CORE_FILES) ||
           lcdc_design_add_file(design, project->arena, path, project->error);
}

static bool is_given(const lcdc_strings *settings, const char *setting)
{
    size_t length = strcspn(setting, "=");
    for (size_t index = 0; index < settings->count; index++) {
        if (strcspn(settings->items[index], "=") == length &&
            strncmp(settings->items[index], setting, length) == 0) {
            return true;
        }
    }
    return false;
}

bool lcdc_project_take_setting(lcdc_project *project, char kind, const char *value)
{
    lcdc_design *design = project->design;
    if (value[0] == '\0') {
        return true;
    }
    if (kind == 't') {
        design->project_top = lcdc_arena_copy(project->arena, value);
        return true;
    }
    if (kind == 'I') {
        const char *path = lcdc_path_from(project->folder, value, project->arena);
        /* The search for a missing file makes up for a folder of another machine. */
        return path == NULL || !lcdc_design_add_folder(design, project->arena, path, NULL) ||
               lcdc_folder_list(path, false, project->arena, &design->nearby, project->error);
    }
    if (kind == 'D') {
        return is_given(&design->defines, value) ||
               lcdc_design_add_define(design, project->arena, value, project->error);
    }
    /* A parameter of the project is for its own top. */
    return design->top != NULL || is_given(&design->parameters, value) ||
           lcdc_design_add_parameter(design, project->arena, value, project->error);
}

static bool read_project(lcdc_design *design, lcdc_arena *arena, const char *path, lcdc_error *error)
{
    lcdc_project project = {design, arena, path, lcdc_folder_of(path, arena), error, 0};
    design->origin = lcdc_arena_copy(arena, path);
    if (lcdc_has_extension(path, "qsf qpf")) {
        return lcdc_quartus_read(&project, path);
    }
    const char *text = lcdc_design_read_text(design, arena, path, error);
    lcdc_elements xml = {0};
    bool read = text != NULL && lcdc_xml_parse(path, text, arena, &xml, error) &&
                (lcdc_has_extension(path, "xpr")    ? lcdc_vivado_read
                 : lcdc_has_extension(path, "xise") ? lcdc_ise_read
                                                    : lcdc_gowin_read)(&project, &xml);
    free(xml.items);
    return read;
}

/* A .qsf stands for its .qpf. ISE's core generator leaves a project beside each core. */
static bool is_project(const char *path)
{
    return lcdc_has_extension(path, "qsf xpr xise gprj") && strstr(path, "ipcore_dir/") == NULL;
}

static bool ask_which(const char *folder, const lcdc_strings *projects, lcdc_arena *arena, lcdc_error *error)
{
    char commands[3000] = "";
    for (size_t index = 0; index < projects->count && index < MAX_OFFERED; index++) {
        lcdc_append(commands, sizeof commands, "\n  lcdcheck sim %s",
                    lcdc_shell_word(projects->items[index], arena));
    }
    return lcdc_fail(error, "%s holds %zu projects. Which one?%s%s", folder, projects->count, commands,
                     projects->count > MAX_OFFERED ? "\n  ..." : "");
}

static bool came_with_wildcard(const lcdc_design *design, lcdc_arena *arena)
{
    bool beside = false;
    for (size_t index = 0; index < design->files.count; index++) {
        beside |= lcdc_same_file(lcdc_folder_of(design->files.items[index], arena),
                                 lcdc_folder_of(design->projects.items[0], arena));
    }
    return beside && design->files.count > 1;
}

bool lcdc_project_open_listed(lcdc_design *design, lcdc_arena *arena, lcdc_error *error)
{
    if (design->projects.count == 0 || design->origin != NULL || came_with_wildcard(design, arena)) {
        return true;
    }
    const char *path = design->projects.items[0];
    for (size_t index = 1; index < design->projects.count; index++) {
        if (strcmp(lcdc_stem_of(path, arena), lcdc_stem_of(design->projects.items[index], arena)) != 0) {
            return ask_which("the command", &design->projects, arena, error);
        }
    }
    return lcdc_folder_list(lcdc_folder_of(path, arena), true, arena, &design->nearby, error) &&
           read_project(design, arena, path, error);
}

bool lcdc_project_add_folder(lcdc_design *design, lcdc_arena *arena, const char *folder, lcdc_error *error)
{
    size_t first = design->nearby.count;
    lcdc_strings projects = {0};
    bool done = lcdc_folder_list(folder, true, arena, &design->nearby, error);
    /* One in the folder itself comes before those further down, which are listed later. */
    bool shallow = false;
    for (size_t index = first; done && index < design->nearby.count; index++) {
        const char *path = design->nearby.items[index];
        bool here = is_project(path) && lcdc_same_file(lcdc_folder_of(path, arena), folder);
        shallow |= here;
        done = !is_project(path) || here != shallow || LCDC_PUSH(projects, path) || lcdc_fail_memory(error);
    }
    design->origin = design->origin != NULL ? design->origin : lcdc_arena_copy(arena, folder);
    done = done && (projects.count == 0 ||
                    (projects.count == 1 ? read_project(design, arena, projects.items[0], error)
                                         : ask_which(folder, &projects, arena, error)));
    free(projects.items);
    return done;
}
