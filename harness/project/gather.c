#include "harness/project/gather.h"

#include <string.h>
#include <sys/stat.h>

#include "harness/base/matching.h"
#include "harness/project/constraints.h"
#include "harness/project/file_list.h"
#include "harness/project/project_files.h"

static bool take_options(lcdc_project *project, const lcdc_source_request *request, lcdc_error *error)
{
    static const struct {
        const char *name;
        bool (*add)(lcdc_project *, const char *, lcdc_error *);
    } homes[] = {{"f", lcdc_project_add_list},
                 {"I", lcdc_project_add_folder},
                 {"D", lcdc_project_add_define},
                 {"G", lcdc_project_add_parameter}};
    const char *top = NULL;
    for (const lcdc_setting *option = request->options; option < request->options + request->option_count;
         option++) {
        top = strcmp(option->name, "top") == 0 ? option->value : top;
        for (size_t index = 0; index < LCDC_COUNT(homes); index++) {
            if (strcmp(option->name, homes[index].name) == 0 &&
                !homes[index].add(project, option->value, error)) {
                return false;
            }
        }
    }
    project->top = top != NULL ? top : project->top; /* before a list's */
    return true;
}

static bool take_operand(lcdc_project *project, const char *path, lcdc_error *error)
{
    struct stat status;
    bool folder = stat(path, &status) == 0 && S_ISDIR(status.st_mode);
    return (folder ? lcdc_project_open_folder : lcdc_project_add_file)(project, path, error);
}

static void look_beside_sources(lcdc_project *project)
{
    lcdc_arena *arena = &project->store->arena;
    lcdc_strings folders = LCDC_SHARE(project->search.folders);
    LCDC_EACH (path, project->files) {
        lcdc_paths_add(&folders, lcdc_folder_of(*path, arena), arena);
    }
    LCDC_EACH (folder, folders) {
        lcdc_folder_list(*folder, false, arena, &project->search.nearby, NULL);
    }
}

/* Those that are listed come first; only if they state no clock do those nearby count. */
static bool read_constraints(lcdc_project *project, lcdc_error *error)
{
    LCDC_EACH (path, project->constraints) {
        if (!lcdc_constraints_read(project, *path, error)) {
            return false;
        }
    }
    bool stated = project->clocks.count > 0;
    LCDC_EACH (path, project->search.nearby) {
        if (!stated && lcdc_has_extension(*path, LCDC_CONSTRAINT_FILES) &&
            !lcdc_constraints_are_a_cores(project, *path) && !lcdc_constraints_read(project, *path, NULL) &&
            !lcdc_store_text_fits(*path, error)) {
            return false;
        }
    }
    return true;
}

bool lcdc_gather(const lcdc_source_request *request, lcdc_store *store, lcdc_project *project,
                 lcdc_error *error)
{
    *project = lcdc_project_begin(store);
    bool taken = take_options(project, request, error);
    for (size_t index = 0; taken && index < request->operand_count; index++) {
        taken = take_operand(project, request->operands[index], error);
    }
    if (!taken || !lcdc_project_open_listed(project, error)) {
        return false;
    }
    project->found = project->origin != NULL ? project->search.nearby.count : 0;
    look_beside_sources(project);
    return read_constraints(project, error);
}
