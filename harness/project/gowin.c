/* Gowin's .gprj, and the JSON file under impl/ that has its top and include folders. */
#include <jansson.h>

#include "harness/base/error.h"
#include "harness/project/paths.h"
#include "harness/project/project.h"
#include "harness/project/project_files.h"

static bool take_string(lcdc_project *project, char kind, const json_t *value)
{
    return !json_is_string(value) || lcdc_project_take_setting(project, kind, json_string_value(value));
}

static bool read_configuration(lcdc_project *project, const char *stem)
{
    lcdc_arena *arena = project->arena;
    const char *path =
        lcdc_path_from(project->folder, lcdc_arena_format(arena, "impl/%s_process_config.json", stem), arena);
    const char *text = path != NULL ? lcdc_design_read_text(project->design, arena, path, NULL) : NULL;
    json_t *settings = text != NULL ? json_loads(text, 0, NULL) : NULL;
    const json_t *folders = json_object_get(settings, "IncludePath");
    bool read = take_string(project, 't', json_object_get(settings, "TopModule"));
    for (size_t index = 0; read && index < json_array_size(folders); index++) {
        read = take_string(project, 'I', json_array_get(folders, index));
    }
    json_decref(settings);
    return read;
}

bool lcdc_gowin_read(lcdc_project *project, const lcdc_elements *xml)
{
    for (const lcdc_element *element = xml->items; element < xml->items + xml->count; element++) {
        if (lcdc_xml_is(element, "File", NULL, NULL) && !lcdc_xml_is(element, "File", "enable", "0") &&
            !lcdc_project_take_file(project, project->folder, lcdc_xml_attribute(element, "path"))) {
            return lcdc_fail_at(project->error, "%s:%u", project->path, element->line);
        }
    }
    return read_configuration(project, "project") &&
           read_configuration(project, lcdc_stem_of(project->path, project->arena));
}
