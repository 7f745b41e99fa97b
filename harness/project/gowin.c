/* Gowin's .gprj, and the JSON file under impl/ that has its top and include folders. */
#include <jansson.h>

#include "harness/base/error.h"
#include "harness/project/paths.h"
#include "harness/project/project_files.h"

static bool take_string(lcdc_project_file *reader, char kind, const json_t *value)
{
    return !json_is_string(value) || lcdc_project_file_take_setting(reader, kind, json_string_value(value));
}

static bool read_configuration(lcdc_project_file *reader, const char *stem)
{
    lcdc_arena *arena = reader->arena;
    const char *path =
        lcdc_path_from(reader->folder, lcdc_arena_format(arena, "impl/%s_process_config.json", stem), arena);
    if (path != NULL && !lcdc_store_text_fits(path, reader->error)) {
        return false;
    }
    const char *text = path != NULL ? lcdc_store_text(reader->project->store, path, NULL) : NULL;
    json_t *settings = text != NULL ? json_loads(text, 0, NULL) : NULL;
    const json_t *folders = json_object_get(settings, "IncludePath");
    bool read = take_string(reader, 't', json_object_get(settings, "TopModule"));
    for (size_t index = 0; read && index < json_array_size(folders); index++) {
        read = take_string(reader, 'I', json_array_get(folders, index));
    }
    json_decref(settings);
    return read;
}

bool lcdc_gowin_read(lcdc_project_file *reader, const lcdc_elements *xml)
{
    LCDC_EACH (element, *xml) {
        if (lcdc_xml_is(element, "File", NULL, NULL) && !lcdc_xml_is(element, "File", "enable", "0") &&
            !lcdc_project_file_take_path(reader, reader->folder, lcdc_xml_attribute(element, "path"))) {
            return lcdc_fail_at(reader->error, "%s:%u", reader->path, element->line);
        }
    }
    return read_configuration(reader, "project") &&
           read_configuration(reader, lcdc_stem_of(reader->path, reader->arena));
}
